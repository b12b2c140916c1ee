// Keeps the entries that the source does not have under the headings that they were under.
import type { Entry } from './entries.ts';
import type { Trio } from './layout.ts';
import { groupBy } from './sequences.ts';

/** An entry in the order of the merged files. */
export interface Slot<E> {
  trio: Trio<E>;
  level: number;
  /** Whether it stays where the edited file has it. */
  fixed: boolean;
}

/** For each slot, where the entries below it end. */
function endsOf(slots: readonly Slot<Entry>[]): number[] {
  const ends = slots.map(() => slots.length);
  const open: number[] = [];
  for (const [index, { level }] of slots.entries()) {
    while ((slots[open.at(-1) ?? -1]?.level ?? -1) >= level) ends[open.pop() as number] = index;
    open.push(index);
  }
  return ends;
}

/** Puts each floating entry after the nearest one before it that is still under the same heading. */
export function withFloating<E extends Entry>(
  slots: readonly Slot<E>[],
  edited: readonly E[],
  floating: ReadonlyMap<Entry | undefined, Trio<E>>,
): Slot<E>[] {
  const places = new Map<Entry | undefined, number>(slots.map(({ trio }, index) => [trio.edited, index]));
  const ends = endsOf(slots);
  /** By heading, the place of the last entry so far that stays below it. */
  const latest = new Map<Entry | undefined, number>();
  const placeOf = ({ parent, level }: Entry): number => {
    const top = places.get(parent) as number;
    const isPassed = (slot: Slot<E>): boolean =>
      slot.level > level || (slot.level === level && (!slot.trio.edited || slot.fixed !== slots[top]?.fixed));
    let at = (latest.get(parent) ?? top) + 1;
    while (at < (ends[top] ?? 0) && isPassed(slots[at] as Slot<E>)) at++;
    return at;
  };
  const rootOf = (entry: Entry): Entry =>
    floating.has(entry.parent) ? rootOf(entry.parent as Entry) : entry;
  const groups = new Map<Entry, { before: number; level: number; entries: E[] }>();
  for (const entry of edited) {
    const at = places.get(entry);
    for (let above = entry.parent; above && at !== undefined; above = above.parent) {
      const top = places.get(above) ?? slots.length;
      if (top < at && at < (ends[top] ?? 0) && slots[at]?.fixed === slots[top]?.fixed) latest.set(above, at);
    }
    if (!floating.has(entry)) continue;
    const root = rootOf(entry);
    const group = groups.get(root) ?? { before: placeOf(root), level: root.level, entries: [] };
    groups.set(root, group);
    group.entries.push(entry);
  }
  const waiting = groupBy(groups.values(), ({ before }) => before);
  return slots.flatMap((slot, index) => [
    slot,
    ...(waiting.get(index + 1) ?? [])
      .sort((a, b) => b.level - a.level)
      .flatMap(({ entries }) => entries)
      .map((entry) => ({ trio: floating.get(entry) as Trio<E>, level: entry.level, fixed: false })),
  ]);
}
