import type { Extent } from './context.ts';

export interface MeasuredCell extends Extent {
  column: number;
  span: number;
}

/** Of an equal share of the width, what a column of prose gets at the least. */
const READABLE_SHARE = 0.6;

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** A cell that spans columns widens them only by what they lack together. */
export function columnExtents(cells: readonly MeasuredCell[], count: number): Extent[] {
  const columns = Array.from({ length: count }, () => ({ least: 0, most: 0 }));
  for (const cell of cells.toSorted((a, b) => a.span - b.span)) {
    const covered = columns.slice(cell.column, cell.column + cell.span);
    for (const bound of ['least', 'most'] as const) {
      const lack = cell[bound] - sum(covered.map((column) => column[bound]));
      for (const column of covered) column[bound] += Math.max(0, lack) / cell.span;
    }
  }
  return columns.map(({ least, most }) => ({ least, most: Math.max(least, most) }));
}

/** Cuts the largest widths down to one level, so that all add up to `total`. */
function levelled(widths: readonly number[], total: number): number[] {
  let left = total;
  for (const [index, width] of widths.toSorted((a, b) => a - b).entries()) {
    const level = left / (widths.length - index);
    if (width > level) return widths.map((each) => Math.min(each, level));
    left -= width;
  }
  return [...widths];
}

/**
 * Every column gets its longest word, if the page allows. Short columns then get what they need
 * not to wrap, and long ones share the rest by the amount of their text.
 */
export function columnWidths(columns: readonly Extent[], total: number): number[] {
  const most = columns.map((column) => column.most);
  if (sum(most) <= total) return most;
  const fairShare = total / columns.length;
  const readable = fairShare * READABLE_SHARE;
  const widest = total - readable * (columns.length - 1);
  // A word that will be cut in any case has no claim to squeeze the other columns.
  const words = columns.map(({ least, most }) =>
    Math.max(least > widest ? fairShare : least, Math.min(most, readable)),
  );
  if (sum(words) >= total) return levelled(words, total);
  const unwrapped = columns.map((column, index) =>
    column.most <= fairShare * 0.8 ? column.most : (words[index] ?? 0),
  );
  const floor = sum(unwrapped) <= total ? unwrapped : words;
  const wants = floor.map((width, index) => Math.max(0, Math.min(most[index] ?? 0, total) - width));
  const share = (total - sum(floor)) / (sum(wants) || 1);
  return floor.map((width, index) => width + (wants[index] ?? 0) * share);
}

// As shares of a table's width.
const WIDEST_NAMES = 0.55;
const WIDEST_MIDDLE = 0.25;
const NAME_WIDTHS_TRIED = 16;
/** What an overhanging name costs, in lines: its own, and a little for the broken column. */
const OVERHANG_COST = 1.2;
/** How much of a line is used, on average, before a word has to wrap. */
const LINE_FILL = 0.88;
/** An overhang of fewer points would look like a slip, so the column is widened instead. */
const SLIGHT_OVERHANG = 18;

/** The unwrapped widths of a row's name and description. */
export type NamedRow = [name: number, description: number];

function estimatedLines(rows: readonly NamedRow[], names: number, total: number): number {
  const lines = ([name, description]: NamedRow): number =>
    Math.max(1, Math.ceil(description / ((total - names) * LINE_FILL))) + (name > names ? OVERHANG_COST : 0);
  return sum(rows.map(lines));
}

/**
 * For a table whose first column names things and whose last describes them. A name that is wider
 * than its column overhangs on a line of its own, so the column takes the width that makes the table shortest.
 */
export function overhangWidths(
  columns: readonly Extent[],
  rows: readonly NamedRow[],
  total: number,
  narrowest: number,
): number[] {
  const middle = columns
    .slice(1, -1)
    .map(({ most }) => Math.min(most, (total * WIDEST_MIDDLE) / (columns.length - 2)));
  const shared = total - sum(middle);
  const widest = shared * WIDEST_NAMES;
  const least = Math.min(narrowest, widest);
  const fitting = rows.map(([name]) => name).filter((name) => name > least && name <= widest);
  const sorted = [...new Set(fitting)].sort((a, b) => b - a);
  const step = Math.ceil(sorted.length / NAME_WIDTHS_TRIED);
  const tried = [...sorted.filter((_, index) => index % step === 0), least];
  const costs = tried.map((names) => estimatedLines(rows, names, shared));
  const best = tried[costs.indexOf(Math.min(...costs))] ?? least;
  const names = rows.reduce(
    (most, [name]) => (name <= best + SLIGHT_OVERHANG ? Math.max(most, name) : most),
    best,
  );
  return [names, ...middle, shared - names];
}
