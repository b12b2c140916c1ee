import type { Diagnostic } from '@george/model';
import { digest } from './keys.ts';

// The stored cache: a line with a digest of the rest, a line of JSON that lists the entries, and their records.

/** What is kept of one file. */
export interface Entry {
  path: string;
  /** Digests of its own text and language, and of its preprocessing's `Trace`. */
  own: string;
  trace: string;
  /** The paths of the files whose macros it was the first to ask for. */
  loaded: string[];
  /** The preprocessor's. */
  messages: Diagnostic[];
  record: Uint8Array;
}

export interface Contents {
  /** What every entry depends on: george's build, and the options of the parser. */
  maker: string;
  surroundings: string | undefined;
  entries: Entry[];
}

type Listing = Omit<Contents, 'entries'> & { entries: (Omit<Entry, 'record'> & { record: number })[] };

const FIRST_LINE = digest('').length + 1;

export function pack({ maker, surroundings, entries }: Contents): Uint8Array {
  const sized = entries.map((entry) => ({ ...entry, record: entry.record.length }));
  const listing: Listing = { maker, surroundings, entries: sized };
  const head = Buffer.from(`${'\n'.padStart(FIRST_LINE)}${JSON.stringify(listing)}\n`);
  const bytes = Buffer.concat([head, ...entries.map(({ record }) => record)]);
  bytes.write(digest(bytes.subarray(FIRST_LINE)));
  return bytes;
}

/** Undefined if it is damaged, or of another maker. */
export function unpack(stored: Uint8Array, maker: string): Contents | undefined {
  const bytes = Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  const start = `${digest(bytes.subarray(FIRST_LINE))}\n{"maker":${JSON.stringify(maker)},`;
  if (bytes.toString('utf8', 0, Buffer.byteLength(start)) !== start) return undefined;
  let end = bytes.indexOf('\n', FIRST_LINE) + 1;
  const listing: Listing = JSON.parse(bytes.toString('utf8', FIRST_LINE, end));
  const entries = listing.entries.map((entry) => {
    end += entry.record;
    return { ...entry, record: bytes.subarray(end - entry.record, end) };
  });
  return { ...listing, entries };
}
