// Leaves the steady rows out of an entry's long tables. The last row of each run stays, and marks its place.
import { groupBy, tally } from '../core/sequences.ts';
import type { Span } from '../splitter.ts';
import { type Cutter, Unfit } from './cutter.ts';
import {
  originsOf,
  type Piece,
  type Splice,
  shifted,
  stretchOf,
  type Three,
  type Version,
} from './version.ts';

/** So many rows open a run and stay, and in all two more for each that differs, so that tables still resemble each other. */
const MARGIN = 2;

interface Rows {
  spans: Span[];
  texts: string[];
}

function rowsOf(cutter: Cutter, version: Version, piece: Piece): Rows {
  const parts = version.spansOf(piece).map((part) => {
    const markup = version.markupOf(part);
    const spans = cutter.rows(markup);
    return {
      texts: spans.map(({ start, end }) => markup.slice(start, end)),
      spans: shifted(spans, part.start),
    };
  });
  return { spans: parts.flatMap(({ spans }) => spans), texts: parts.flatMap(({ texts }) => texts) };
}

function tablesIn({ spans }: Rows): number {
  return spans.filter(({ start }, index) => spans[index - 1]?.end !== start).length;
}

/** Where a version has each row of the base. Nothing, if it has them in another order, or one of them twice. */
function placesOf(origins: (number | undefined)[], isUnique: boolean[]): Map<number, number> | undefined {
  const places = new Map<number, number>();
  let last = -1;
  for (const [place, origin] of origins.entries()) {
    if (origin === undefined || !isUnique[origin]) continue;
    if (origin <= last) return undefined;
    places.set(origin, place);
    last = origin;
  }
  return places;
}

/** Gives what puts the rows back into the merged file, if it left any out. */
export function omitRows(
  cutter: Cutter,
  { base, edited, fresh }: Three<Version>,
  pieces: Three<Piece>,
): ((merged: Version) => Splice[]) | undefined {
  const old = rowsOf(cutter, base, pieces.base);
  if (old.spans.length < MARGIN + 2) return undefined;
  const [mine, theirs] = [rowsOf(cutter, edited, pieces.edited), rowsOf(cutter, fresh, pieces.fresh)];
  // Which part of a table that the user cut in two is the old one depends on their lengths.
  if (tablesIn(mine) > tablesIn(old)) return undefined;
  const counts = tally(old.texts);
  const isUnique = old.texts.map((text) => counts.get(text) === 1);
  const origins = [
    originsOf(mine.texts, old.texts, { base: base.cut.gist, own: edited.cut.gist }),
    originsOf(theirs.texts, old.texts),
  ];
  const [inEdited, inFresh] = origins.map((some) => placesOf(some, isUnique));
  if (!inEdited || !inFresh) return undefined;
  const rows = old.spans.map((span, index): Three<Span> | undefined => {
    const [own, now] = [mine.spans[inEdited.get(index) ?? -1], theirs.spans[inFresh.get(index) ?? -1]];
    return own && now && !edited.isPinned(own) ? { base: span, edited: own, fresh: now } : undefined;
  });
  const added = origins.flat().filter((origin) => origin === undefined).length;
  const removed = rows.filter((row, index) => !row && isUnique[index]).length;
  const touch = (a: Three<Span> | undefined, b: Three<Span> | undefined): boolean =>
    a !== undefined &&
    a.base.end === b?.base.start &&
    a.edited.end === b.edited.start &&
    a.fresh.end === b.fresh.start;
  const starts = rows.filter((row, index) => !touch(rows[index - 1], row) && touch(row, rows[index + 1]));
  const margin = MARGIN + Math.ceil((2 * Math.max(added, removed)) / Math.max(starts.length, 1));
  const runs: { span: Span; next: string }[] = [];
  for (let last = 0; last < rows.length; last++) {
    const first = last;
    while (touch(rows[last], rows[last + 1])) last++;
    const run = rows.slice(first + margin, last) as Three<Span>[];
    if (run.length === 0) continue;
    const span = stretchOf(run.map((row) => row.edited));
    base.omit(stretchOf(run.map((row) => row.base)));
    fresh.omit(stretchOf(run.map((row) => row.fresh)));
    edited.omit(span);
    runs.push({ span, next: base.markupOf(old.spans[last] as Span) });
  }
  return runs.length > 0 ? restorer(cutter, { base, edited }, pieces.base.key, runs) : undefined;
}

function restorer(
  cutter: Cutter,
  { base, edited }: Record<'base' | 'edited', Version>,
  key: string,
  runs: { span: Span; next: string }[],
): (merged: Version) => Splice[] {
  return (merged) => {
    const piece = merged.find(key);
    if (!piece) throw new Unfit();
    const { spans, texts } = rowsOf(cutter, merged, piece);
    const marks = runs.map(({ next }) => next);
    const origins = originsOf(texts, marks, { base: base.cut.gist, own: merged.cut.gist });
    const places = groupBy(spans.keys(), (place) => origins[place]);
    return runs.map(({ span }, index) => {
      const [place = -1, copy] = places.get(index) ?? [];
      const row = spans[place];
      if (!row || copy !== undefined) throw new Unfit();
      return { start: row.start, end: row.start, bytes: edited.bytesOf(span) };
    });
  };
}
