// Bytes to text with plain line ends, and back to the bytes that the file had.
import { isUtf8 } from 'node:buffer';
import {
  codePageOf,
  type Diagnostic,
  encodingDoubt,
  fittingEncodings,
  fromCodePage,
  UserError,
  utf16Encoding,
} from '@george/model';
import { damaged } from '../damage.ts';
import { asBuffer, fromBytes, toBytes } from './bytes.ts';
import { inCodePage } from './code-pages.ts';
import { fromUtf8 } from './large.ts';

/** Why Windows-1252 looks wrong. */
interface Doubt {
  line: number;
  message: string;
  /** The encodings that the file is valid in. */
  fitting: string[];
}

interface Charset {
  /** `mixed` is UTF-8 with other bytes in it. */
  name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'mixed' | { codePage: string };
  doubt?: Doubt | undefined;
}

export interface Encoding {
  charset: Charset;
  raw: boolean;
  marked: boolean;
  lineEnd: string;
  /** The lines that end in another way than most. */
  oddLines: Map<string, string>;
}

export interface Reading {
  /**
   * Set for a format whose source has a character for each byte of UTF-8. It matches a file with binary parts,
   * which is taken as it is.
   */
  raw?: RegExp | undefined;
  /** The encoding of a file that is not Unicode. */
  given?: string | undefined;
}

const BOM = '\ufeff';

function charsetOf(bytes: Buffer, { raw, given }: Reading): Charset {
  const wide = utf16Encoding(bytes);
  if (wide || isUtf8(bytes)) return { name: wide ?? 'utf-8' };
  if (bytes.includes(0) || raw?.test(bytes.toString('latin1'))) return { name: 'mixed' };
  const codePage = codePageOf(bytes, given);
  if (codePage) return { name: { codePage } };
  const found = encodingDoubt(bytes);
  const doubt = found && {
    ...found,
    fitting: fittingEncodings(bytes).filter((name) => codePageOf(bytes, name)),
  };
  // Read as an older encoding, the good characters of a damaged file would all look edited.
  const hasUtf8 = /[^\0-\x7f\ufffd]/.test(bytes.toString());
  return { name: hasUtf8 ? 'mixed' : { codePage: 'windows-1252' }, doubt };
}

function unknownEncoding({ line, fitting }: Doubt): UserError {
  const remedy =
    fitting.length > 0 ? `set \`encoding\` (it is valid as ${fitting.join(', ')})` : 'save it as UTF-8';
  const message = `this file is left as it was, since not all of it is UTF-8, and Windows-1252 looks wrong; ${remedy}`;
  return new UserError('doubtful-encoding', message, { line });
}

export function encodingWarning(content: Uint8Array, reading: Reading): Diagnostic | undefined {
  const { doubt } = charsetOf(asBuffer(content), reading);
  return doubt && { line: doubt.line, level: 'warning', code: 'doubtful-encoding', message: doubt.message };
}

function textIn(bytes: Buffer, { name, doubt }: Charset): string {
  if (typeof name === 'object') return fromCodePage(bytes, name.codePage);
  if (name === 'utf-8') return fromUtf8(bytes);
  if (name === 'mixed') {
    if (bytes.includes(0)) throw notText();
    throw doubt?.fitting.length ? unknownEncoding(doubt) : damaged('it mixes UTF-8 with other bytes');
  }
  if (bytes.length % 2 === 1) throw damaged('its UTF-16 is cut short');
  return (name === 'utf-16le' ? bytes : Buffer.from(bytes).swap16()).toString('utf16le');
}

function notText(): UserError {
  return damaged('it holds bytes that are not text');
}

function isBytewise({ name }: Charset): boolean {
  return name === 'utf-8' || name === 'mixed';
}

function bytewise(bytes: Buffer, charset: Charset): string {
  return isBytewise(charset) ? bytes.toString('latin1') : toBytes(textIn(bytes, charset));
}

export function decode(content: Uint8Array, reading: Reading): { source: string; encoding: Encoding } {
  const bytes = asBuffer(content);
  const charset = charsetOf(bytes, reading);
  const raw = reading.raw !== undefined;
  const text = raw ? bytewise(bytes, charset) : textIn(bytes, charset);
  if (text.includes('\0')) throw notText();
  const marked = text.startsWith(BOM);
  const source = marked ? text.slice(1) : text;
  const encoding: Encoding = { charset, raw, marked, lineEnd: '\n', oddLines: new Map() };
  if (!source.includes('\r')) return { source, encoding };
  const lines = [...source.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)];
  const count = (end: string): number => lines.filter((line) => line[2] === end).length;
  encoding.lineEnd = ['\r\n', '\r'].reduce((best, end) => (count(end) > count(best) ? end : best), '\n');
  for (const [, line, end] of lines)
    if (line && end && end !== encoding.lineEnd) encoding.oddLines.set(line, end);
  return { source: source.replace(/\r\n?/g, '\n'), encoding };
}

function withLineEnds(source: string, { lineEnd, oddLines }: Encoding): string {
  if (oddLines.size === 0) return lineEnd === '\n' ? source : source.replaceAll('\n', lineEnd);
  return source.replace(/([^\n]*)(\n|$)/g, (_, line, end) => line + (end && (oddLines.get(line) ?? lineEnd)));
}

/** A character that an old encoding lacks is written by `spell`; with none, the file becomes UTF-8. */
export function encode(source: string, encoding: Encoding, spell?: (letter: string) => string): Uint8Array {
  const { charset, raw, marked } = encoding;
  const { name, doubt } = charset;
  const ended = withLineEnds(source, encoding);
  if (raw && isBytewise(charset)) return Buffer.from(ended, 'latin1');
  const text = (marked ? BOM : '') + (raw ? fromBytes(ended) : ended);
  if (name === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (name === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const narrow = typeof name === 'object' ? inCodePage(text, name.codePage, spell) : undefined;
  // A misreading would be there for good.
  if (!narrow && doubt) throw unknownEncoding(doubt);
  return narrow ?? Buffer.from(text);
}
