// A file's sections. Nothing marks them, and a save adds some, so they are known by where they end.
import { findElements } from '@george/syntax';
import { countUpTo } from '../../core/sequences.ts';
import type { Block, Span } from '../../splitter.ts';
import { SEPARATOR } from '../archive.ts';
import type { Docx } from '../document.ts';
import { attribute, element, elements, setting, without } from '../xml.ts';
import { twips } from './wording.ts';

export const TITLE = 'title';
export const CONTENTS = 'contents';
export const MARGIN_REFERENCES = ['w:headerReference', 'w:footerReference'];

/** Its span is that of its `w:sectPr`. */
export interface Section extends Span {
  xml: string;
  /** `TITLE`, `CONTENTS`, or the anchor of the last heading before its end, if there is one. */
  name: string;
  isLast: boolean;
  /** Of its text. */
  width: number;
  /** The index of the last block that starts before its end. */
  closing: number;
  /** The ids of the headers and footers that it names, by a slot such as `header default`. */
  own: Map<string, string>;
  /** With those that go on from the sections before. */
  shown: Map<string, string>;
}

export type Paged = Pick<Docx, 'source' | 'blocks' | 'styles'>;

export function anchorOf(block: Block | undefined): string | undefined {
  return block?.kind === 'paragraph' ? block.anchor : undefined;
}

export function slotOf(reference: string): string {
  const role = elements(reference, 'w:headerReference').length > 0 ? 'header' : 'footer';
  return `${role} ${attribute(reference, 'w:type') ?? 'default'}`;
}

/** Whether some markup has a paragraph in one of the styles of the contents, or of the index. */
export function hasLinesOf(list: 'toc' | 'index', xml: string, { styles }: Paged): boolean {
  const isLine = (style: string): boolean =>
    styles.byId.get(attribute(style, 'w:val') ?? '')?.name.startsWith(`${list} `) ?? false;
  return elements(xml, 'w:pStyle').some(isLine);
}

export function setUpsIn(source: string): Span[] {
  return findElements(source.split(SEPARATOR, 1)[0] ?? '', 'w:sectPr');
}

function read(file: Paged): Section[] {
  const { source, blocks } = file;
  const starts = blocks.map(({ start }) => start);
  const spans = setUpsIn(source);
  let shown = new Map<string, string>();
  return spans.map(({ start, end }, index) => {
    const xml = source.slice(start, end);
    const isLast = index === spans.length - 1;
    const closing = countUpTo(starts, start) - 1;
    let heading = closing;
    while (heading >= 0 && !anchorOf(blocks[heading])) heading--;
    const from = spans[index - 1]?.end ?? 0;
    const front = (): string => {
      if (hasLinesOf('toc', source.slice(from, start), file)) return CONTENTS;
      // The chapters may have lost their bookmarks.
      return isLast || hasLinesOf('toc', source.slice(0, from), file) ? '' : TITLE;
    };
    const references = elements(without(xml, 'w:sectPrChange'), MARGIN_REFERENCES);
    const own = new Map(references.map((one) => [slotOf(one), attribute(one, 'r:id') ?? '']));
    shown = new Map([...shown, ...own]);
    return {
      start,
      end,
      xml,
      name: anchorOf(blocks[heading]) ?? front(),
      isLast,
      width: textWidth(xml),
      closing,
      own,
      shown,
    };
  });
}

const known = new WeakMap<Block[], Section[]>();

export function sectionsOf(file: Paged): Section[] {
  const sections = known.get(file.blocks) ?? read(file);
  known.set(file.blocks, sections);
  return sections;
}

export function isFront({ name }: Section): boolean {
  return name === TITLE || name === CONTENTS;
}

/** The section that the chapters start in. */
export function mainOf(file: Paged): Section | undefined {
  const sections = sectionsOf(file);
  return sections.find((section) => !isFront(section)) ?? sections.at(-1);
}

export function widthOf(file: Paged): number {
  return mainOf(file)?.width ?? 0;
}

function columnsOf({ xml }: Section): number {
  return Number(attribute(element(xml, 'w:cols'), 'w:num') ?? 1);
}

/** The section of another version that has the text of one of `siblings`. */
export function counterpart(section: Section, siblings: Section[], file: Paged): Section | undefined {
  const sections = sectionsOf(file);
  if (section.isLast && !isFront(section)) return sections.at(-1);
  const isNamesake = (other: Section): boolean =>
    other.name === section.name && (isFront(other) || !other.isLast);
  const [mine, theirs] = [siblings.filter(isNamesake), sections.filter(isNamesake)];
  if (mine.length === theirs.length) return theirs[mine.indexOf(section)];
  const namesake = theirs.find((other) => columnsOf(other) === columnsOf(section)) ?? theirs[0];
  if (namesake) return namesake;
  const heading = file.blocks.find((block) => anchorOf(block) === section.name);
  return (heading && sections.find(({ end }) => end > heading.start)) ?? mainOf(file);
}

/** The width of the text on a page, in twips, or 0 if the set-up does not tell. */
export function textWidth(setUp: string | undefined): number {
  const [size, margins] = [element(setUp ?? '', 'w:pgSz'), element(setUp ?? '', 'w:pgMar')];
  const sides = ['w:left', 'w:right', 'w:gutter'].map((side) => twips(attribute(margins, side)));
  return Math.max(
    0,
    sides.reduce((rest, side) => rest - side, twips(attribute(size, 'w:w'))),
  );
}

/** The paragraph that holds nothing but a section's break. */
export function bareParagraph(
  { source, blocks }: Paged,
  { closing, start }: Section,
): (Span & { style?: string }) | undefined {
  const from = blocks[closing]?.end ?? 0;
  const gap = source.slice(from, blocks[closing + 1]?.start ?? source.length);
  const found = findElements(gap, 'w:p').find((one) => from + one.start < start && start < from + one.end);
  const xml = found ? gap.slice(found.start, found.end) : '';
  if (!found || elements(xml, ['w:fldChar', 'w:bookmarkStart', 'w:bookmarkEnd', 'w:br']).length > 0)
    return undefined;
  return { start: from + found.start, end: from + found.end, style: setting(xml, 'w:pStyle') };
}
