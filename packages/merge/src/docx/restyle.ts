// The source's changes of formatting, where the user made no other.
import { applyEdits, findElements, normaliseXml } from '@george/syntax';
import type { Versions } from '../splitter.ts';
import type { Docx } from './document.ts';
import { type Level, propertiesIn, withProperties } from './properties.ts';
import { isControl, isLink, type Wrapper } from './runs.ts';
import { elements, setting, without } from './xml.ts';

type Three = Record<keyof Versions<never>, string>;

/** What belongs to a save, a review or the page, and not to the text's looks. */
const APART = ['w:rPrChange', 'w:pPrChange', 'w:sectPr', 'w:rPr', 'w:lang', 'w:noProof'];
/** These the source decides even if a save spelt them otherwise. */
const NAMED = ['w:rStyle', 'w:pStyle', 'w:numPr'];

function mergeProperties(level: Level, versions: Three, bring: (xml: string) => string): string {
  if (versions.base === versions.fresh) return versions.edited;
  const [base, mine, fresh] = [
    propertiesIn(versions.base),
    propertiesIn(versions.edited),
    propertiesIn(versions.fresh),
  ];
  const same = (a = '', b = ''): boolean => a === b || normaliseXml(a) === normaliseXml(b);
  const changed = [...new Set([...base.keys(), ...fresh.keys()])].filter(
    (name) =>
      !APART.includes(name) &&
      !same(base.get(name), fresh.get(name)) &&
      (NAMED.includes(name) || same(base.get(name), mine.get(name))),
  );
  return withProperties(
    level,
    versions.edited,
    changed.map((name) => [name, bring(fresh.get(name) ?? '')]),
  );
}

export function restyleRun(formats: Three, bring: (xml: string) => string): string {
  return mergeProperties('run', formats, bring);
}

/** Nothing changes if the user chose another style. */
export function restyleParagraph(
  properties: Three,
  files: Versions<Docx>,
  bring: (xml: string) => string,
): string {
  const styleIn = (version: 'base' | 'edited'): string | undefined =>
    files[version]?.styles.byId.get(setting(properties[version], 'w:pStyle') ?? '')?.name;
  return styleIn('base') === styleIn('edited')
    ? mergeProperties('paragraph', properties, bring)
    : properties.edited;
}

/** What the user set by hand, as against a style. */
export function directFormat(format = ''): string {
  return without(format, ['w:rPrChange', 'w:rStyle']);
}

/** The user's wrappers with another link, or with none. A control stays whole. */
export function relinked(wrappers: readonly Wrapper[], link: Wrapper | undefined): Wrapper[] {
  const old = wrappers.findIndex(isLink);
  const at = old < 0 ? wrappers.findLastIndex(isControl) + 1 : old;
  return wrappers.toSpliced(at, old < 0 ? 0 : 1, ...(link ? [link] : []));
}

/** The user's text box with the words of the fresh one, if the source changed nothing else about it. */
export function refilled({ base, edited, fresh }: Three, bring: (xml: string) => string): string | undefined {
  const frame = (xml: string): string => without(xml, 'w:txbxContent');
  const contents = elements(fresh, 'w:txbxContent');
  const places = findElements(edited, 'w:txbxContent');
  if (contents.length === 0 || contents.length !== places.length || frame(base) !== frame(fresh))
    return undefined;
  return applyEdits(
    edited,
    places.map(({ start, end }, index) => ({ start, end, text: bring(contents[index] as string) })),
  );
}
