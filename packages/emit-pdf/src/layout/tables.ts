import {
  columnCount,
  type Node,
  type PlacedCell,
  placedCells,
  type Table,
  type TableRow,
  walk,
} from '@george/model';
import { setBlocks } from './blocks.ts';
import {
  columnExtents,
  columnWidths,
  type MeasuredCell,
  type NamedRow,
  overhangWidths,
  sum,
} from './column-widths.ts';
import { type Context, type Extent, widen } from './context.ts';
import { blankSlice, Galley, KEEP_ALWAYS, type Row, type Slice, whole } from './galley.ts';
import { baselineOf } from './lines.ts';
import { pageNumberAt, pageNumberWidth } from './navigation.ts';
import type { Item } from './pages.ts';
import { heightOf, rowHeight, spaceBetween } from './stacking.ts';
import { hairline, rule } from './styles.ts';

const CELL_INSET = 6;
const ROW_PADDING = 2.25;
/** The empty room that is accepted so that a table's first or last row does not stand alone. */
const KEEP_END_ROWS = 70;
/** Short names all get this much, as a multiple of the size, so that neighbouring tables line up. */
const NAME_COLUMN = 8;

interface Grid {
  table: Table;
  context: Context;
  /** The left edge of each column, and the right edge of the last. */
  edges: number[];
  /** With the column of page numbers. */
  width: number;
  /** Whether the outer columns reach the table's edges, to line up with the text around it. */
  isFlush: boolean;
}

function cellContext(row: TableRow, context: Context, x: number, width: number): Context {
  const { style, job, section } = context;
  return {
    job,
    section,
    x,
    width,
    align: 'left',
    extent: undefined,
    galley: new Galley(),
    style: row.heading ? { ...style, bold: true, colour: job.theme.colours.heading } : style,
    gap: job.theme.paragraphGap * 0.7,
    listDepth: 0,
  };
}

function measureRow(row: TableRow, context: Context, isFlush: boolean): MeasuredCell[] {
  return placedCells(row).map(({ cell, column, span }) => {
    const extent = { least: 0, most: 0 };
    setBlocks(cell.children, Object.assign(cellContext(row, context, 0, context.width), { extent }));
    const insets = isFlush && column === 0 ? CELL_INSET : 2 * CELL_INSET;
    return { column, span, least: extent.least + insets, most: extent.most + insets };
  });
}

/** In a grid the line between the columns would run through an overhanging name. */
function mayOverhang({ role }: Table, measured: MeasuredCell[][], { job }: Context): boolean {
  const isRegular = measured.every((row) => row.length > 1 && row.every(({ span }) => span === 1));
  return role !== undefined && job.theme.tables === 'rules' && isRegular;
}

/** A table of names fills the measure, and its last column takes what is spare. Others are as wide as needed. */
function widthsFor(table: Table, measured: MeasuredCell[][], total: number, context: Context): number[] {
  const columns = columnExtents(measured.flat(), columnCount(table));
  const narrowest = context.style.size * NAME_COLUMN;
  if (mayOverhang(table, measured, context) && sum(columns.map(({ most }) => most)) > total) {
    const rows = measured.map((row): NamedRow => [row[0]?.most ?? 0, row.at(-1)?.most ?? 0]);
    return overhangWidths(columns, rows, total, narrowest);
  }
  const widths = columnWidths(columns, total);
  const spare = total - sum(widths);
  if (!table.role) return widths.map((width) => width + Math.min(spare / widths.length, 2 * CELL_INSET));
  const forNames = Math.max(0, Math.min(spare, narrowest - (widths[0] ?? 0)));
  return widths.map(
    (width, index) =>
      width + (index === 0 ? forNames : 0) + (index === widths.length - 1 ? spare - forNames : 0),
  );
}

/** The summaries of a section are measured as one table, so that their columns line up. */
function sharedWidths(table: Table, total: number, context: Context, isFlush: boolean): number[] | undefined {
  const { job, section } = context;
  if (table.role === 'summary' && !job.summaryWidths.has(table)) {
    const columns = columnCount(table);
    const siblings = (section?.children ?? [])
      .flatMap((block) => (block.type === 'part' && block.name === 'summary' ? block.children : []))
      .filter((block): block is Table => block.type === 'table' && columnCount(block) === columns);
    if (siblings.length < 2 || !siblings.includes(table)) return undefined;
    const measured = siblings.flatMap(({ children }) =>
      children.map((row) => measureRow(row, context, isFlush)),
    );
    const widths = widthsFor(table, measured, total, context);
    for (const sibling of siblings) job.summaryWidths.set(sibling, widths);
  }
  const widths = job.summaryWidths.get(table);
  // One with no page numbers gives their room to its descriptions.
  return widths?.with(-1, total - sum(widths.slice(0, -1)));
}

/** The entry that a row of a summary stands for. */
function summarised(row: TableRow, { job }: Context): string | undefined {
  const anchors: string[] = [];
  const note = (node: Node): void => {
    if (node.type === 'reference' && node.anchor && job.anchors.has(node.anchor)) anchors.push(node.anchor);
  };
  if (row.children[0] && !row.heading) walk(row.children[0], note);
  return anchors[0];
}

function setCell({ cell, column, span }: PlacedCell, row: TableRow, grid: Grid): Slice[] {
  const x = (grid.edges[column] ?? 0) + (grid.isFlush && column === 0 ? 0 : CELL_INSET);
  const width = Math.max(1, (grid.edges[column + span] ?? 0) - CELL_INSET - x);
  const align = grid.table.align?.[column] ?? 'left';
  const context = Object.assign(cellContext(row, grid.context, x, width), { align });
  setBlocks(cell.children, context);
  return context.galley.slices;
}

function pageNumberCell(anchor: string, { context, width, isFlush }: Grid): Slice[] {
  const { style, job } = context;
  const galley = new Galley();
  const right = context.x + width - (isFlush ? 0 : CELL_INSET);
  const muted = { ...style, colour: job.theme.colours.muted };
  galley.add(style.size * style.leading, [pageNumberAt(anchor, right, baselineOf(style), muted)]);
  return galley.slices;
}

function decorator(row: TableRow, isLast: boolean, grid: Grid): Row['decorate'] {
  const { table, context, edges, width } = grid;
  const { theme } = context.job;
  const { x } = context;
  const stroke = hairline(theme);
  const fill = row.heading ? theme.colours.shade : undefined;
  if (theme.tables === 'grid') {
    const starts = placedCells(row).map(({ column }) => edges[column] ?? x);
    return (height) =>
      starts.map((left, index): Item => {
        const right = starts[index + 1] ?? x + width;
        return { kind: 'box', x: left, y: 0, width: right - left, height, fill, stroke };
      });
  }
  // Parameters read as a list, which needs no rule to close it.
  const isOpen = isLast && table.role === 'fields' && grid.isFlush;
  const isRuledAbove = row === table.children[0] && !(table.role === 'fields' && grid.isFlush);
  return (height) => [
    ...(fill ? [{ kind: 'box', x, y: 0, width, height, fill } as const] : []),
    ...(isRuledAbove || row.heading ? [rule(x, 0, width, stroke)] : []),
    ...(isOpen ? [] : [rule(x, height, width, stroke)]),
  ];
}

/** An overhanging name takes the whole width, and the other cells start below it. */
function setCells(row: TableRow, overhangs: boolean, grid: Grid): Slice[][] {
  const [first, ...others] = placedCells(row);
  if (!first) return [];
  const name = setCell(overhangs ? { ...first, span: grid.edges.length - 1 } : first, row, grid);
  const cells = others.map((cell) => setCell(cell, row, grid));
  const drop = overhangs ? { ...blankSlice(heightOf(name)), keep: KEEP_ALWAYS } : undefined;
  return [
    name,
    ...cells.map((cell) => (drop && cell[0] ? [drop, { ...cell[0], gap: 0 }, ...cell.slice(1)] : cell)),
  ];
}

function setRow(source: TableRow, overhangs: boolean, grid: Grid): Slice {
  const { table, context } = grid;
  const cells = setCells(source, overhangs, grid);
  const anchor = table.role === 'summary' ? summarised(source, context) : undefined;
  if (anchor) cells.push(pageNumberCell(anchor, grid));
  const row = {
    cells: cells.map(whole),
    padding: ROW_PADDING,
    pageHeight: context.job.textHeight,
    decorate: decorator(source, source === table.children.at(-1), grid),
  };
  const first = cells[0]?.[0];
  const baseline = first ? spaceBetween(undefined, first) + first.baseline : baselineOf(context.style);
  const height = Math.max(rowHeight(row), context.style.size + 2 * ROW_PADDING);
  return Object.assign(context.galley.add(height, [], ROW_PADDING + baseline), { row });
}

/** Heading rows stay with the first row below them, and come again on each page unless they would crowd it. */
function bindRows(table: Table, rows: Slice[], { job }: Context): void {
  const count = table.children.findIndex((row) => !row.heading);
  if (count < 0) return;
  const headings = rows.slice(0, count);
  const body = rows.slice(count);
  for (const row of headings) row.keep = KEEP_ALWAYS;
  for (const row of body.length > 1 ? [body[0], body.at(-2)] : []) if (row) row.keep = KEEP_END_ROWS;
  if (heightOf(headings) < job.textHeight / 4) for (const row of body) row.repeat = headings;
}

export function setTable(table: Table, context: Context): void {
  const { galley, gap, job, x, extent } = context;
  const isFlush = job.theme.tables === 'rules' && table.role !== undefined && !table.children[0]?.heading;
  const measured = table.children.map((row) => measureRow(row, context, isFlush));
  const hasNumbers = table.role === 'summary' && table.children.some((row) => summarised(row, context));
  const numbers = hasNumbers ? pageNumberWidth(context.style) : 0;
  if (extent) {
    const columns = columnExtents(measured.flat(), columnCount(table));
    const total = (bound: keyof Extent): number => x + numbers + sum(columns.map((column) => column[bound]));
    widen(extent, total('least'), total('most'));
    return;
  }
  const edges = [x];
  const total = context.width - numbers;
  const widths = sharedWidths(table, total, context, isFlush) ?? widthsFor(table, measured, total, context);
  for (const width of widths) edges.push((edges.at(-1) ?? x) + width);
  const grid = { table, context, edges, width: sum(widths) + numbers, isFlush };
  galley.space(isFlush ? gap - ROW_PADDING : gap * 1.4);
  const widestName = mayOverhang(table, measured, context) ? (widths[0] ?? 0) : Infinity;
  const rows = table.children.map((row, index) =>
    setRow(row, (measured[index]?.[0]?.most ?? 0) > widestName, grid),
  );
  bindRows(table, rows, context);
  galley.space(isFlush && table.role === 'fields' ? gap - ROW_PADDING : gap * 1.6);
}
