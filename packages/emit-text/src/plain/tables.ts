// Tables as columns. Three spaces part them, which filled text never has.
import {
  type Alignment,
  type Block,
  columnCount,
  placedCells,
  type Table,
  type TableRow,
} from '@george/model';
import { spaced, spaces, stacked, widest, widthOf } from './lines.ts';

export type Setter = (blocks: Block[], width: number) => string[];

const GAP = 3;
/** The share of the line that the names of a summary may take before they get lines of their own. */
const NAME_SHARE = 0.42;

function total(widths: number[]): number {
  return widths.reduce((sum, width) => sum + width + GAP, -GAP);
}

/** The widest that each column's cells come out when they are filled to `width`. */
function measure(table: Table, width: number, set: Setter, limit = Number.POSITIVE_INFINITY): number[] {
  const widths: number[] = new Array(columnCount(table)).fill(1);
  for (const { cell, column, span } of table.children.flatMap(placedCells)) {
    const size = span === 1 ? widest(set(cell.children, width)) : 0;
    if (size <= limit) widths[column] = Math.max(widths[column] ?? 1, size);
  }
  return widths;
}

/** Each column gets its longest word, and a share of the rest by how much more it could use. */
function sharedWidths(table: Table, width: number, set: Setter): number[] {
  const most = measure(table, width, set);
  if (total(most) <= width) return most;
  // A word that no line can hold runs over, and does not push aside every other row.
  const least = measure(table, 1, set).map((size) => Math.min(size, width));
  const share = Math.max(width - total(least), 0) / Math.max(total(most) - total(least), 1);
  return least.map((size, column) => size + Math.floor(((most[column] ?? size) - size) * share));
}

function namedWidths(table: Table, width: number, set: Setter): number[] {
  const names = measure(table, width, set, width * NAME_SHARE).slice(0, -1);
  return [...names, Math.max(width - total(names) - GAP, Math.floor(width * NAME_SHARE))];
}

function inset(room: number, align: Alignment | null | undefined): number {
  return align === 'right' ? room : align === 'center' ? Math.floor(room / 2) : 0;
}

/** A cell that runs into the next column sends the rest of the row to the following line. */
function rowLines(row: TableRow, table: Table, edges: number[], set: Setter): string[] {
  const lines: { text: string; end: number }[] = [];
  const columns = edges.length - 1;
  let top = 0;
  for (const { cell, column, span } of placedCells(row)) {
    const left = edges[column] ?? 0;
    const widthTo = (edge: number): number => (edges[edge] ?? 0) - GAP - left;
    const width = widthTo(column + span);
    const isName = table.role !== undefined && column + span < columns;
    const content = set(cell.children, isName ? widthTo(columns) : width);
    for (const [at, line] of content.entries()) {
      const { text, end } = lines[top + at] ?? { text: '', end: 0 };
      const size = widthOf(line);
      const start = Math.max(left + Math.max(inset(width - size, table.align?.[column]), 0), end);
      lines[top + at] = line ? { text: text + spaces(start - end) + line, end: start + size } : { text, end };
    }
    if (widest(content) > width) top = lines.length;
  }
  return lines.map(({ text }) => text);
}

export function tableLines(table: Table, width: number, set: Setter): string[] {
  const widths = (table.role ? namedWidths : sharedWidths)(table, width, set);
  const edges = [0];
  for (const size of widths) edges.push((edges.at(-1) ?? 0) + size + GAP);
  const rule = widths.map((size) => '-'.repeat(size)).join(spaces(GAP));
  const rows = (heading: boolean): string[][] =>
    table.children
      .filter((row) => Boolean(row.heading) === heading)
      .map((row) => rowLines(row, table, edges, set));
  const [head, body] = [rows(true).flat(), rows(false)];
  // Where any column may wrap, only an empty line shows where a row ends.
  const isLoose = !table.role && body.some((lines) => lines.length > 1);
  return [...head, ...(head.length > 0 ? [rule] : []), ...(isLoose ? spaced(body) : stacked(body))];
}
