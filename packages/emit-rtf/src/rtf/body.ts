// Paragraphs and tables. Each paragraph states all its formatting, so that it can be moved by itself.
import type { Theme } from '@george/model';
import {
  type Cell,
  type Hyperlink,
  type Item,
  type Paragraph,
  type Row,
  type Span,
  type Table,
  twips,
} from '../word/model.ts';
import type { Catalogue } from './catalogue.ts';
import { diagramRtf, pictureRtf } from './drawings.ts';
import { LIST_PLACE, type Lists } from './lists.ts';
import { escapeRtf, FIELD_END, fieldStart, flag } from './syntax.ts';

export interface Writer {
  theme: Theme;
  catalogue: Catalogue;
  lists: Lists;
}

/** Neither a safe address nor a file's name holds a quote or a backslash. */
function linkInstruction({ url, bookmark }: Hyperlink['target']): string {
  return `HYPERLINK${url ? ` "${url}"` : ''}${bookmark ? ` \\l "${bookmark}"` : ''}`;
}

const spanWriters: {
  [Type in Span['type']]: (span: Extract<Span, { type: Type }>, writer: Writer) => string;
} = {
  run: ({ text, style }, { catalogue }) =>
    style ? `{${catalogue.style(style)} ${escapeRtf(text)}}` : escapeRtf(text),
  tab: () => '\\tab ',
  lineBreak: () => '\\line\n',
  hyperlink: ({ target, content }, writer) =>
    `{${fieldStart(linkInstruction(target))}${spansRtf(content, writer)}${FIELD_END}}`,
  picture: pictureRtf,
  drawing: diagramRtf,
  field: ({ instruction, result = '' }) => `{${fieldStart(instruction)}${escapeRtf(result)}${FIELD_END}}`,
  fieldStart: ({ instruction }) => fieldStart(instruction),
  fieldEnd: () => FIELD_END,
};

function spansRtf(spans: readonly Span[], writer: Writer): string {
  let rtf = '';
  for (const span of spans)
    rtf += (spanWriters[span.type] as (span: Span, writer: Writer) => string)(span, writer);
  return rtf;
}

/** `depth` counts the tables around it, and `end` is the word that ends it. */
export function paragraphRtf(paragraph: Paragraph, writer: Writer, depth = 0, end = 'par'): string {
  const { style, content, bookmark, sequence } = paragraph;
  const { catalogue, lists } = writer;
  let words = catalogue.style(style);
  if (sequence) words = words.replace(LIST_PLACE, lists.place(sequence));
  const opening = `\\pard\\plain${words}${depth ? `\\intbl\\itap${depth}` : ''} `;
  let spans = spansRtf(content, writer);
  if (bookmark) spans = `{\\*\\bkmkstart ${bookmark}}${spans}{\\*\\bkmkend ${bookmark}}`;
  // The end of a field brings back the formatting of its first paragraph, and in LibreOffice clears a cell's.
  const restated = content.at(-1)?.type.startsWith('field') ? opening : '';
  return `${opening}${lists.label(paragraph)}${spans}${restated}\\${end}\n`;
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

function cellRtf({ content }: Cell, writer: Writer, depth: number): string {
  const end = depth > 1 ? 'nestcell' : 'cell';
  return content.map((item) => itemRtf(item, writer, depth, item === content.at(-1) ? end : 'par')).join('');
}

function tableRtf(table: Table, writer: Writer, depth: number): string {
  const rows = table.rows.map((row) => {
    const definition = rowDefinition(row, table, writer);
    const cells = row.cells.map((cell) => cellRtf(cell, writer, depth)).join('');
    if (depth === 1) return `${definition}${cells}\\row\n`;
    return `${cells}\\pard\\plain\\intbl\\itap${depth}{\\*\\nesttableprops${definition}\\nestrow}{\\nonesttables\\par}\n`;
  });
  return rows.join('');
}

export function itemRtf(item: Item, writer: Writer, depth = 0, end = 'par'): string {
  return item.type === 'table' ? tableRtf(item, writer, depth + 1) : paragraphRtf(item, writer, depth, end);
}
