// What surrounds the text: the title page, headers and footers.
import {
  assetOf,
  type Inline,
  inlineText,
  type Metadata,
  type RunningText,
  releaseLine,
  runningPieces,
  text,
} from '@george/model';
import { paragraphOf } from './inlines.ts';
import { type Paragraph, paragraphWith, type RunningParagraphs, type Span } from './model.ts';
import { lineOf, quietly, type State } from './state.ts';

function linesOf(value: string): Inline[] {
  return value
    .split(/\r?\n/)
    .flatMap((line, index) => (index ? [{ type: 'break' }, text(line)] : [text(line)]));
}

/** Faults in its words were reported with the metadata. */
export function titlePage(state: State): Paragraph[] {
  const { sheet, document } = state.lowering;
  const { title, subtitle, author, date, logo, notice } = document.metadata;
  const line = (style: string, value: string | undefined): Paragraph[] =>
    value ? [paragraphOf(sheet.named(style), linesOf(value), quietly(state))] : [];
  const hasLogo = logo !== undefined && assetOf(document, logo);
  return [
    ...(hasLogo
      ? [paragraphOf(sheet.named('Cover Logo'), [{ type: 'image', url: logo, alt: 'Logo' }], state)]
      : []),
    ...line('Title', title),
    ...line('Subtitle', subtitle),
    ...line('Cover Text', releaseLine(document.metadata)),
    ...line('Cover Text', author),
    ...line('Cover Text', date),
    ...line('Cover Notice', notice),
  ];
}

/** A name that starts with `_` is hidden from the list of bookmarks. */
const CHAPTER_VARIABLE = '_george_chapter';

/** Word replaces the result of STYLEREF on each page. LibreOffice 7.4 does not, but follows a variable in it. */
export const CURRENT_CHAPTER: Span[] = [
  { type: 'fieldStart', instruction: 'STYLEREF 1' },
  { type: 'field', instruction: `REF ${CHAPTER_VARIABLE}`, result: ' ' },
  { type: 'fieldEnd' },
];

/** Opens a chapter's heading, and names it for `CURRENT_CHAPTER`. No escape of a quote suits both readers. */
export function chapterMark(title: readonly Inline[], state: State): Span {
  const name = lineOf(inlineText(title), quietly(state))
    .replace(/["“”„]/g, '″')
    .replaceAll('\\', '\\\\');
  return { type: 'field', instruction: `SET ${CHAPTER_VARIABLE} "${name}"`, result: '' };
}

function runningLine(
  style: string,
  places: RunningText,
  chapter: Span[],
  metadata: Metadata,
  state: State,
): Paragraph {
  const spansOf = (template: string): Span[] =>
    runningPieces(template, metadata).flatMap((piece): Span | Span[] => {
      if (typeof piece === 'string') return { type: 'run', text: lineOf(piece, state) };
      return piece.field === 'page' ? { type: 'field', instruction: 'PAGE', result: '1' } : chapter;
    });
  const tab: Span = { type: 'tab' };
  const content = [...spansOf(places.left), tab, ...spansOf(places.center), tab, ...spansOf(places.right)];
  return paragraphWith(state.lowering.sheet.named(style), content);
}

/** `chapter` is what stands for `{{chapter}}`. */
export function runningParagraphs(chapter: Span[], metadata: Metadata, state: State): RunningParagraphs {
  const { theme, template } = state.lowering;
  const lines = (role: 'header' | 'footer'): Paragraph[] =>
    template?.running(role, state) ?? [runningLine(role, theme[role], chapter, metadata, state)];
  return { header: lines('header'), footer: lines('footer') };
}
