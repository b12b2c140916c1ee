// The base's id, in a custom property: the one place that both Word and LibreOffice keep.
import { createHash } from 'node:crypto';
import { asBuffer } from '../text/bytes.ts';
import { latin1 } from '../text/stamp.ts';
import { findGroup } from './tokens.ts';

const PROPERTY = /(\{\\propname\s+george-base\}\s*\\proptype\d+\s*\{\\staticval\s+)([\da-f]*)/;

export function readId(rtf: string): string | undefined {
  return PROPERTY.exec(rtf)?.[2] || undefined;
}

/** Adds entries to a table of the header. A missing table goes after the first of `neighbours` that is there. */
export function withEntries(rtf: string, table: string, entries: string, neighbours: string[] = []): string {
  if (entries === '') return rtf;
  const name = table.replace(/^\*\\/, '');
  const found = findGroup(rtf, name);
  if (found) return rtf.slice(0, found.end - 1) + entries + rtf.slice(found.end - 1);
  const neighbour = [...neighbours, 'stylesheet', 'colortbl', 'fonttbl'].find((other) =>
    findGroup(rtf, other),
  );
  const at = findGroup(rtf, neighbour ?? name)?.end ?? /^\{(?:\\(?!par)\w+\s?)*/.exec(rtf)?.[0].length;
  return `${rtf.slice(0, at)}{\\${table}${entries}}${rtf.slice(at)}`;
}

export function withId(rtf: string, id: string): string {
  if (PROPERTY.test(rtf)) return rtf.replace(PROPERTY, (_, lead: string) => lead + id);
  return withEntries(rtf, '*\\userprops', `{\\propname george-base}\\proptype30{\\staticval ${id}}`, [
    'info',
  ]);
}

export function handles(path: string): boolean {
  return /\.rtf$/i.test(path);
}

/** The tables and properties, and the rest, which may be too long to copy for nothing. */
function parted(content: Uint8Array): [header: string, rest: Uint8Array] {
  const section = asBuffer(content).indexOf('\\sectd');
  const end = section < 0 ? content.length : section;
  return [latin1(content.subarray(0, end)), content.subarray(end)];
}

/** Of the file with an empty id, so that a stamped file can be checked against it. */
function idOf(header: string, rest: Uint8Array): string {
  return createHash('sha256').update(withId(header, ''), 'latin1').update(rest).digest('hex').slice(0, 32);
}

export function stamp(content: Uint8Array): Uint8Array {
  const [header, rest] = parted(content);
  return Buffer.concat([Buffer.from(withId(header, idOf(header, rest)), 'latin1'), rest]);
}

export function isPristine(content: Uint8Array): boolean {
  const [header, rest] = parted(content);
  const id = readId(header);
  return id !== undefined && id === idOf(header, rest);
}

export function baseIdOf(content: Uint8Array): string | undefined {
  return readId(parted(content)[0]) ?? readId(latin1(content));
}
