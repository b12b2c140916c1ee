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
import type { Paragraph, Span } from './model.ts';
import type { PageOf } from './paginate.ts';
import { lineOf, quietly, type State, targetOf } from './state.ts';

interface Line {
  style: string;
  content: (pageOf: PageOf) => Span[];
}

/** Stands in while the pages are being counted. */
const UNKNOWN_PAGE = '000';

function run(value: string): Span {
  return { type: 'run', text: value };
}

/** The field opens in its first line and closes in its last. With no lines, Word would fill it with an error. */
function fieldOf(instruction: string, lines: Line[], { lowering }: State): Paragraph[] {
  return lines.map((line, position) => {
    const content = (pageOf: PageOf): Span[] => {
      const spans = line.content(pageOf);
      if (position === 0) spans.unshift({ type: 'fieldStart', instruction });
      if (position === lines.length - 1) spans.push({ type: 'fieldEnd' });
      return spans;
    };
    const paragraph: Paragraph = {
      type: 'paragraph',
      style: lowering.sheet.named(line.style),
      content: [],
      isPending: false,
    };
    paragraph.content = content((place) => {
      const page = lowering.pager.pageOf(place);
      paragraph.isPending ||= page === undefined;
      return page ?? UNKNOWN_PAGE;
    });
    if (paragraph.isPending) lowering.pending.set(paragraph, content);
    return paragraph;
  });
}

function contentsLine(level: number, title: string, bookmark: string): Line {
  const content = (pageOf: PageOf): Span[] => {
    const page: Span = { type: 'field', instruction: `PAGEREF ${bookmark} \\h`, result: pageOf(bookmark) };
    return [{ type: 'hyperlink', target: { bookmark }, content: [run(title), { type: 'tab' }, page] }];
  };
  return { style: `toc ${level}`, content };
}

function linkedLine(style: string, label: string, anchor: string, state: State): Paragraph {
  const link: Span = {
    type: 'hyperlink',
    target: targetOf(anchor, state) ?? {},
    content: [run(lineOf(label, quietly(state)))],
  };
  return { type: 'paragraph', style: state.lowering.sheet.named(style), content: [link] };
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
  if (isDivided(state))
    return [
      title,
      ...sections.map(({ section, level }) =>
        linkedLine(`toc ${level}`, inlineText(section.title), section.anchor, state),
      ),
    ];
  const numbers = theme.numberedHeadings ? sectionNumbers(document) : undefined;
  const quiet = quietly(state);
  const lines = sections.map(({ section, level }) => {
    const number = numbers ? `${numbers.get(section.anchor)}\u2002` : '';
    return contentsLine(
      level,
      number + lineOf(inlineText(section.title), quiet),
      bookmarkName(section.anchor),
    );
  });
  return [title, ...fieldOf(`TOC \\o "1-${depth}" \\h \\z \\u`, lines, state), separator(state)];
}

/** The term leads to its first place, and the names of any other sections follow it. */
function linkedIndexLine({ term, targets }: IndexEntry, level: number, state: State): Line {
  const links = [...new Set(targets.map(({ section }) => section))].flatMap((section, index) => {
    const label = index ? (section.name ?? inlineText(section.title)) : term;
    return [...(index ? [run(', ')] : []), ...linkedLine('index 1', label, section.anchor, state).content];
  });
  return { style: `index ${level}`, content: () => (links.length > 0 ? links : [run(lineOf(term, state))]) };
}

function indexLine({ term, targets }: IndexEntry, level: number, state: State): Line {
  const content = (pageOf: PageOf): Span[] => {
    const places = new Map<string, string>();
    for (const { mark, section } of targets) places.set(pageOf(mark), section.anchor);
    const spans = [run(lineOf(term, state))];
    for (const [page, anchor] of places) {
      spans.push(run(', '), {
        type: 'hyperlink',
        target: targetOf(anchor, state) ?? {},
        content: [run(page)],
      });
    }
    return spans;
  };
  return { style: `index ${level}`, content };
}

/**
 * Word takes the two columns from the section breaks, and LibreOffice from the field's switch. The breaks
 * lie outside the field: inside it, LibreOffice ignores them and loses the page numbering.
 */
export function lowerIndex({ category }: Index, state: State): Paragraph[] {
  const { document, sheet, indexLetters, columnChanges } = state.lowering;
  const quiet = quietly(state);
  // LibreOffice 7.4 crashes on an index of one category that has letter headings.
  const hasLetters = category === undefined;
  const lineFor = isDivided(state) ? linkedIndexLine : indexLine;
  const lines = collectIndex(document, category).flatMap(({ letter, entries }) => [
    ...(hasLetters ? [{ style: 'index heading', content: () => [run(letter)] }] : []),
    ...entries.flatMap((entry) => [
      lineFor(entry, 1, quiet),
      ...entry.subentries.map((subentry) => lineFor(subentry, 2, quiet)),
    ]),
  ]);
  if (lines.length === 0) return [];
  const kind = hasLetters ? '\\h "A"' : `\\f "${indexLetters.get(category)}"`;
  const [before, after] = [separator(state), separator(state)];
  columnChanges.set(before, 2).set(after, 1);
  const paragraphs = isDivided(state)
    ? lines.map(
        ({ style, content }): Paragraph => ({
          type: 'paragraph',
          style: sheet.named(style),
          content: content(() => UNKNOWN_PAGE),
        }),
      )
    : fieldOf(`INDEX ${kind} \\c "2"`, lines, state);
  // LibreOffice draws one more paragraph into the columns, which must not be the next heading.
  return [before, ...paragraphs, after, separator(state)];
}
