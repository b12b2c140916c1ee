// Paragraphs and tables. Each paragraph states all its formatting, so that it can be moved by itself.
import type { Theme } from '@george/model';
import {
  type CharacterStyle,
  dispatchSpan,
  type Hyperlink,
  type Item,
  type Paragraph,
  type ParagraphStyle,
  type Row,
  type Run,
  type Span,
  type SpanHandlers,
  type Table,
  twips,
} from '../word/model.ts';
import type { Catalogue } from './catalogue.ts';
import type { Draft } from './draft.ts';
import { diagramRtf, pictureRtf } from './drawings.ts';
import { LIST_PLACE, type Lists } from './lists.ts';
import { escapeRtf, FIELD_END, fieldStart, flag } from './syntax.ts';

/** What must wait for the end. The numbers of styles and lists depend on all the others. */
export type Gap = ParagraphStyle | CharacterStyle | (() => string);

export interface Writer {
  theme: Theme;
  catalogue: Catalogue;
  lists: Lists;
  draft: Draft<Gap>;
}

/** Neither a safe address nor a file's name holds a quote or a backslash. */
function linkInstruction({ url, bookmark }: Hyperlink['target']): string {
  return `HYPERLINK${url ? ` "${url}"` : ''}${bookmark ? ` \\l "${bookmark}"` : ''}`;
}

function addRun({ text, style }: Run, { draft }: Writer): void {
  if (style) {
    draft.add('{');
    draft.leave(style);
    draft.add(` ${escapeRtf(text)}}`);
  } else draft.add(escapeRtf(text));
}

const spanWriters: SpanHandlers<Writer> = {
  run: addRun,
  tab: (_, { draft }) => draft.add('\\tab '),
  lineBreak: (_, { draft }) => draft.add('\\line\n'),
  hyperlink: ({ target, content }, writer) => {
    writer.draft.add(`{${fieldStart(linkInstruction(target))}`);
    addSpans(content, writer);
    writer.draft.add(`${FIELD_END}}`);
  },
  picture: (picture, { draft }) => draft.add(pictureRtf(picture)),
  drawing: (drawing, { draft, theme }) => draft.add(diagramRtf(drawing, theme)),
  field: ({ instruction, result = '' }, { draft }) =>
    draft.add(`{${fieldStart(instruction)}${escapeRtf(result)}${FIELD_END}}`),
  fieldStart: ({ instruction }, { draft }) => draft.add(fieldStart(instruction)),
  fieldEnd: (_, { draft }) => draft.add(FIELD_END),
};

function addSpans(spans: readonly Span[], writer: Writer): void {
  for (const span of spans) dispatchSpan(spanWriters, span, writer);
}

function addFormat({ style, sequence }: Paragraph, { catalogue, lists, draft }: Writer, depth: number): void {
  draft.add('\\pard\\plain');
  draft.leave(sequence ? () => catalogue.style(style).replace(LIST_PLACE, lists.place(sequence)) : style);
  draft.add(depth ? `\\intbl\\itap${depth} ` : ' ');
}

/** `depth` counts the tables around it, and `end` is the word that ends it. */
function addParagraph(paragraph: Paragraph, writer: Writer, depth: number, end: string): void {
  const { content, bookmark } = paragraph;
  const { lists, draft } = writer;
  addFormat(paragraph, writer, depth);
  draft.add(lists.label(paragraph));
  if (bookmark) draft.add(`{\\*\\bkmkstart ${bookmark}}`);
  addSpans(content, writer);
  if (bookmark) draft.add(`{\\*\\bkmkend ${bookmark}}`);
  // The end of a field brings back the formatting of its first paragraph, and in LibreOffice clears a cell's.
  if (content.at(-1)?.type.startsWith('field')) addFormat(paragraph, writer, depth);
  draft.add(`\\${end}\n`);
}

/** RTF has no table styles that readers agree on, so each cell names its lines. */
function rowDefinition(row: Row, { style, indent, rows }: Table, { catalogue }: Writer): string {
  const { borders, padding, headingFill } = style;
  let edge = indent;
  const cells = row.cells.map((cell, index) => {
    const start = twips(edge);
    edge += cell.width;
    return [
      catalogue.border('clbrdrt', row === rows[0] ? borders.top : borders.betweenRows),
      catalogue.border('clbrdrl', index === 0 ? borders.left : borders.betweenColumns),
      catalogue.border('clbrdrb', row === rows.at(-1) ? borders.bottom : borders.betweenRows),
      catalogue.border('clbrdrr', index === row.cells.length - 1 ? borders.right : borders.betweenColumns),
      row.heading ? `\\clcbpat${catalogue.colour(headingFill)}` : '',
      `\\clftsWidth3\\clwWidth${twips(edge) - start}\\cellx${twips(edge)}`,
    ].join('');
  });
  const pad = twips(padding);
  const margins = `\\trgaph${pad}\\trleft${twips(indent)}\\tblind${twips(indent + padding)}\\tblindtype3\\trpaddl${pad}\\trpaddfl3\\trpaddr${pad}\\trpaddfr3\\trpaddt${twips(style.topPadding)}\\trpaddft3`;
  return `\\trowd${margins}${flag('trkeep', !row.splits)}${flag('trhdr', row.heading)}${cells.join('')}\n`;
}

function addCells({ cells }: Row, writer: Writer, depth: number): void {
  const end = depth > 1 ? 'nestcell' : 'cell';
  for (const { content } of cells)
    for (const item of content) addItem(item, writer, depth, item === content.at(-1) ? end : 'par');
}

function addTable(table: Table, writer: Writer, depth: number): void {
  const { draft } = writer;
  for (const row of table.rows) {
    const definition = rowDefinition(row, table, writer);
    if (depth === 1) draft.add(definition);
    addCells(row, writer, depth);
    if (depth === 1) draft.add('\\row\n');
    else
      draft.add(
        `\\pard\\plain\\intbl\\itap${depth}{\\*\\nesttableprops${definition}\\nestrow}{\\nonesttables\\par}\n`,
      );
  }
}

export function addItem(item: Item, writer: Writer, depth = 0, end = 'par'): void {
  if (item.type === 'table') addTable(item, writer, depth + 1);
  else addParagraph(item, writer, depth, end);
}
