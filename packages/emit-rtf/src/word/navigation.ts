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
import type { Pages } from './paginate.ts';
import { lineOf, type State } from './state.ts';

/** Stands in while the pages are being counted. */
const UNKNOWN_PAGES: Pages = { of: () => '000' };

function run(value: string): Span {
  return { type: 'run', text: value };
}

/** The text of a result was reported, if need be, where it stands in the body. */
function quietly(state: State): State {
  return { ...state, lowering: { ...state.lowering, report: () => {} } };
}

function numberedLine(style: string, content: (pages: Pages) => Span[], { lowering }: State): Paragraph {
  const paragraph: Paragraph = {
    type: 'paragraph',
    style: lowering.sheet.named(style),
    content: content(UNKNOWN_PAGES),
  };
  lowering.numbered.set(paragraph, content);
  return paragraph;
}

export function lowerContents(contents: Contents, state: State): Paragraph[] {
  const { document, sheet, theme } = state.lowering;
  const numbers = theme.numberedHeadings ? sectionNumbers(document) : undefined;
  const depth = Math.max(1, Math.min(contents.depth, LEVELS.length));
  const start: Span = { type: 'fieldStart', instruction: `TOC \\o "1-${depth}" \\h \\z \\u` };
  const quiet = quietly(state);
  const lines = collectContents(document, { ...contents, depth }).map(({ section, level }, position) => {
    const bookmark = bookmarkName(section.anchor);
    const number = numbers ? `${numbers.get(section.anchor)}\u2002` : '';
    const title = run(number + lineOf(inlineText(section.title), quiet));
    const content = (pages: Pages): Span[] => {
      const page: Span = {
        type: 'field',
        instruction: `PAGEREF ${bookmark} \\h`,
        result: pages.of(bookmark),
      };
      const link: Span = { type: 'hyperlink', target: { bookmark }, content: [title, { type: 'tab' }, page] };
      return position === 0 ? [start, link] : [link];
    };
    return numberedLine(`toc ${level}`, content, state);
  });
  const title = paragraphOf(sheet.named('TOC Heading'), [text(contents.title)], state);
  return [title, ...lines, separator(state, ...(lines.length > 0 ? [] : [start]), { type: 'fieldEnd' })];
}

function indexLine({ term, targets }: IndexEntry, level: number, state: State): Paragraph {
  const label = run(lineOf(term, state));
  const content = (pages: Pages): Span[] => {
    const places = new Map(targets.map(({ mark, section }) => [pages.of(mark), section.anchor]));
    const links = [...places].flatMap(([page, anchor]): Span[] => [
      run(', '),
      { type: 'hyperlink', target: { bookmark: bookmarkName(anchor) }, content: [run(page)] },
    ]);
    return [label, ...links];
  };
  return numberedLine(`index ${level}`, content, state);
}

/** As in Word's own result, the breaks that set the index in two columns lie inside the field. */
export function lowerIndex({ category }: Index, state: State): Paragraph[] {
  const { document, sheet, indexLetters, columnChanges } = state.lowering;
  const quiet = quietly(state);
  const lines = collectIndex(document, category).flatMap(({ letter, entries }) => [
    paragraphOf(sheet.named('index heading'), [text(letter)], quiet),
    ...entries.flatMap((entry) => [
      indexLine(entry, 1, quiet),
      ...entry.subentries.map((subentry) => indexLine(subentry, 2, quiet)),
    ]),
  ]);
  const only = category === undefined ? '' : ` \\f "${indexLetters.get(category)}"`;
  const start = separator(state, { type: 'fieldStart', instruction: `INDEX \\h "A" \\c "2"${only}` });
  const last = lines.at(-1);
  if (last) columnChanges.set(start, 2).set(last, 1);
  return [start, ...lines, separator(state, { type: 'fieldEnd' })];
}
