import { type Block, columnCount, type Table, type TableRow } from '@george/model';
import { STEP } from './base-styles.ts';
import { paragraphOf, separator } from './inlines.ts';
import { countLines, type Extent, extentOf } from './measure.ts';
import type { Cell, Item, Row } from './model.ts';
import type { State } from './state.ts';
import { TOP_LEVEL } from './style-sheet.ts';

type LowerBlocks = (blocks: readonly Block[], state: State) => Item[];

/** A row with more lines may break across pages. */
const LINES_KEPT_TOGETHER = 8;
/** Columns of names come in few widths, so that the tables on a page tend to line up. */
const NAME_COLUMN = { least: STEP * 5, step: STEP, share: 0.55 };

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Every column gets its longest word if it can; the rest goes to those that would still wrap. */
function shareWidth(columns: Extent[], room: number): number[] {
  const least = sum(columns.map((column) => column.least));
  const most = sum(columns.map((column) => column.most));
  if (most <= room) return columns.map((column) => (column.most * room) / most);
  if (least >= room)
    return capWidest(
      columns.map((column) => column.least),
      room,
    );
  const wishes = columns.map((column) => column.most - column.least);
  return capWidest(wishes, room - least).map((extra, index) => extra + (columns[index]?.least ?? 0));
}

/** Cuts the widest down to one width, so that all fit and the narrow ones stay whole. */
function capWidest(widths: number[], room: number): number[] {
  let left = room;
  let cap = room;
  for (const [index, width] of widths.toSorted((a, b) => a - b).entries()) {
    cap = left / (widths.length - index);
    if (width > cap) break;
    left -= width;
  }
  return widths.map((width) => Math.min(width, cap));
}

/** Names stay on one line as far as they can, and the description takes what is left. */
function namesThenDescription(columns: Extent[], room: number): number[] {
  const { least, step, share } = NAME_COLUMN;
  const names = columns
    .slice(0, -1)
    .map(({ most }, index) => Math.max(index ? 0 : least, Math.ceil(most / step) * step));
  const allowed = Math.max(room * share, room - (columns.at(-1)?.most ?? 0));
  const widths = capWidest(names, allowed);
  return [...widths, room - sum(widths)];
}

function columnExtents(rows: Item[][][], table: Table, padding: number): Extent[] {
  const columns = Array.from({ length: columnCount(table) }, () => ({ least: STEP, most: STEP }));
  for (const [rowIndex, row] of table.children.entries()) {
    let position = 0;
    for (const [cellIndex, { columnSpan = 1 }] of row.children.entries()) {
      const { least, most } = extentOf(rows[rowIndex]?.[cellIndex] ?? []);
      for (const column of columns.slice(position, position + columnSpan)) {
        column.least = Math.max(column.least, (least + padding) / columnSpan);
        column.most = Math.max(column.most, (most + padding) / columnSpan);
      }
      position += columnSpan;
    }
  }
  return columns;
}

function cellContent(
  row: TableRow,
  table: Table,
  widths: number[],
  state: State,
  lower: LowerBlocks,
): Cell[] {
  const { sheet } = state.lowering;
  let position = 0;
  return row.children.map(({ children, columnSpan: span = 1 }) => {
    const setting = {
      ...TOP_LEVEL,
      cell: row.heading ? ('heading' as const) : ('body' as const),
      align: table.align?.[position],
    };
    const width = sum(widths.slice(position, position + span));
    const content = lower(children, { ...state, setting, width: width - 2 * sheet.table.padding });
    if (content.length === 0) content.push(paragraphOf(sheet.text(setting), [], state));
    if (content.at(-1)?.type === 'table') content.push(separator(state));
    position += span;
    return { span, width, content };
  });
}

/** Narrows pictures and inner tables, which were made before their cell's width was known. */
function fitInto(items: Item[], room: number): void {
  for (const item of items) {
    if (item.type === 'paragraph') continue;
    const scale = Math.min(1, (room - item.indent) / sum(item.widths));
    item.widths = item.widths.map((width) => width * scale);
  }
}

function rowOf(row: TableRow, cells: Cell[], padding: number): Row {
  const isTall = ({ content, width }: Cell): boolean =>
    sum(
      content.map((item) =>
        item.type === 'table' ? item.rows.length * 2 : countLines(item, width - padding),
      ),
    ) > LINES_KEPT_TOGETHER;
  return { heading: Boolean(row.heading), splits: cells.some(isTall), cells };
}

export function lowerTable(table: Table, state: State, lower: LowerBlocks): Item[] {
  const { sheet } = state.lowering;
  const padding = 2 * sheet.table.padding;
  const filled = { ...table, children: table.children.filter((row) => row.children.length > 0) };
  if (filled.children.length === 0) return [];
  const indent = Math.min(state.setting.steps * STEP, state.width / 2);
  const room = state.width - indent;
  const even = Array.from({ length: columnCount(filled) }, () => room);
  const drafts = filled.children.map((row) => cellContent(row, filled, even, state, lower));
  const columns = columnExtents(
    drafts.map((cells) => cells.map((cell) => cell.content)),
    filled,
    padding + 1,
  );
  const widths = (table.role ? namesThenDescription : shareWidth)(columns, room);
  const rows = filled.children.map((row, index) => {
    let position = 0;
    const cells = (drafts[index] ?? []).map((cell) => {
      const width = sum(widths.slice(position, position + cell.span));
      position += cell.span;
      fitInto(cell.content, width - padding);
      return { ...cell, width };
    });
    return rowOf(row, cells, padding);
  });
  return [{ type: 'table', style: sheet.table, indent, widths, rows }];
}
