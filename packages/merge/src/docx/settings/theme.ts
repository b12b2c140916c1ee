// Merges the theme's colours and fonts, and the table of fonts.
import { childElements, replaceElements } from '@george/syntax';
import type { Docx } from '../document.ts';
import { addRelationships, copyPart, partOf, relationshipsOf, removeRelationship } from '../parts.ts';
import { append, attribute, element, elements, without } from '../xml.ts';
import { isChanged, type Job } from './job.ts';

const SLOTS = new Map([
  ['a:majorFont', 'heading font'],
  ['a:minorFont', 'body font'],
  ['a:dk1', 'colour Text 1'],
  ['a:lt1', 'colour Background 1'],
  ['a:dk2', 'colour Text 2'],
  ['a:lt2', 'colour Background 2'],
  ...[1, 2, 3, 4, 5, 6].map((number): [string, string] => [`a:accent${number}`, `colour Accent ${number}`]),
  ['a:hlink', 'colour Hyperlink'],
  ['a:folHlink', 'colour Followed Hyperlink'],
]);
const EMBEDDED_FONTS = ['w:embedRegular', 'w:embedBold', 'w:embedItalic', 'w:embedBoldItalic'];

function choiceIn(theme: string, slot: string): string {
  const xml = element(theme, slot);
  return (
    attribute(xml, 'typeface') ?? `#${(attribute(xml, 'lastClr') ?? attribute(xml, 'val'))?.toUpperCase()}`
  );
}

export function mergeTheme(job: Job): void {
  const { archive, edited, fresh } = job;
  const source = partOf(fresh.archive, fresh.main, 'theme');
  if (!source || !isChanged(job, 'theme')) return;
  const [base, mine, theirs] = [job.base.related('theme'), edited.related('theme'), fresh.related('theme')];
  let merged = theirs;
  // Word gives a file that has no theme its own, which is no choice of the writer's.
  for (const [slot, words] of base && mine ? SLOTS : []) {
    const [old, yours, next] = [base, mine, theirs].map((theme) => choiceIn(theme, slot));
    if (yours === old || yours === next) continue;
    merged = replaceElements(merged, slot, () => element(mine, slot));
    if (next !== old) job.overrule(`theme ${words} ${yours}`, `theme ${words} ${next}`);
  }
  const former = relationshipsOf(archive, edited.main).find(({ kind }) => kind === 'theme');
  if (former) removeRelationship(archive, edited.main, former.id);
  const target = copyPart(fresh.archive, source, archive);
  archive.set(target, merged);
  addRelationships(archive, edited.main, [{ id: 'george-theme', kind: 'theme', target, external: false }]);
}

function fontsOf(file: Docx): Map<string | undefined, string> {
  return new Map(elements(file.related('fontTable'), 'w:font').map((xml) => [attribute(xml, 'w:name'), xml]));
}

/** The table tells a reader that lacks a font what to use instead, so a font that is no longer used does no harm. */
export function addFonts(job: Job): void {
  if (!isChanged(job, 'fontTable') || childElements(job.edited.related('fontTable')).length === 0) return;
  const [base, mine] = [fontsOf(job.base), fontsOf(job.edited)];
  const added = [...fontsOf(job.fresh)].filter(([name]) => !mine.has(name) && !base.has(name));
  const xml = added.map(([, font]) => without(font, EMBEDDED_FONTS)).join('');
  if (xml) job.importer.change('fontTable', (part) => append(part, xml));
}
