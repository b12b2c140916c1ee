// Bytes to text with plain line ends, and back to the bytes that the file had.
import { isUtf8 } from 'node:buffer';
import { codePageOf, encodingDoubt, fittingEncodings, UserError } from '@george/model';
import type { Doubt } from '../api.ts';
import { damaged } from '../damage.ts';
import { inCodePage } from './code-pages.ts';
import { fromUtf8 } from './large.ts';

export interface Encoding {
  charset: 'utf8' | 'utf16le' | 'utf16be' | 'windows-1252' | 'bytes' | { codePage: string };
  /** Set where Windows-1252 is a guess that looks wrong. */
  doubt: Doubt | undefined;
  marked: boolean;
  lineEnd: string;
  /** The lines that end in another way than most. */
  oddLines: Map<string, string>;
}

const BOM = '\ufeff';
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function wideCharset(bytes: Uint8Array): 'utf16le' | 'utf16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf16be' : undefined;
}

function charsetOf(bytes: Buffer, given: string | undefined): Encoding['charset'] {
  const wide = wideCharset(bytes);
  if (wide && bytes.length % 2 === 1) throw damaged('its UTF-16 is cut short');
  if (wide || isUtf8(bytes)) return wide ?? 'utf8';
  const codePage = codePageOf(bytes, given);
  if (codePage && codePage !== 'windows-1252') return { codePage };
  // Read as an older encoding, the good characters of a damaged file would all look edited.
  if (!/[^\0-\x7f\ufffd]/.test(bytes.toString())) return 'windows-1252';
  const doubt = doubtOf(bytes, given);
  throw doubt?.fitting.length ? unknownEncoding(doubt) : damaged('it mixes UTF-8 with other bytes');
}

function unknownEncoding({ line, fitting }: Doubt): UserError {
  const remedy =
    fitting.length > 0 ? `set \`encoding\` (it is valid as ${fitting.join(', ')})` : 'save it as UTF-8';
  const message = `this file is left as it was, since not all of it is UTF-8, and Windows-1252 looks wrong; ${remedy}`;
  return new UserError('doubtful-encoding', message, { line });
}

export function doubtOf(bytes: Uint8Array, given: string | undefined): Doubt | undefined {
  if (isUtf8(bytes) || bytes.includes(0) || codePageOf(bytes, given)) return undefined;
  const doubt = encodingDoubt(bytes);
  return doubt && { ...doubt, fitting: fittingEncodings(bytes).filter((name) => codePageOf(bytes, name)) };
}

function read(bytes: Buffer, charset: Encoding['charset']): string {
  if (typeof charset === 'object') return new TextDecoder(charset.codePage).decode(bytes);
  if (charset === 'utf8') return fromUtf8(bytes);
  if (charset === 'utf16le') return bytes.toString(charset);
  if (charset === 'utf16be') return Buffer.from(bytes).swap16().toString('utf16le');
  const text = bytes.toString('latin1');
  if (charset === 'bytes') return text;
  return text.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/**
 * With `raw`, each byte is one character: for a format that declares its own encodings. `given` is that of a
 * file which is not Unicode.
 */
export function decode(
  content: Uint8Array,
  raw = false,
  given?: string,
): { source: string; encoding: Encoding } {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const charset = raw ? 'bytes' : charsetOf(bytes, given);
  const doubt = charset === 'windows-1252' ? doubtOf(bytes, given) : undefined;
  const text = read(bytes, charset);
  if (text.includes('\0')) throw damaged('it holds bytes that are not text');
  const marked = text.startsWith(BOM);
  const source = marked ? text.slice(1) : text;
  const encoding: Encoding = { charset, doubt, marked, lineEnd: '\n', oddLines: new Map() };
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
  const { charset, doubt, marked } = encoding;
  const ended = withLineEnds(source, encoding);
  const text = marked ? BOM + ended : ended;
  if (typeof charset === 'object') return inCodePage(text, charset.codePage, spell) ?? Buffer.from(text);
  if (charset === 'utf8' || charset === 'utf16le') return Buffer.from(text, charset);
  if (charset === 'utf16be') return Buffer.from(text, 'utf16le').swap16();
  const narrow = text.replace(/[\u0100-\u{10ffff}]/gu, (letter) => {
    const index = charset === 'bytes' ? -1 : WINDOWS_1252.indexOf(letter);
    return index < 0 ? (spell?.(letter) ?? letter) : String.fromCharCode(0x80 + index);
  });
  if (!/[\u0100-\uffff]/.test(narrow)) return Buffer.from(narrow, 'latin1');
  // A misreading would be there for good.
  if (doubt) throw unknownEncoding(doubt);
  return Buffer.from(text);
}
