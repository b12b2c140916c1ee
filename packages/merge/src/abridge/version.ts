// One version of a file, cut at its headings, and what is left out of it.
import { countUpTo } from '../core/sequences.ts';
import type { Span, Versions } from '../splitter.ts';
import type { Cut, Head } from './cutter.ts';

/** A heading and what follows it, up to the next. What precedes the first is a piece of level 0. */
export interface Piece extends Head, Span {
  index: number;
}

export type Three<T> = Record<keyof Versions<T>, T>;

export const NAMES = ['base', 'edited', 'fresh'] as const;

export function each<T, U>({ base, edited, fresh }: Three<T>, make: (one: T) => U): Three<U> {
  return { base: make(base), edited: make(edited), fresh: make(fresh) };
}

export function shifted<S extends Span>(spans: S[], distance: number): S[] {
  for (const span of spans) {
    span.start += distance;
    span.end += distance;
  }
  return spans;
}

export function stretchOf(spans: readonly Span[]): Span {
  return { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
}

/** Bytes that go in the place of a span. */
export interface Splice extends Span {
  bytes: Uint8Array;
}

export class Version {
  cut: Cut;
  readonly pieces: Piece[];
  private readonly byKey = new Map<string, Piece | undefined>();
  private readonly omitted: Span[] = [];
  private pins: number[] = [];

  constructor(cut: Cut) {
    this.cut = cut;
    this.pieces = [{ start: 0, level: 0, key: '' }, ...cut.heads].map(({ start, level, key }, index) => ({
      start,
      end: cut.heads[index]?.start ?? cut.bytes.length,
      level,
      key,
      index,
    }));
    for (const piece of this.pieces) this.byKey.set(piece.key, this.byKey.has(piece.key) ? undefined : piece);
  }

  has(key: string): boolean {
    return this.byKey.has(key);
  }

  /** Nothing, if several have the key. */
  find(key: string): Piece | undefined {
    return this.byKey.get(key);
  }

  bytesOf({ start, end }: Span): Buffer {
    return this.cut.bytes.subarray(start, end);
  }

  markupOf({ start, end }: Span): string {
    return this.cut.bytes.toString('latin1', start, end);
  }

  agrees(span: Span, other: Version, { start, end }: Span): boolean {
    return this.cut.bytes.compare(other.cut.bytes, start, end, span.start, span.end) === 0;
  }

  /** A piece, and its annexes. */
  spansOf(piece: Piece): Span[] {
    return [piece, ...(this.cut.annexes?.of(piece) ?? [])];
  }

  /** Whether two pieces have the same markup, but for the numbers of their annexes. */
  matches(piece: Piece, other: Version, theirs: Piece): boolean {
    const { annexes } = this.cut;
    if (!annexes) return this.agrees(piece, other, theirs);
    const [own, others] = [this.spansOf(piece), other.spansOf(theirs)];
    const isAlike = (span: Span, index: number): boolean =>
      this.agrees(span, other, others[index] as Span) ||
      annexes.unnumbered(this.markupOf(span)) === annexes.unnumbered(other.markupOf(others[index] as Span));
    return own.length === others.length && own.every(isAlike);
  }

  /** What holds one of these offsets must not be left out. */
  pin(offsets: number[]): void {
    this.pins = this.pins.concat(offsets).sort((a, b) => a - b);
  }

  isPinned({ start, end }: Span): boolean {
    return countUpTo(this.pins, end - 1) > countUpTo(this.pins, start - 1);
  }

  omit({ start, end }: Span): void {
    const last = this.omitted.at(-1);
    if (last?.end === start) last.end = end;
    else this.omitted.push({ start, end });
  }

  abridged(): Uint8Array {
    const bytes = new Uint8Array();
    return this.spliced(this.omitted.map((span) => ({ ...span, bytes })));
  }

  /** Lets go of the bytes. Only what `gist` says of other markup can still be asked. */
  release(): void {
    this.cut = { bytes: Buffer.alloc(0), heads: [], pack: Buffer.concat, gist: this.cut.gist };
  }

  spliced(splices: readonly Splice[]): Uint8Array {
    const parts: Uint8Array[] = [];
    let offset = 0;
    for (const { start, end, bytes } of splices.toSorted((a, b) => a.start - b.start)) {
      parts.push(this.cut.bytes.subarray(offset, start), bytes);
      offset = end;
    }
    parts.push(this.cut.bytes.subarray(offset));
    return this.cut.pack(parts);
  }

  /** Gives the line that a line of the abridged file has in the whole one. */
  lineFinder(): (line: number) => number {
    const linesIn = (span: Span): number => {
      const bytes = this.bytesOf(span);
      let count = 0;
      for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) count++;
      return count;
    };
    const [places, skipped] = [[1], [0]];
    let offset = 0;
    for (const span of this.omitted.toSorted((a, b) => a.start - b.start)) {
      places.push((places.at(-1) ?? 1) + linesIn({ start: offset, end: span.start }));
      skipped.push((skipped.at(-1) ?? 0) + linesIn(span));
      offset = span.end;
    }
    return (line) => line + (skipped[countUpTo(places, line) - 1] ?? 0);
  }
}

/** For each of some stretches of markup, the index of the one in the base that it equals, or that says the same. */
export function originsOf(
  texts: readonly string[],
  base: readonly string[],
  gists?: Partial<Record<'base' | 'own', Cut['gist']>>,
): (number | undefined)[] {
  const indexed = (keys: readonly (string | undefined)[]): Map<string | undefined, number> =>
    new Map(keys.map((key, index) => [key, index]));
  let byMarkup: Map<string | undefined, number> | undefined;
  let byGist: typeof byMarkup;
  let next = 0;
  const search = (text: string): number | undefined => {
    byMarkup ??= indexed(base);
    const gist = byMarkup.has(text) ? undefined : gists?.own?.(text);
    if (gist === undefined) return byMarkup.get(text);
    byGist ??= indexed(base.map((one) => gists?.base?.(one)));
    return byGist.get(gist);
  };
  return texts.map((text) => {
    const index = text === base[next] ? next : search(text);
    next = (index ?? next) + 1;
    return index;
  });
}
