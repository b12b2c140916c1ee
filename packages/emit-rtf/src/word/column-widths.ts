import { sum } from '@george/model';
import { STEP } from './base-styles.ts';
import type { Extent } from './measure.ts';

/** Columns of names come in few widths, so that the tables on a page tend to line up. */
const NARROWEST_NAMES = STEP * 5;
/** The share of a table that names may take: as a rule, and to save a long name from breaking. */
const NAMES_SHARE = { usual: 0.42, most: 0.7 };
/** A value such as `(1u << 12)` stays on one line. */
const SHORT_VALUE_SHARE = 0.16;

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

/** Every column gets its longest word if it can; the rest goes to those that would still wrap. */
function fit(columns: Extent[], room: number): number[] {
  const least = columns.map((column) => column.least);
  if (sum(least) >= room) return capWidest(least, room);
  const wishes = columns.map((column) => column.most - column.least);
  return capWidest(wishes, room - sum(least)).map((extra, index) => extra + (least[index] ?? 0));
}

export function widthsByContent(columns: Extent[], room: number): number[] {
  const widths = fit(columns, room);
  const scale = room / sum(widths);
  return widths.map((width) => width * scale);
}

/** Names stay on one line as far as they can, and the description takes what is left. */
export function widthsForNames(columns: Extent[], room: number): number[] {
  const names = columns.slice(0, -1).map(({ least, most }, index) => ({
    least: index > 0 && most <= room * SHORT_VALUE_SHARE ? most : least,
    most: Math.max(index ? 0 : NARROWEST_NAMES, Math.ceil(most / STEP) * STEP),
  }));
  const unbroken = sum(names.map(({ least }) => least));
  // A name that will be cut in any case has no claim to squeeze the description.
  const claim = unbroken <= room * NAMES_SHARE.most ? unbroken : room / 2;
  const widths = fit(names, Math.max(room * NAMES_SHARE.usual, claim));
  return [...widths, room - sum(widths)];
}
