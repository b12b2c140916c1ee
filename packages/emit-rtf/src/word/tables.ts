import { type Block, columnCount, sum, type Table as TableNode, type TableRow } from '@george/model';
import { STEP } from './base-styles.ts';
import { widthsByContent, widthsForNames } from './column-widths.ts';
import { paragraphOf, separator } from './inlines.ts';
import { type Extent, extentOf, lineHeights } from './measure.ts';
import type { Item, Paragraph, Row, Span, Table } from './model.ts';
import { type State, within } from './state.ts';
import type { Setting } from './style-sheet.ts';

type LowerBlocks = (blocks: readonly Block[], state: State) => Item[];

/** A row with more lines may break across pages. */
const LINES_KEPT_TOGETHER = 8;

function columnExtents(rows: Row[], count: number, padding: number): Extent[] {
  const columns: Extent[] = [];
  while (columns.length < count) columns.push({ least: STEP, most: STEP });
  for (const { cells } of rows) {
    let position = 0;
    for (const { content, span } of cells) {
      const { least, most } = extentOf(content);
      for (const end = position + span; position < end; position++) {
        const column = columns[position] as Extent;
        column.least = Math.max(column.least, (least + padding) / span);
        column.most = Math.max(column.most, (most + padding) / span);
      }
    }
  }
  return columns;
}

function shrinkPictures(paragraph: Paragraph, spans: Span[], room: number): void {
  for (const span of spans) {
    const { type } = span;
    if (type === 'hyperlink') shrinkPictures(paragraph, span.content, room);
    if ((type !== 'picture' && type !== 'drawing') || span.width <= room) continue;
    span.height *= room / span.width;
    span.width = room;
    paragraph.lines = undefined;
  }
}

/** Narrows pictures and inner tables, which were made before their cell's width was known. Gives its lines. */
function fitInto(item: Item, width: number): number {
  const indent = item.type === 'table' ? item.indent : (item.style.format.left ?? 0);
  const room = Math.max(width - indent, STEP / 2);
  if (item.type === 'paragraph') {
    shrinkPictures(item, item.content, room);
    return lineHeights(item, width).length;
  }
  const scale = room / sum(item.widths);
  return setWidths(
    item,
    item.widths.map((column) => column * scale),
  );
}

/** Gives the number of lines in the table. */
function setWidths(table: Table, widths: number[]): number {
  table.widths = widths;
  let total = 0;
  for (const row of table.rows) {
    let lines = 0;
    let position = 0;
    for (const cell of row.cells) {
      let width = 0;
      for (const end = position + cell.span; position < end; position++) width += widths[position] as number;
      cell.width = width;
      let own = 0;
      for (const item of cell.content) own += fitInto(item, width - 2 * table.style.padding);
      lines = Math.max(lines, own);
    }
    row.splits = lines > LINES_KEPT_TOGETHER;
    total += lines;
  }
  return total;
}

function lowerRow(row: TableRow, table: TableNode, state: State, lower: LowerBlocks): Row {
  let position = 0;
  const cells = row.children.map(({ children, columnSpan: span = 1 }) => {
    const setting: Setting = {
      steps: 0,
      innerSteps: 0,
      cell: row.heading ? 'heading' : 'body',
      align: table.align?.[position],
    };
    const content = lower(children, within(state, setting));
    if (content.length === 0) content.push(paragraphOf(state.lowering.sheet.text(setting), [], state));
    if (content.at(-1)?.type === 'table') content.push(separator(state));
    position += span;
    return { span, width: state.width, content };
  });
  return { heading: Boolean(row.heading), splits: false, cells };
}

export function lowerTable(node: TableNode, state: State, lower: LowerBlocks): Item[] {
  const rows = node.children
    .filter((row) => row.children.length > 0)
    .map((row) => lowerRow(row, node, state, lower));
  if (rows.length === 0) return [];
  // Word and LibreOffice keep a row with the next by its first paragraph. So the last is never alone on a page.
  const lead = rows.at(-2)?.cells[0]?.content[0];
  if (lead?.type === 'paragraph') lead.style = state.lowering.sheet.kept(lead.style);
  const style = state.lowering.sheet.table;
  const indent = Math.min((state.setting.steps + (state.setting.panel ? 1 : 0)) * STEP, state.width / 2);
  const table: Table = { type: 'table', style, indent, widths: [], rows };
  // A point to spare, for rounding.
  const columns = columnExtents(rows, columnCount(node), 2 * style.padding + 1);
  setWidths(table, (node.role ? widthsForNames : widthsByContent)(columns, state.width - indent));
  return [table];
}

/** Gives the two-column tables among some items one pair of widths, so that they read as one. */
export function alignTables(items: Item[]): void {
  const tables = items.filter(
    (item): item is Table => item.type === 'table' && item.widths.length === 2 && !item.indent,
  );
  const widest = tables.reduce(
    (most, { widths }) => ((widths[0] ?? 0) > (most[0] ?? 0) ? widths : most),
    [0],
  );
  for (const table of tables) if (table.widths !== widest) setWidths(table, widest);
}
