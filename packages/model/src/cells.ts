import type { Table, TableCell, TableRow } from './tree.ts';
import { columnCount, plainText } from './walk.ts';

export interface PlacedCell {
  cell: TableCell;
  /** The first that it covers, from 0. */
  column: number;
  span: number;
}

export function placedCells(row: TableRow): PlacedCell[] {
  let next = 0;
  return row.children.map((cell) => {
    const placed = { cell, column: next, span: Math.max(1, cell.columnSpan ?? 1) };
    next += placed.span;
    return placed;
  });
}

/** The length of each column's longest line, in characters. Cells that span columns do not count. */
export function longestLines(table: Table): number[] {
  const lengths = new Array<number>(columnCount(table)).fill(1);
  for (const { cell, column, span } of table.children.flatMap(placedCells)) {
    for (const line of span === 1 ? plainText(cell).split('\n') : []) {
      lengths[column] = Math.max(lengths[column] ?? 1, line.length);
    }
  }
  return lengths;
}
