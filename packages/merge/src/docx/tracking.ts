// The source's changes as tracked changes, for a reviewer.
import { isBookmarkName } from '@george/model';
import {
  applyEdits,
  childElements,
  findElements,
  renameElements,
  replaceElements,
  type XmlEdit,
} from '@george/syntax';
import { type Patch, paragraphsOf, patched, replacement } from '../core/text.ts';
import { type Block, type Document, SOURCE_AUTHOR } from '../splitter.ts';
import { fromBytes } from '../text/bytes.ts';
import { isBreakAtom, startsPage } from './breaks.ts';
import { xmlAt } from './document.ts';
import { withTrackedEnd } from './properties.ts';
import { type Atom, readRuns, writeRuns } from './runs.ts';
import { append, attribute, element, elements, swap } from './xml.ts';

export type Tracking = 'w:ins' | 'w:del';

export class Tracker {
  private readonly newId: () => number;

  constructor(newId: () => number) {
    this.newId = newId;
  }

  /** Some atoms, as one change. Accepting a deletion must not take the writer's breaks. */
  atoms(name: Tracking, atoms: readonly Atom[]): Atom[] {
    const wrapper = { name, open: `${this.tag(name)}>`, close: `</${name}>` };
    const isLeft = (atom: Atom): boolean =>
      atom.format === undefined || (name === 'w:del' && isBreakAtom(atom));
    return atoms.map((atom) => (isLeft(atom) ? atom : { ...atom, wrappers: [...atom.wrappers, wrapper] }));
  }

  /** A whole block: its text, the ends of its paragraphs, and its rows. */
  block(name: Tracking, block: Block, file: Document): string {
    const patches = paragraphsOf([block]).map(
      (paragraph): Patch => replacement(paragraph, this.paragraph(name, xmlAt(file, paragraph))),
    );
    const xml = patched(file.source, block, patches, fromBytes);
    const edits = findElements(xml, 'w:tr', { nested: true }).map((row): XmlEdit => {
      const [first, second] = childElements(xml, row);
      const lead = first?.name === 'w:tblPrEx' ? first : undefined;
      const properties = [first, second].find((child) => child?.name === 'w:trPr');
      const at = lead?.end ?? row.innerStart;
      const { start, end } = properties ?? { start: at, end: at };
      return { start, end, text: append(xml.slice(start, end) || '<w:trPr/>', `${this.tag(name)}/>`) };
    });
    return applyEdits(xml, edits);
  }

  private tag(name: Tracking): string {
    return `<${name} w:id="${this.newId()}" w:author="${SOURCE_AUTHOR}"`;
  }

  private paragraph(name: Tracking, xml: string): string {
    const runs = readRuns(name === 'w:del' ? withoutAnchors(xml) : xml);
    const breaks = element(runs.properties, 'w:sectPr') !== '' || startsPage(runs.properties);
    const properties =
      name === 'w:del' && breaks
        ? runs.properties
        : withTrackedEnd(runs.properties, name, `${this.tag(name)}/>`);
    return asDeleted(writeRuns({ ...runs, properties, atoms: this.atoms(name, runs.atoms) }, this.newId));
  }
}

/** A deleted heading gives up its bookmark, which the entry needs if it returns. */
function withoutAnchors(xml: string): string {
  const anchors = elements(xml, 'w:bookmarkStart').filter((start) =>
    isBookmarkName(attribute(start, 'w:name') ?? ''),
  );
  const ids = anchors.map((start) => attribute(start, 'w:id'));
  const ends = elements(xml, 'w:bookmarkEnd').filter((end) => ids.includes(attribute(end, 'w:id')));
  return [...anchors, ...ends].reduce((rest, element) => swap(rest, element, ''), xml);
}

const DELETED_NAMES = new Map([
  ['w:t', 'w:delText'],
  ['w:instrText', 'w:delInstrText'],
]);

/** Deleted text has element names of its own. */
export function asDeleted(xml: string): string {
  return replaceElements(xml, 'w:del', (deletion) => renameElements(deletion, DELETED_NAMES));
}
