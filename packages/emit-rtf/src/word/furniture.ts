// What surrounds the text: the title page, headers and footers.
import { type Inline, type Metadata, type RunningText, runningPieces, text } from '@george/model';
import { paragraphOf } from './inlines.ts';
import type { Paragraph, RunningParagraphs, Span } from './model.ts';
import { lineOf, type State } from './state.ts';

function linesOf(value: string): Inline[] {
  return value
    .split(/\r?\n/)
    .flatMap((line, index) => (index ? [{ type: 'break' }, text(line)] : [text(line)]));
}

export function titlePage(state: State): Paragraph[] {
  const { sheet, document } = state.lowering;
  const { title, subtitle, release, author, date, logo, notice } = document.metadata;
  const line = (style: string, value: string | undefined): Paragraph[] =>
    value ? [paragraphOf(sheet.named(style), linesOf(value), state)] : [];
  const hasLogo = logo !== undefined && Object.hasOwn(document.assets ?? {}, logo);
  return [
    ...(hasLogo
      ? [paragraphOf(sheet.named('Cover Logo'), [{ type: 'image', url: logo, alt: 'Logo' }], state)]
      : []),
    ...line('Title', title),
    ...line('Subtitle', subtitle),
    ...line('Cover Text', release && /^\d/.test(release) ? `Release ${release}` : release),
    ...line('Cover Text', author),
    ...line('Cover Text', date),
    ...line('Cover Notice', notice),
  ];
}

function runningLine(
  style: string,
  places: RunningText,
  chapter: Span,
  metadata: Metadata,
  state: State,
): Paragraph {
  const spansOf = (template: string): Span[] =>
    runningPieces(template, metadata).map((piece): Span => {
      if (typeof piece === 'string') return { type: 'run', text: lineOf(piece, state) };
      return piece.field === 'page' ? { type: 'field', instruction: 'PAGE', result: '1' } : chapter;
    });
  const tab: Span = { type: 'tab' };
  const content = [...spansOf(places.left), tab, ...spansOf(places.center), tab, ...spansOf(places.right)];
  return { type: 'paragraph', style: state.lowering.sheet.named(style), content };
}

/** `chapter` is what stands for `{{chapter}}`. */
export function runningParagraphs(chapter: Span, metadata: Metadata, state: State): RunningParagraphs {
  const { header, footer } = state.lowering.theme;
  return {
    header: [runningLine('header', header, chapter, metadata, state)],
    footer: [runningLine('footer', footer, chapter, metadata, state)],
  };
}
