// Adds and removes section breaks, as a title page, the contents or an index comes or goes.
import { replaceElements } from '@george/syntax';
import { insertion, type Patch, patched, replacement, textOf } from '../../core/text.ts';
import type { Block } from '../../splitter.ts';
import { toBytes } from '../../text/bytes.ts';
import type { Docx } from '../document.ts';
import { Scanner } from '../scan.ts';
import type { Job } from './job.ts';
import { changeAt } from './properties.ts';
import {
  anchorOf,
  bareParagraph,
  hasLinesOf,
  isFront,
  type Paged,
  type Section,
  sectionsOf,
  setUpsIn,
  TITLE,
} from './sections.ts';

/** A section of the merged body. */
export interface Placed {
  /** As it lies in the merged body; only its name and its place among the others are to be trusted. */
  section: Section;
  /** The edited file's section that it has its set-up from. Absent if it came from another file. */
  origin: Section | undefined;
}

function breaksOf(file: Paged): Set<string> {
  return new Set(sectionsOf(file).flatMap(({ name, isLast }) => (isLast ? [] : name)));
}

function read(body: string, edited: Docx): Paged {
  return { source: body, blocks: new Scanner(body, 0, edited).read(), styles: edited.styles };
}

/** The merge copies a set-up or drops it, so each is found among the edited file's by its markup. */
function originsOf(merged: Section[], edited: Section[]): (Section | undefined)[] {
  if (merged.length === edited.length && merged.every(({ xml }, at) => xml === edited[at]?.xml))
    return edited;
  let from = 0;
  return merged.map(({ xml, name, isLast }) => {
    const same = edited.filter((one) => one.xml === xml && one.isLast === isLast);
    const later = same.filter((one) => edited.indexOf(one) >= from);
    const origin = later.find((one) => one.name === name) ?? later[0] ?? same[0];
    if (origin) from = edited.indexOf(origin) + 1;
    return origin;
  });
}

/** The block of the merged body that a fresh section ends with. */
function closingBlock({ name, closing }: Section, fresh: Paged, { blocks }: Paged): Block | undefined {
  const heading = blocks.findIndex((block) => anchorOf(block) === name);
  const theirs = fresh.blocks[closing];
  if (!theirs || (heading < 0 && anchorOf(fresh.blocks.find((block) => anchorOf(block) === name))))
    return undefined;
  if (anchorOf(theirs)) return blocks[heading];
  const next = blocks.findIndex((block, at) => at > heading && anchorOf(block));
  const entry = blocks.slice(Math.max(heading, 0), next < 0 ? undefined : next);
  const isSame = (block: Block): boolean => block.kind === theirs.kind && textOf(block) === textOf(theirs);
  return name === TITLE ? entry.find(isSame) : (entry.findLast(isSame) ?? entry.at(-1));
}

export interface Change {
  /** The title page has a new last line. */
  retitled: boolean;
  /** The file is a fresh one that was emptied, to take in entries from other files. */
  isNew: boolean;
}

/** Gives the body with the breaks that the source has now, and its sections. */
export function placeBreaks(
  job: Job,
  body: string,
  { retitled, isNew }: Change,
): { body: string; placed: Placed[] } {
  const { edited, fresh, importer } = job;
  const mine = sectionsOf(edited);
  const [before, after] = [isNew ? new Set<string>() : breaksOf(job.base), breaksOf(fresh)];
  const spans = setUpsIn(body);
  const isIntact =
    spans.length === mine.length &&
    spans.every(({ start, end }, at) => body.slice(start, end) === mine[at]?.xml);
  if (isIntact && !retitled && before.size === after.size && [...before].every((name) => after.has(name)))
    return { body, placed: mine.map((section) => ({ section, origin: section })) };

  const merged = read(body, edited);
  const sections = sectionsOf(merged);
  const origins = originsOf(sections, mine);
  const title = sectionsOf(fresh).findLast(({ name }) => name === TITLE);
  const movesTitle = retitled && title !== undefined && closingBlock(title, fresh, merged) !== undefined;
  const isGone = ({ name, isLast }: Section): boolean =>
    !isLast && before.has(name) && (!after.has(name) || (name === TITLE && movesTitle));
  const patches: Patch[] = [];
  const ends: { at: number; origin: Section | undefined }[] = [];
  const kept = new Set<string>();
  for (const [index, section] of sections.entries()) {
    const origin = origins[index];
    if (origin && isGone(origin)) {
      patches.push(replacement(bareParagraph(merged, section) ?? section, ''));
      continue;
    }
    if (origin && !section.isLast) kept.add(origin.name);
    // When the chapters leave, the last set-up is that of the contents.
    const front = section.isLast && isFront(section) && mine.findLast(({ name }) => name === section.name);
    if (front) patches.push(replacement(section, front.xml));
    ends.push({ at: section.start, origin: front || origin });
  }
  for (const section of sectionsOf(fresh)) {
    const { name, isLast, closing, start } = section;
    const isWanted = !isLast && !kept.has(name) && (!before.has(name) || (name === TITLE && movesTitle));
    const block = isWanted && closingBlock(section, fresh, merged);
    if (!block) continue;
    // Both halves of a section start with its set-up, and the source's changes are then merged into them.
    const covering = origins.find((origin, at) => origin && (sections[at] as Section).end > block.start);
    const origin =
      (isNew
        ? mine[sectionsOf(fresh).indexOf(section)]
        : mine.find((one) => one.name === name && isFront(one))) ?? covering;
    if (!origin) continue;
    const markup = body.slice(block.start, block.end);
    const isInside =
      block.kind === 'paragraph' &&
      start < (fresh.blocks[closing]?.end ?? 0) &&
      setUpsIn(markup).length === 0;
    const style = bareParagraph(fresh, section)?.style;
    const styled = style ? toBytes(`<w:pStyle w:val="${importer.style(style, fresh)}"/>`) : '';
    if (isInside)
      patches.push(
        replacement(
          block,
          changeAt(markup, ['pPr', 'sectPr'], () => origin.xml),
        ),
      );
    else patches.push(insertion(block.end, `<w:p><w:pPr>${styled}${origin.xml}</w:pPr></w:p>`));
    ends.push({ at: block.end - 0.5, origin });
  }
  const changed = patched(body, { start: 0, end: body.length }, patches);
  ends.sort((a, b) => a.at - b.at);
  const placed = sectionsOf(patches.length > 0 ? read(changed, edited) : merged);
  return { body: changed, placed: placed.map((section, at) => ({ section, origin: ends[at]?.origin })) };
}

/** Whether a break is one of those around the front matter and the columns of an index. */
function isGenerated(section: Section, file: Docx): boolean {
  const entry = file.blocks.slice(Math.max(0, section.closing - 1), section.closing + 2);
  const around = file.source.slice(entry[0]?.start, entry.at(-1)?.end);
  return isFront(section) || section.isLast || hasLinesOf('index', around, file);
}

/** Markup of another file with the writer's breaks alone. This file gets the generated ones from its fresh version. */
export function withOwnBreaks(xml: string, from: Docx): string {
  if (!xml.includes('w:sectPr')) return xml;
  const offset = from.source.indexOf(toBytes(xml));
  const sections = sectionsOf(from).filter(({ start }) => start >= offset);
  let next = 0;
  const kept = replaceElements(xml, 'w:sectPr', (setUp) => {
    next = sections.findIndex((section, at) => at >= next && section.xml === setUp) + 1;
    const section = sections[next - 1];
    return section && !isGenerated(section, from) ? setUp : '<w:sectPr/>';
  });
  return replaceElements(kept, 'w:p', (paragraph) => {
    if (!paragraph.includes('<w:sectPr/>')) return paragraph;
    const isBare = !/<w:(?:t|fldChar|bookmark\w+|br|drawing|pict|object|\w+Reference)\b/.test(paragraph);
    return isBare ? '' : paragraph.replace('<w:sectPr/>', '');
  });
}
