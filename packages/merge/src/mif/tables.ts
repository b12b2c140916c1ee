// Restores what FrameMaker demands of a table that the merge has changed.
import { insertion, type Patch, patched, replacement } from '../core/text.ts';
import { all, datum, first, parse, type Statement, within } from './statements.ts';

export const SECTIONS = ['TblH', 'TblBody', 'TblF'];
const EMPTY = "<Para <PgfTag `CellBody'> <ParaLine>>";

/** Every cell gets a paragraph, every row a cell for each column, and each kind of row one section. */
export function mended(markup: string): string {
  const table = parse(markup).children[0] as Statement;
  const rows = within(table, 'Row');
  const count = first(table, 'TblNumColumns');
  const declared = Number(datum(markup, count).text);
  const columns = rows.reduce((most, row) => Math.max(most, all(row, 'Cell').length), 1);
  const patches: Patch[] = [];
  for (const content of within(table, 'CellContent')) {
    if (!first(content, 'Para')) patches.push(insertion(content.end - 1, EMPTY));
  }
  for (const row of rows) {
    const missing = Math.max(columns, declared) - all(row, 'Cell').length;
    if (missing > 0) patches.push(insertion(row.end - 1, `<Cell <CellContent ${EMPTY}>>`.repeat(missing)));
  }
  if (count && columns > declared) {
    const last = all(table, 'TblColumnWidth').at(-1) ?? count;
    patches.push(replacement(datum(markup, count), String(columns)));
    patches.push(insertion(last.end, ' <TblColumnWidth 72 pt>'.repeat(columns - declared)));
  }
  const { children } = table;
  for (const [index, section] of children.entries()) {
    const before = children[index - 1];
    if (!SECTIONS.includes(section.name) || before?.name !== section.name) continue;
    patches.push(replacement({ start: before.end - 1, end: section.start + 1 + section.name.length }, ''));
  }
  return patched(markup, table, patches);
}
