// The contents list and the index.
import {
  type Contents,
  collectContents,
  collectIndex,
  type Index,
  type IndexEntry,
  inlineText,
  type PlacedSection,
} from '@george/model';
import { type Context, indented } from './context.ts';
import { Galley, KEEP_ALWAYS, type PageNumber } from './galley.ts';
import { numberedTitle, setChapterHeading, setHeadingText } from './headings.ts';
import { shape } from './inlines.ts';
import { type SetLine, setShaped, setText } from './lines.ts';
import { rule, type TextStyle } from './styles.ts';

export const CONTENTS_DESTINATION = ':contents';

const LEADER_PITCH = 4;
const LEADER_CLEARANCE = 5;
/** For a level of the contents or the index, as a multiple of the size. */
const LEVEL_INDENT = 1.3;
/** The empty room that is accepted to keep an item with the first of those under it. */
const KEEP_PARENT = 50;
/** In a shorter index, the letters would take more room than the terms. */
const FEWEST_FOR_LETTERS = 30;

/** Room for five digits. */
export function pageNumberWidth({ size }: TextStyle): number {
  return size * 2.6;
}

export function pageNumberAt(anchor: string, x: number, y: number, style: TextStyle): PageNumber {
  return { kind: 'pageNumber', x, y, anchor, style: { ...style, link: { destination: anchor } } };
}

/** The destination at the top of a page. No anchor can look like it. */
export function pageDestination(label: string): string {
  return `page:${label}`;
}

/** The dots run leftwards from one place, so that those of all lines stand in columns. */
function addLeader({ slice, right }: SetLine, end: number, { job }: Context): void {
  const stroke = { colour: job.theme.colours.muted, width: 0.8, dotPitch: LEADER_PITCH };
  const length = end - right - LEADER_CLEARANCE;
  if (length > LEADER_PITCH) slice.items.push(rule(end, slice.baseline - 0.4, -length, stroke));
}

function setContentsLine({ section, level }: PlacedSection, isSpaced: boolean, outer: Context): void {
  const { galley, job } = outer;
  const { body, label } = job.styles;
  const style = level === 1 && isSpaced ? { ...label, size: body.size * 1.05 } : body;
  const right = outer.x + outer.width;
  const context = {
    ...indented(outer, (level - 1) * body.size * LEVEL_INDENT, pageNumberWidth(body)),
    style,
    section,
  };
  galley.space(level === 1 ? outer.gap * (isSpaced ? 1.3 : 0.2) : 0);
  galley.together(KEEP_ALWAYS, () => {
    const lines = setText(
      inlineText(numberedTitle(section, context)),
      context,
      () => body.size * LEVEL_INDENT,
    );
    const target = { destination: section.anchor };
    for (const { slice } of lines) {
      slice.items.push({
        kind: 'link',
        x: context.x,
        y: 0,
        width: right - context.x,
        height: slice.height,
        target,
      });
    }
    const last = lines.at(-1);
    if (!last) return;
    addLeader(last, context.x + context.width, context);
    last.slice.items.push({
      kind: 'pageNumber',
      x: right,
      y: last.slice.baseline,
      anchor: section.anchor,
      style,
    });
  });
}

export function setContents(contents: Contents, context: Context): void {
  const sections = collectContents(context.job.document, contents);
  const hasLevels = sections.some(({ level }) => level > 1);
  const start = context.galley.slices.length;
  if (contents.title) setChapterHeading(contents.title, context);
  context.galley.slices[start]?.items.push({ kind: 'destination', x: 0, y: 0, name: CONTENTS_DESTINATION });
  for (const [index, placed] of sections.entries()) {
    setContentsLine(placed, hasLevels, context);
    if (sections[index + 1]?.parent === placed) context.galley.keepWithNext(KEEP_PARENT);
  }
  context.galley.space(context.gap * 2);
}

/** The entry's pages, each once, with where its link leads: the heading if that is on the mark's page. */
function pagesOf({ targets }: IndexEntry, { job }: Context): Map<string, string> {
  const pages = new Map<string, string>();
  for (const { mark, section } of targets) {
    const heading = job.pageOf(section.anchor);
    const label = job.pageOf(mark) ?? heading;
    if (label === undefined || pages.has(label)) continue;
    pages.set(label, label === heading ? section.anchor : pageDestination(label));
  }
  return pages;
}

function setIndexLine(entry: IndexEntry, parent: string | undefined, outer: Context): void {
  const { style, job } = outer;
  const { muted, link } = job.theme.colours;
  const context = { ...outer, section: entry.targets[0]?.section ?? outer.section };
  const shaped = shape(parent ?? entry.term, context);
  if (parent !== undefined) shaped.addText(` (${entry.term})`, { ...style, colour: muted });
  for (const [label, destination] of pagesOf(entry, context)) {
    shaped.addText(', ', style);
    shaped.addText(label, { ...style, colour: link, link: { destination } });
  }
  setShaped(shaped, context, () => style.size * LEVEL_INDENT * 1.6);
}

/** A term with one subentry shares its line. With more, it comes again where they run on into a new column. */
function setIndexEntry(entry: IndexEntry, context: Context): void {
  const { galley, style, job } = context;
  const [first, second] = entry.subentries;
  if (first && !second && entry.targets.length === 0) {
    setIndexLine(first, entry.term, context);
    return;
  }
  setIndexLine(entry, undefined, context);
  if (!first) return;
  galley.keepWithNext();
  const again = { ...context, galley: new Galley(), style: { ...style, colour: job.theme.colours.muted } };
  setText(`${entry.term} …`, again);
  const inner = indented(context, style.size * LEVEL_INDENT);
  const slices = galley.together(0, () => {
    for (const subentry of entry.subentries) setIndexLine(subentry, undefined, inner);
  });
  for (const slice of slices) slice.repeat = again.galley.slices;
}

export function setIndex({ category }: Index, context: Context): void {
  const { galley, job } = context;
  const { body, detail, entry, division } = job.styles;
  const style = { ...body, size: (body.size + detail.size) / 2, leading: body.leading * 0.95 };
  const groups = collectIndex(job.document, category);
  const hasLetters =
    groups.length > 1 &&
    groups.reduce((count, { entries }) => count + entries.length, 0) >= FEWEST_FOR_LETTERS;
  for (const { letter, entries } of groups) {
    if (hasLetters) {
      galley.space(entry.size * 0.8);
      setHeadingText(letter, { ...context, style: { ...entry, colour: division.colour } });
      galley.fixSpace(2);
    }
    for (const each of entries) setIndexEntry(each, { ...context, style });
  }
}
