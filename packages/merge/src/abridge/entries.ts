// Chooses the entries to leave out. What remains is a manual like any other, with fewer entries: only a whole
// subtree goes, and only if the heading after it is a steady one of its level, before which it can be put back.
import { rising } from '../core/sequences.ts';
import type { Piece, Three, Version } from './version.ts';

/** Entries that follow each other in every version, and the one that follows them and stays. */
export interface Run {
  pieces: Three<Piece>[];
  next: string;
}

/** The piece that has a key in each version. */
export function piecesNamed(versions: Three<Version>, key: string): Three<Piece> | undefined {
  const [base, edited, fresh] = [
    versions.base.find(key),
    versions.edited.find(key),
    versions.fresh.find(key),
  ];
  return base && edited && fresh && { base, edited, fresh };
}

function isSteady({ base, edited, fresh }: Three<Version>, pieces: Three<Piece>): boolean {
  const { level } = pieces.base;
  if (level === 0 || pieces.edited.level !== level || !base.matches(pieces.base, fresh, pieces.fresh))
    return false;
  if (base.matches(pieces.base, edited, pieces.edited)) return true;
  const gist = edited.cut.gist?.(edited.markupOf(pieces.edited));
  return gist !== undefined && gist === base.cut.gist?.(base.markupOf(pieces.base));
}

/** The entries that nobody changed, by their keys. */
export function steadyIn(versions: Three<Version>): Map<string, Three<Piece>> {
  const steady = new Map<string, Three<Piece>>();
  for (const { key } of versions.base.pieces) {
    const pieces = piecesNamed(versions, key);
    if (pieces && isSteady(versions, pieces)) steady.set(key, pieces);
  }
  return steady;
}

/** The merge takes the smaller side of a move for the one that moved, so enough of the larger side must stay. */
export function aroundMoves(base: Version, other: Version): string[] {
  const order = other.pieces.flatMap(({ key }) => (other.find(key) && base.find(key)) ?? []);
  const unmoved = new Set(rising(order, ({ index }) => index));
  if (unmoved.size === order.length) return [];
  const kept = new Set(order.filter((piece) => !unmoved.has(piece)));
  for (const pieces of [order, order.toSorted((a, b) => a.index - b.index)]) {
    let length = 0;
    for (const [index, piece] of pieces.entries()) {
      length = unmoved.has(piece) ? 0 : length + 1;
      const next = pieces[index + 1];
      if (length === 0 || (next && !unmoved.has(next))) continue;
      for (const near of pieces.slice(Math.max(0, index - 2 * length), index + length + 2)) kept.add(near);
    }
  }
  return [...kept].map(({ key }) => key);
}

export function runsIn(
  { base, edited }: Three<Version>,
  steady: ReadonlyMap<string, Three<Piece>>,
  kept: ReadonlySet<string>,
): Run[] {
  const all = base.pieces.map(({ key }) => steady.get(key));
  const canGo = all.map((pieces, index) => {
    const next = all[index + 1];
    return (
      pieces !== undefined &&
      !kept.has(pieces.base.key) &&
      next?.edited.index === pieces.edited.index + 1 &&
      next.fresh.index === pieces.fresh.index + 1 &&
      !edited.spansOf(pieces.edited).some((span) => edited.isPinned(span))
    );
  });
  const levelAt = (index: number): number => base.pieces[index]?.level ?? 0;
  /** The end of the subtree that starts at an index, if it can go. */
  const endOf = (first: number): number | undefined => {
    for (let index = first; canGo[index]; index++)
      if (levelAt(index + 1) <= levelAt(first))
        return levelAt(index + 1) === levelAt(first) ? index + 1 : undefined;
    return undefined;
  };
  const runs: Run[] = [];
  for (let index = 0; index < all.length; index++) {
    const first = index;
    for (let end = endOf(index); end; end = endOf(index)) index = end;
    if (index > first)
      runs.push({ pieces: all.slice(first, index) as Three<Piece>[], next: base.pieces[index]?.key ?? '' });
  }
  return runs;
}
