// All that a format adds so that its files can be abridged. A cutter scans, and does not parse: where it is
// wrong, the file is merged whole. Markup has one character for each byte.
import type { Span } from '../splitter.ts';

/** Where a heading's markup starts. */
export interface Head {
  start: number;
  level: number;
  /** Its anchor or, in a format that has none, its text. */
  key: string;
}

/** Markup that belongs to an entry but lies elsewhere, under a number that any build may change. */
export interface Annexes {
  of(entry: Span): Span[];
  unnumbered(markup: string): string;
  /** Where one that was left out of this file goes back. */
  placeFor(annex: Buffer): number;
}

export interface Cut {
  bytes: Buffer;
  heads: Head[];
  /** The file, with these in place of `bytes`. */
  pack(parts: readonly Uint8Array[]): Uint8Array;
  /** The offsets of what an editor must see wherever it stands, such as a section break or the highest id. */
  pins?(): number[];
  /** What some markup says, less all that a save changes. Nothing, unless it is plain text in paragraphs and rows. */
  gist?(markup: string): string | undefined;
  annexes?: Annexes;
  /** Where an editor mends links that lead nowhere: the names that they can lead to. */
  bookmarks?(): string[];
}

/** A line of the contents or an index. */
export interface Line extends Span {
  /** That of the heading that it leads to. A line with none is always kept. */
  key: string | undefined;
}

export interface List {
  isContents: boolean;
  lines: Line[];
}

export interface Cutter {
  /** Nothing, if the file cannot be abridged. */
  open(content: Uint8Array): Cut | undefined;
  /** The rows of an entry's tables. */
  rows(markup: string): Span[];
  /** The first generated list of an entry. */
  list?(markup: string): List | undefined;
  /** Where an editor restyles the lines of a list: captures all in which two lines of one style differ. */
  variable?: RegExp;
}

/** The files cannot be abridged after all. */
export class Unfit extends Error {}

export function offsetsOf(bytes: Buffer, ...signs: string[]): number[] {
  const offsets: number[] = [];
  for (const sign of signs) {
    const wanted = Buffer.from(sign, 'latin1');
    for (let at = bytes.indexOf(wanted); at >= 0; at = bytes.indexOf(wanted, at + wanted.length))
      offsets.push(at);
  }
  return offsets;
}

export function spansOf(markup: string, pattern: RegExp): Span[] {
  return Array.from(markup.matchAll(pattern), ({ 0: text, index }) => ({
    start: index,
    end: index + text.length,
  }));
}

/** The spans from an opening to the next closing that have no other opening in them. */
export function spansBetween(markup: string, opening: RegExp, closing: string): Span[] {
  const starts = Array.from(markup.matchAll(opening), ({ index }) => index);
  let end = 0;
  return starts.flatMap((start, index) => {
    if (end <= start) end = markup.indexOf(closing, start) + closing.length;
    if (end < closing.length) end = Number.POSITIVE_INFINITY;
    return end <= (starts[index + 1] ?? markup.length) ? { start, end } : [];
  });
}
