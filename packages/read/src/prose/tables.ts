// Tables drawn with bars, and the shape that every table must have.
import { type Alignment, columnCount, type Table, type TableCell, type TableRow } from '@george/model';
import type { Prose } from './atoms.ts';
import { readParagraph } from './inline.ts';

function cellsOf(line: string): string[] {
  const row = line.trim();
  return row.slice(row.startsWith('|') ? 1 : 0, row.endsWith('|') ? -1 : undefined).split('|');
}

export function startsTable(lines: readonly string[], index: number): boolean {
  const [heading = '', rule = ''] = [lines[index], lines[index + 1]];
  if (!heading.includes('|') || !rule.includes('|')) return false;
  const rules = cellsOf(rule);
  return rules.every((cell) => /^:?-+:?$/.test(cell.trim())) && rules.length === cellsOf(heading).length;
}

/** `lines` are the heading, the rule under it, and the rows. */
export function readTable([heading = '', rule = '', ...rows]: readonly string[], prose: Prose): Table {
  const children = [{ ...readRow(heading, prose), heading: true }, ...rows.map((row) => readRow(row, prose))];
  return squared({ type: 'table', align: cellsOf(rule).map(alignmentOf), children });
}

function alignmentOf(cell: string): Alignment | null {
  const rule = cell.trim();
  if (rule.endsWith(':')) return rule.startsWith(':') ? 'center' : 'right';
  return rule.startsWith(':') ? 'left' : null;
}

function readRow(line: string, prose: Prose): TableRow {
  const children: TableCell[] = [];
  for (const cell of cellsOf(line)) {
    const last = children.at(-1);
    // In Doxygen, `||` widens the cell before it.
    if (cell === '' && last) last.columnSpan = (last.columnSpan ?? 1) + 1;
    else children.push({ type: 'tableCell', children: readParagraph(cell, prose) });
  }
  return { type: 'tableRow', children };
}

const MOST_EMPTY_CELLS = 16;

/** Fills short rows, so that all cover the same columns. */
export function squared(table: Table): Table {
  const columns = columnCount(table);
  for (const { children } of table.children) {
    const missing = columns - children.reduce((sum, cell) => sum + (cell.columnSpan ?? 1), 0);
    if (missing > MOST_EMPTY_CELLS) children.push({ type: 'tableCell', columnSpan: missing, children: [] });
    else for (let added = 0; added < missing; added++) children.push({ type: 'tableCell', children: [] });
  }
  return table;
}
