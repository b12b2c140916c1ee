// Comparison of lists, in close to linear time.
import Comparison from 'diff3/onp.js';

export type Pair = [number, number];

/** The longest run of items whose ranks rise. */
export function rising<T>(items: readonly T[], rank: (item: T) => number): T[] {
  interface Link {
    item: T;
    rank: number;
    before: Link | undefined;
  }
  const tails: Link[] = [];
  for (const item of items) {
    const value = rank(item);
    let low = 0;
    for (let high = tails.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((tails[middle] as Link).rank < value) low = middle + 1;
      else high = middle;
    }
    tails[low] = { item, rank: value, before: tails[low - 1] };
  }
  const run: T[] = [];
  for (let link = tails.at(-1); link; link = link.before) run.push(link.item);
  return run.reverse();
}

/** How many of some rising numbers are at most `limit`. */
export function countUpTo(numbers: readonly number[], limit: number): number {
  let low = 0;
  for (let high = numbers.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((numbers[middle] as number) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function groupBy<T, K>(items: Iterable<T>, key: (item: T) => K | undefined): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const name = key(item);
    if (name === undefined) continue;
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return groups;
}

/** Pairs the items whose key occurs once on each side. */
export function uniquePairs<T>(
  a: Iterable<T>,
  b: Iterable<T>,
  key: (item: T) => string | undefined,
): [T, T][] {
  const others = groupBy(b, key);
  return [...groupBy(a, key)].flatMap(([name, group]): [T, T][] => {
    const other = others.get(name);
    return group.length === 1 && other?.length === 1 ? [[group[0] as T, other[0] as T]] : [];
  });
}

/** Calls `visit` with each stretch that lies between rising pairs and is not empty on both sides. */
export function forEachGap(pairs: readonly Pair[], ends: Pair, visit: (from: Pair, to: Pair) => void): void {
  let from: Pair = [0, 0];
  for (const to of [...pairs, ends]) {
    if (to[0] > from[0] || to[1] > from[1]) visit(from, to);
    from = [to[0] + 1, to[1] + 1];
  }
}

/** The comparison is quadratic at worst, so lists beyond this product of lengths are cut up first. */
const LARGEST_COMPARISON = 1_000_000;

/** The positions of a common subsequence. */
export function common(a: readonly string[], b: readonly string[]): Pair[] {
  if (a.length * b.length <= LARGEST_COMPARISON) return compare(a, b);
  const numbered = (list: readonly string[]): [number, string][] => [...list.entries()];
  const unique = uniquePairs(numbered(a), numbered(b), ([, key]) => key).map(([x, y]): Pair => [x[0], y[0]]);
  const anchors = rising(unique, ([, y]) => y);
  const pairs = [...anchors];
  forEachGap(anchors, [a.length, b.length], (from, to) => {
    for (const [x, y] of compare(a.slice(from[0], to[0]), b.slice(from[1], to[1])))
      pairs.push([from[0] + x, from[1] + y]);
  });
  return pairs.sort((p, q) => p[0] - q[0]);
}

function compare(a: readonly string[], b: readonly string[]): Pair[] {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  while (head < shorter && a[head] === b[head]) head++;
  let tail = 0;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const [left, right] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
  const size = left.length * right.length;
  const differences =
    size === 0 || size > LARGEST_COMPARISON
      ? [{ file1: [0, left.length] as Pair, file2: [0, right.length] as Pair }]
      : new Comparison(left, right).compose();
  const pairs: Pair[] = [];
  let [x, y] = [0, 0];
  for (const { file1, file2 } of differences) {
    while (x < head + file1[0]) pairs.push([x++, y++]);
    x += file1[1];
    y += file2[1];
  }
  while (x < a.length) pairs.push([x++, y++]);
  return pairs;
}

export function tally(items: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** Takes one from a count, and tells whether there was one. */
export function take(counts: Map<string, number>, item: string): boolean {
  const count = counts.get(item) ?? 0;
  if (count > 0) counts.set(item, count - 1);
  return count > 0;
}

/** The items of `a` that are left when each item of `b` has taken one like it away. */
export function surplus(a: readonly string[], b: readonly string[]): string[] {
  const counts = tally(b);
  return a.filter((item) => !take(counts, item));
}

/** The share of their items that two lists have in common, in any order. */
export function likeness(a: readonly string[], b: readonly string[]): number {
  const total = a.length + b.length;
  return total === 0 ? 0 : (2 * (a.length - surplus(a, b).length)) / total;
}

const CLEAR_LEAD = 0.05;

/** The pairs that reach a score, and in which each is clearly the other's best. */
export function clearPairs<T>(candidates: readonly { a: T; b: T; score: number }[], least: number): [T, T][] {
  const ranked = candidates.toSorted((p, q) => q.score - p.score);
  const [ofA, ofB] = [groupBy(ranked, ({ a }) => a), groupBy(ranked, ({ b }) => b)];
  const clear = ranked.filter(
    (candidate) =>
      candidate.score >= least &&
      [ofA.get(candidate.a), ofB.get(candidate.b)].every(
        (rivals) => rivals?.[0] === candidate && candidate.score - (rivals[1]?.score ?? 0) >= CLEAR_LEAD,
      ),
  );
  return clear.map(({ a, b }) => [a, b]);
}
