// What the cutters of text formats share.
import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../text/bytes.ts';
import { type Cut, type Head, type Line, type List, offsetsOf } from './cutter.ts';

/** The most that a heading's markup is taken to fill. */
const LONGEST_HEADING = 2000;

function replaced(bytes: Buffer, old: string, text: string): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll(old, text), 'latin1');
}

/** A file in UTF-8 whose lines all end alike. `pinned` has signs of what must be kept. */
export function openText(
  content: Uint8Array,
  headsIn: (bytes: Buffer) => Head[],
  pinned: string[] = [],
): Cut | undefined {
  const given = asBuffer(content);
  if (!isUtf8(given) || given.includes(0)) return undefined;
  const hasReturns = given.includes('\r');
  const bytes = hasReturns ? replaced(given, '\r\n', '\n') : given;
  const ended = (plain: Buffer): Buffer => (hasReturns ? replaced(plain, '\n', '\r\n') : plain);
  if (hasReturns && (bytes.includes('\r') || !ended(bytes).equals(given))) return undefined;
  return {
    bytes,
    heads: headsIn(bytes),
    pack: (parts) => ended(Buffer.concat(parts)),
    pins: () => offsetsOf(bytes, ...pinned),
  };
}

/** Reads a heading from the start of each line that holds a sign. By default the pattern gives level and key. */
export function headsAt(
  bytes: Buffer,
  signs: string[],
  pattern: RegExp,
  read = ([, level, key = '']: string[]): Omit<Head, 'start'> => ({ level: Number(level), key }),
): Head[] {
  const heads: Head[] = [];
  for (const at of offsetsOf(bytes, ...signs).sort((a, b) => a - b)) {
    const start = bytes.lastIndexOf(10, Math.max(0, at - 1)) + 1;
    const found = pattern.exec(bytes.toString('latin1', start, start + LONGEST_HEADING));
    if (!found || heads.at(-1)?.start === start) continue;
    const { level, key } = read(found);
    // A copy lets the rest of the text go.
    heads.push({ start, level, key: Buffer.from(key, 'latin1').toString('latin1') });
  }
  return heads;
}

/** The lines that a pattern finds in a stretch of markup. Its first group is the key. */
export function linesIn(markup: string, pattern: RegExp, from = 0, to = markup.length): Line[] {
  return Array.from(markup.slice(from, to).matchAll(pattern), ({ 0: text, 1: key, index }) => ({
    start: from + index,
    end: from + index + text.length,
    key,
  }));
}

/** The list in a format whose lines have a tag. `patternOf` finds those of one tag. */
export function taggedList(markup: string, patternOf: (tag: string) => RegExp): List | undefined {
  const tag = ['ContentsLine', 'IndexLine'].find(
    (name) => markup.includes(name) && patternOf(name).test(markup),
  );
  return tag ? { isContents: tag === 'ContentsLine', lines: linesIn(markup, patternOf(tag)) } : undefined;
}
