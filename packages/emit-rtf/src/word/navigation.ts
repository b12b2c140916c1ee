// Contents and index: Word's own fields, with their results filled in.
import {
  bookmarkName,
  type Contents,
  collectContents,
  collectIndex,
  type Index,
  type IndexEntry,
  inlineText,
  sectionNumbers,
  text,
} from '@george/model';
import { LEVELS } from './base-styles.ts';
import { paragraphOf, separator } from './inlines.ts';
import { type Paragraph, type ParagraphStyle, paragraphWith, type Span } from './model.ts';
import type { PageOf } from './paginate.ts';
import { lineOf, quietly, type State, targetOf } from './state.ts';

interface Line {
  style: ParagraphStyle;
  content: (pageOf: PageOf) => Span[];
}

/** Stands in while the pages are being counted. */
const UNKNOWN_PAGE = '000';

function run(value: string): Span {
  return { type: 'run', text: value, style: undefined };
}

const COMMA = run(', ');

/** The field opens in its first line and closes in its last. With no lines, Word would fill it with an error. */
function fieldOf(instruction: string, lines: Line[], { lowering }: State): Paragraph[] {
  const { pager, pending } = lowering;
  const contentOf = (line: Line, pageOf: PageOf): Span[] => {
    const spans = line.content(pageOf);
    if (line === lines[0]) spans.unshift({ type: 'fieldStart', instruction });
    if (line === lines.at(-1)) spans.push({ type: 'fieldEnd' });
    return spans;
  };
  let paragraph: Paragraph;
  const pageSoFar: PageOf = (place) => {
    const page = pager.pageOf(place);
    paragraph.isPending ||= page === undefined;
    return page ?? UNKNOWN_PAGE;
  };
  return lines.map((line) => {
    paragraph = paragraphWith(line.style, []);
    paragraph.content = contentOf(line, pageSoFar);
    if (paragraph.isPending) pending.set(paragraph, (pageOf) => contentOf(line, pageOf));
    return paragraph;
  });
}

function contentsLine(style: ParagraphStyle, title: string, bookmark: string): Line {
  const content = (pageOf: PageOf): Span[] => {
    const page: Span = { type: 'field', instruction: `PAGEREF ${bookmark} \\h`, result: pageOf(bookmark) };
    return [{ type: 'hyperlink', target: { bookmark }, content: [run(title), { type: 'tab' }, page] }];
  };
  return { style, content };
}

function link(label: string, anchor: string, state: State): Span {
  return { type: 'hyperlink', target: targetOf(anchor, state) ?? {}, content: [run(label)] };
}

/** Each file then counts its own pages, and a field would empty itself when updated, so lists are plain links. */
function isDivided({ lowering }: State): boolean {
  return lowering.shelf.volumes.length > 1;
}

export function lowerContents(contents: Contents, state: State): Paragraph[] {
  const { document, sheet, theme } = state.lowering;
  const depth = Math.min(contents.depth, LEVELS.length);
  const sections = collectContents(document, { ...contents, depth });
  const title = paragraphOf(sheet.named('TOC Heading'), [text(contents.title)], state);
  const quiet = quietly(state);
  if (isDivided(state)) {
    const links = sections.map(({ section, level }) =>
      paragraphWith(sheet.named(`toc ${level}`), [
        link(lineOf(inlineText(section.title), quiet), section.anchor, state),
      ]),
    );
    return [title, ...links];
  }
  const numbers = theme.numberedHeadings ? sectionNumbers(document) : undefined;
  const lines = sections.map(({ section, level }) => {
    const number = numbers ? `${numbers.get(section.anchor)}\u2002` : '';
    return contentsLine(
      sheet.named(`toc ${level}`),
      number + lineOf(inlineText(section.title), quiet),
      bookmarkName(section.anchor),
    );
  });
  return [title, ...fieldOf(`TOC \\o "1-${depth}" \\h \\z \\u`, lines, state), separator(state)];
}

/** The term leads to its first place, and the names of any other sections follow it. */
function linkedIndexLine({ term, targets }: IndexEntry, style: ParagraphStyle, state: State): Line {
  const links = [...new Set(targets.map(({ section }) => section))].flatMap((section, index) => {
    const label = index ? (section.name ?? inlineText(section.title)) : term;
    return [...(index ? [COMMA] : []), link(lineOf(label, state), section.anchor, state)];
  });
  return { style, content: () => (links.length > 0 ? links : [run(lineOf(term, state))]) };
}

function indexLine({ term, targets }: IndexEntry, style: ParagraphStyle, state: State): Line {
  const content = (pageOf: PageOf): Span[] => {
    const name = run(lineOf(term, state));
    const [only] = targets;
    if (only && targets.length === 1)
      return [name, COMMA, link(pageOf(only.mark), only.section.anchor, state)];
    const places = new Map<string, string>();
    for (const { mark, section } of targets) places.set(pageOf(mark), section.anchor);
    const spans = [name];
    for (const [page, anchor] of places) spans.push(COMMA, link(page, anchor, state));
    return spans;
  };
  return { style, content };
}

/**
 * Word takes the two columns from the section breaks, and LibreOffice from the field's switch. The breaks
 * lie outside the field: inside it, LibreOffice ignores them and loses the page numbering.
 */
export function lowerIndex({ category }: Index, state: State): Paragraph[] {
  const { document, sheet, indexLetters } = state.lowering;
  const quiet = quietly(state);
  // LibreOffice 7.4 crashes on an index of one category that has letter headings.
  const hasLetters = category === undefined;
  const lineFor = isDivided(state) ? linkedIndexLine : indexLine;
  const lines: Line[] = [];
  for (const { letter, entries } of collectIndex(document, category)) {
    if (hasLetters) lines.push({ style: sheet.named('index heading'), content: () => [run(letter)] });
    for (const entry of entries) {
      lines.push(lineFor(entry, sheet.named('index 1'), quiet));
      for (const subentry of entry.subentries) lines.push(lineFor(subentry, sheet.named('index 2'), quiet));
    }
  }
  if (lines.length === 0) return [];
  const kind = hasLetters ? '\\h "A"' : `\\f "${indexLetters.get(category)}"`;
  const [before, after] = [separator(state), separator(state)];
  before.columnsAfter = 2;
  after.columnsAfter = 1;
  const paragraphs = isDivided(state)
    ? lines.map(({ style, content }) =>
        paragraphWith(
          style,
          content(() => UNKNOWN_PAGE),
        ),
      )
    : fieldOf(`INDEX ${kind} \\c "2"`, lines, state);
  // LibreOffice saves all the text before in columns if the field opens its section. It also draws one more
  // paragraph into the columns, which must not be the next heading.
  return [before, separator(state), ...paragraphs, after, separator(state)];
}
