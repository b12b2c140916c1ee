// Chooses where a page ends: at the break that costs least, in empty room plus the `keep` it offends.
import {
  isSpent,
  KEEP_ALWAYS,
  type Row,
  type Slice,
  type Stretch,
  sliceAt,
  slicesOf,
  whole,
} from './galley.ts';
import { heightOf, rowHeight, spaceBetween } from './stacking.ts';

export interface Cut {
  /** The first slice that is not taken whole. */
  next: number;
  /** Set when that slice is a row, and is itself cut. */
  parts?: [head: Slice, tail: Slice];
}

export interface Room {
  height: number;
  /** What stands above already. */
  lead: readonly Slice[];
  /** Whether no later page would have more room, so that something must be taken. */
  isFresh: boolean;
}

/** The empty room that is accepted to keep a table's row in one piece. */
const KEEP_ROW = 100;
const TOLERANCE = 0.01;

export function takenBy({ next, parts }: Cut, stretch: Stretch): Slice[] {
  return [...slicesOf(stretch, next), ...(parts ? [parts[0]] : [])];
}

export function leftBy({ next, parts }: Cut, stretch: Stretch): Stretch {
  if (next === stretch.start && !parts) return stretch;
  return { slices: stretch.slices, start: next, tail: parts?.[1] };
}

function withCells(slice: Slice, row: Row, cells: Stretch[]): Slice {
  const part = { ...row, cells };
  return { ...slice, row: part, height: rowHeight(part, row.pageHeight) };
}

/** Cuts a row so that every cell starts in the head. */
function cutRow(slice: Slice, height: number, isFresh: boolean): Cut['parts'] {
  const { row } = slice;
  if (!row) return undefined;
  const room = { height: height - 2 * row.padding, lead: [], isFresh };
  const heads: Stretch[] = [];
  const tails: Stretch[] = [];
  for (const cell of row.cells) {
    const cut = findCut(cell, room);
    if (!isSpent(cell) && cut.next === cell.start && !cut.parts) return undefined;
    heads.push(whole(takenBy(cut, cell)));
    tails.push(leftBy(cut, cell));
  }
  if (tails.every(isSpent)) return undefined;
  return [withCells(slice, row, heads), { ...withCells(slice, row, tails), items: [] }];
}

/** How much of the stretch goes into the room. */
export function findCut(stretch: Stretch, { height, lead, isFresh }: Room): Cut {
  const { slices, start } = stretch;
  let best: Cut = { next: start };
  let above = lead.at(-1);
  let used = heightOf(lead) - spaceBetween(above, undefined);
  let leastCost = isFresh ? Infinity : Math.min(height - used, KEEP_ALWAYS - 1);
  for (let index = start; index < slices.length; index++) {
    const slice = sliceAt(stretch, index) as Slice;
    used += spaceBetween(above, slice);
    const free = height - used - spaceBetween(slice, undefined);
    if (slice.height > free + TOLERANCE) {
      const mustCut = leastCost >= KEEP_ALWAYS;
      const parts = leastCost > KEEP_ROW ? cutRow(slice, free, isFresh && index === start) : undefined;
      if (parts && (mustCut || free - parts[0].height + KEEP_ROW < leastCost)) return { next: index, parts };
      return isFresh && best.next === start ? { next: start + 1 } : best;
    }
    used += slice.height;
    above = slice;
    const cost = free - slice.height + slice.keep;
    if (cost <= leastCost) {
      best = { next: index + 1 };
      leastCost = cost;
    }
  }
  return { next: slices.length };
}
