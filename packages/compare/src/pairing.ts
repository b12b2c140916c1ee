// Pairs drawn from two lists. A tie is never broken, so the order of the lists does not matter.

export type Sides<T> = [before: T, after: T];
export type Pair<T> = [T, T];

/** A clue that would give more pairs than this tells nothing, and trying them all would be quadratic. */
const MOST_PAIRS_FOR_A_CLUE = 64;

/** Groups both lists by the keys of their items. */
export function grouped<T>(
  [before, after]: Sides<readonly T[]>,
  keys: (item: T) => readonly string[],
): Sides<T[]>[] {
  if (before.length === 0 || after.length === 0) return [];
  const groups = new Map<string, Sides<T[]>>();
  for (const item of before)
    for (const key of keys(item)) {
      const group = groups.get(key);
      if (group) group[0].push(item);
      else groups.set(key, [[item], []]);
    }
  for (const item of after) for (const key of keys(item)) groups.get(key)?.[1].push(item);
  return [...groups.values()].filter((group) => group[1].length > 0);
}

/** The two items, if each side has just one. */
export function onlyPair<T>([before, after]: Sides<readonly T[]>): Pair<T> | undefined {
  return before.length === 1 && after.length === 1 ? [before[0] as T, after[0] as T] : undefined;
}

/** Pairs the items whose key occurs once on each side. */
export function uniquePairs<T>(sides: Sides<readonly T[]>, key: (item: T) => string | undefined): Pair<T>[] {
  const keys = (item: T): string[] => {
    const found = key(item);
    return found === undefined ? [] : [found];
  };
  return grouped(sides, keys)
    .map(onlyPair)
    .filter((pair) => pair !== undefined);
}

/** Each pair that has a rare clue in common, once. */
export function candidates<T>(sides: Sides<readonly T[]>, clues: (item: T) => readonly string[]): Pair<T>[] {
  const found = new Map<T, Set<T>>();
  for (const [before, after] of grouped(sides, clues)) {
    if (before.length * after.length > MOST_PAIRS_FOR_A_CLUE) continue;
    for (const a of before) {
      const others = found.get(a) ?? new Set();
      for (const b of after) others.add(b);
      found.set(a, others);
    }
  }
  return [...found].flatMap(([a, others]) => [...others].map((b): Pair<T> => [a, b]));
}

/** The pairs that score above zero, and more than `lead` above every rival of either item. */
export function clearPairs<T>(
  pairs: readonly Pair<T>[],
  score: (a: T, b: T) => number,
  lead: number,
): Pair<T>[] {
  const scored = pairs.map((pair) => ({ pair, value: score(...pair) })).filter(({ value }) => value > 0);
  const best = new Map<T, [first: number, second: number]>();
  for (const { pair, value } of scored)
    for (const item of pair) {
      const [first, second] = best.get(item) ?? [-Infinity, -Infinity];
      best.set(item, value > first ? [value, first] : [first, Math.max(second, value)]);
    }
  return scored
    .filter(({ pair, value }) => pair.every((item) => value - lead > (best.get(item)?.[1] ?? 0)))
    .map(({ pair }) => pair);
}

export function countIn(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
