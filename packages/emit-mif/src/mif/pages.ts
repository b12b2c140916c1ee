// The page size, the master pages with their header and footer, and the first body page.
import { type RunningText, runningPieces, type Theme, textArea } from '@george/model';
import { lineOf, type State } from '../flow/state.ts';
import { VARIABLES } from './catalogues.ts';
import { group, points, quoted } from './syntax.ts';

/** The ids of the text frames. Anchored frames take the numbers after these. */
export const RECTS = { header: 1, footer: 2, master: 3, cover: 4, body: 5 };
export const MAIN_FLOW = "<TFTag `A'> <TFAutoConnect Yes>";

export function documentSetUp({ page }: Theme): string {
  return group('Document', [
    `<DPageSize ${points(page.width, page.height)}>`,
    '<DTwoSides No>',
    '<DStartPage 1>',
    '<DPageRounding DeleteEmptyPages>',
    // Code needs its straight quotes and its runs of spaces.
    '<DSmartQuotesOn No>',
    '<DSmartSpacesOn No>',
    '<DUpdateXRefsOnOpen Yes>',
  ]);
}

export function pages({ lowering: { theme, document } }: State): string[] {
  const { margins, height } = theme.page;
  const area = textArea(theme);
  const line = theme.sizes.small * 2;
  const rect = (id: number, top = margins.top, tall = area.height): string =>
    `<TextRect <ID ${id}> <Pen 15> <Fill 15> <ShapeRect ${points(margins.left, top, area.width, tall)}>>`;
  return [
    group('Page', [
      "<PageType RightMasterPage> <PageTag `Right'>",
      rect(RECTS.header, margins.top / 2, line),
      rect(RECTS.footer, height - margins.bottom / 2 - line / 2, line),
      rect(RECTS.master),
    ]),
    group('Page', [
      "<PageType OtherMasterPage> <PageTag `Cover'>",
      rect(RECTS.cover, height / 3, area.height / 2),
    ]),
    group('Page', [
      "<PageType BodyPage> <PageNum `1'>",
      ...(document.metadata.titlePage
        ? ["<PageBackground `Cover'>", rect(RECTS.body, height / 3, area.height / 2)]
        : ["<PageBackground `Default'>", rect(RECTS.body)]),
    ]),
  ];
}

function runningLine({ left, center, right }: RunningText, state: State): string {
  const place = (template: string): string[] =>
    runningPieces(template, state.lowering.document.metadata).map((piece) =>
      typeof piece === 'string'
        ? `<String ${quoted(lineOf(piece, state))}>`
        : `<Variable <VariableName ${quoted(VARIABLES[piece.field].name)}>>`,
    );
  return [...place(left), '<Char Tab>', ...place(center), '<Char Tab>', ...place(right)].join(' ');
}

/** The text of the master pages. Their frames for the main flow are empty, and carry only its tag. */
export function masterFlows(state: State): string[] {
  const { header, footer } = state.lowering.theme;
  const line = (tag: string, rect: number, content = ''): string =>
    `<Para <PgfTag ${quoted(tag)}> <ParaLine <TextRectID ${rect}>${content && ` ${content}`}>>`;
  return [
    group('TextFlow', [line('Header', RECTS.header, runningLine(header, state))]),
    group('TextFlow', [line('Footer', RECTS.footer, runningLine(footer, state))]),
    group('TextFlow', [MAIN_FLOW, line('Body', RECTS.master)]),
    group('TextFlow', [MAIN_FLOW, line('Body', RECTS.cover)]),
  ];
}
