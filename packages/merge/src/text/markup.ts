// The three-way merge of what is not prose: a preamble, or the tags around a paragraph.
import { common, forEachGap } from '../core/sequences.ts';

type Clash = (yours: string, theirs: string) => void;
type Settle = (base: string, yours: string, theirs: string) => string;

function mergeUnits(base: string[], yours: string[], theirs: string[], finer: Settle): string {
  const [mine, fresh] = [new Map(common(base, yours)), new Map(common(base, theirs))];
  const steady = [...mine].filter(([at]) => fresh.has(at));
  const parts: string[] = [];
  let position = 0;
  const settle = (old: string[], a: string[], b: string[]): string => {
    const [was, left, right] = [old.join(''), a.join(''), b.join('')];
    if (left === was || left === right) return right;
    if (right === was) return left;
    // Neighbouring changes, each in its own unit, do not clash; nor does an addition beside a change.
    if (old.length > 1 && a.length === old.length && b.length === old.length)
      return old.map((unit, at) => settle([unit], [a[at] as string], [b[at] as string])).join('');
    if (left.startsWith(was)) return right + left.slice(was.length);
    if (left.endsWith(was)) return left.slice(0, -was.length) + right;
    if (right.startsWith(was)) return left + right.slice(was.length);
    if (right.endsWith(was)) return right.slice(0, -was.length) + left;
    return finer(was, left, right);
  };
  const gap = (from: number, to: number): void => {
    const slice = (units: string[], places: Map<number, number>): string[] =>
      units.slice((places.get(from - 1) ?? -1) + 1, places.get(to) ?? units.length);
    parts.push(base.slice(position, from).join(''));
    parts.push(settle(base.slice(from, to), slice(yours, mine), slice(theirs, fresh)));
    position = to;
  };
  // One side or the other has a gap wherever the sum of their positions has one.
  const sums = steady.map(([at, y], index): [number, number] => [at, y + (fresh.get(at) ?? 0) - index]);
  const ends: [number, number] = [base.length, yours.length + theirs.length - steady.length];
  forEachGap(sums, ends, ([from], [to]) => gap(from, to));
  return parts.join('') + base.slice(position).join('');
}

function merge(unit: RegExp, base: string, yours: string, theirs: string, finer: Settle): string {
  if (yours === base || yours === theirs) return theirs;
  if (theirs === base) return yours;
  const units = (text: string): string[] => text.match(unit) ?? [];
  return mergeUnits(units(base), units(yours), units(theirs), finer);
}

/** Where both sides changed the same token the user's stays, and `clash` is told. */
export function mergeMarkup(base: string, yours: string, theirs: string, clash?: Clash): string {
  return merge(/[\w.:~%#/-]+|\s+|\S/gu, base, yours, theirs, (_, left, right) => {
    clash?.(left, right);
    return left;
  });
}

/** The same, by lines first. Lines that clash stay as the user has them. */
export function mergeLines(base: string, yours: string, theirs: string, clash?: Clash): string {
  return merge(/[^\n]*\n|[^\n]+/g, base, yours, theirs, (was, left, right) => {
    let clean = true;
    const merged = mergeMarkup(was, left, right, () => {
      clean = false;
    });
    if (!clean) clash?.(left, right);
    return clean ? merged : left;
  });
}
