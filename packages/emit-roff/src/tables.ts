// Tables go to tbl when they fit a terminal and hold only running text; the rest become tagged paragraphs.
import {
  type Block,
  columnCount,
  type DefinitionItem,
  type Inline,
  type InlineLike,
  inlines,
  paragraph,
  placedCells,
  plainText,
  strong,
  sum,
  type Table,
  type TableCell,
  type TableRow,
} from '@george/model';
import { printedWidth } from './escape.ts';
import { filledLines } from './inlines.ts';
import type { State } from './state.ts';

const COLUMN_GAP = 3;
const NARROWEST_COLUMN = 8;

function onlyText({ children }: TableCell): boolean {
  return children.every((block) => block.type === 'paragraph');
}

function cellText({ children }: TableCell): Inline[] {
  const only = children[0];
  if (only?.type === 'paragraph' && children.length === 1) return only.children;
  return children.flatMap((block, index): Inline[] => {
    if (block.type !== 'paragraph') return [];
    return index === 0 ? block.children : [{ type: 'break' }, ...block.children];
  });
}

/** Narrow columns get what they need, and the wide ones share the rest. */
function columnWidths(table: Table, room: number, state: State): number[] {
  const quiet = { ...state, report: (): void => {} };
  const needs = new Array<number>(columnCount(table)).fill(1);
  for (const { cell, column, span } of table.children.flatMap(placedCells)) {
    const need = filledLines(cellText(cell), quiet).reduce(
      (most, line) => Math.max(most, printedWidth(line)),
      0,
    );
    for (let at = column; at < column + span; at++)
      needs[at] = Math.max(needs[at] ?? 1, Math.ceil(need / span));
  }
  let left = room;
  let cap = room;
  for (const [index, need] of needs.toSorted((a, b) => a - b).entries()) {
    cap = Math.floor(left / (needs.length - index));
    if (need > cap) break;
    left -= need;
  }
  return needs.map((need) => Math.min(need, cap));
}

function rowFormat(row: TableRow, table: Table, widths: number[]): string {
  const keys = placedCells(row).flatMap(({ column, span }) => {
    const key = `${table.align?.[column]?.[0] ?? 'l'}${row.heading ? 'b' : ''}`;
    return [span === 1 ? `${key}w(${widths[column]}n)` : key, ...new Array<string>(span - 1).fill('s')];
  });
  return keys.join(' ') || 'l';
}

function rowData(row: TableRow, widths: number[], state: State): string {
  const cells = placedCells(row).map(({ cell, column, span }) => {
    const width = sum(widths.slice(column, column + span));
    const lines = filledLines(cellText(cell), { ...state, width });
    const [first = ''] = lines;
    if (lines.length > 1 || printedWidth(first) > width) return ['T{', ...lines, 'T}'].join('\n');
    // tbl reads these as a rule or as the start of a text block.
    return /^(?:[_=]|T\{|$)/.test(first) ? `\\&${first}` : first;
  });
  return cells.join('\t') || '\\&';
}

/** The table for tbl, or nothing if tbl would set it badly. */
export function tblLines(table: Table, state: State): string[] | undefined {
  const rows = table.children;
  if (table.role || !rows.every((row) => row.children.every(onlyText))) return undefined;
  const columns = columnCount(table);
  const room = state.width - COLUMN_GAP * columns - 1;
  if (columns === 0 || room < columns) return undefined;
  const widths = columnWidths(table, room, state);
  const isFull = sum(widths) > room - columns;
  if (isFull && Math.max(...widths) < NARROWEST_COLUMN) return undefined;

  const formats = rows.map((row) => rowFormat(row, table, widths));
  // The last format serves all the rows after it.
  while (formats.length > 1 && formats.at(-1) === formats.at(-2)) formats.pop();
  const grid = state.theme.tables === 'grid';
  const data = rows.flatMap((row, index) => {
    const endsHeading = row.heading && rows[index + 1] && !rows[index + 1]?.heading;
    return endsHeading && !grid ? [rowData(row, widths, state), '_'] : [rowData(row, widths, state)];
  });
  return ['.TS', ...(grid ? ['allbox;'] : []), `${formats.join('\n')}.`, ...data, '.TE'];
}

function labelled(label: string | undefined, blocks: Block[]): Block[] {
  const [first, ...rest] = blocks;
  if (!label || !first) return blocks;
  const lead = strong(`${label}:`);
  if (first.type !== 'paragraph') return [paragraph(lead), ...blocks];
  return [paragraph(lead, ' ', ...first.children), ...rest];
}

/** In a table of named things, all the cells before the description make the tag: `RED, value 1`. */
function namedRow({ children: cells }: TableRow, head: TableRow | undefined): DefinitionItem {
  const leading = cells.slice(0, Math.max(cells.length - 1, 1));
  const tag: InlineLike[] = [];
  const children: Block[] = [];
  const tagColumns = leading.every(onlyText) ? leading.length : 0;
  cells.forEach((cell, column) => {
    if (column >= tagColumns) {
      for (const block of cell.children) children.push(block);
      return;
    }
    const label = head?.children[column];
    if (column > 0 && cell.children.length > 0)
      tag.push(label ? `, ${plainText(label).toLowerCase()} ` : ', ');
    for (const node of cellText(cell)) tag.push(node);
  });
  return { type: 'definitionItem', term: inlines(tag), children };
}

/** One item for each row. The cells of an ordinary table carry the headings of their columns. */
export function tableAsItems(table: Table): DefinitionItem[] {
  const body = table.children.filter((row) => !row.heading);
  const head = table.children[0];
  if (table.role) return body.map((row) => namedRow(row, head?.heading ? head : undefined));
  const labels = new Map<number, string>();
  const hasLabels = head?.heading && body.length > 0;
  for (const { cell, column } of hasLabels ? placedCells(head) : []) labels.set(column, plainText(cell));
  // A heading over no text labels nothing, so its row is shown as well.
  const unused = new Set(labels.keys());
  const itemOf = (row: TableRow, withLabels: boolean): DefinitionItem => {
    const [first, ...rest] = placedCells(row).flatMap(({ cell, column }) => {
      if (withLabels && cell.children.length > 0) unused.delete(column);
      return labelled(withLabels ? labels.get(column) : undefined, cell.children);
    });
    if (first?.type === 'paragraph') return { type: 'definitionItem', term: first.children, children: rest };
    return { type: 'definitionItem', term: [], children: first ? [first, ...rest] : [] };
  };
  const items = table.children.slice(1).map((row) => itemOf(row, !row.heading));
  return head && (!hasLabels || unused.size > 0) ? [itemOf(head, false), ...items] : items;
}
