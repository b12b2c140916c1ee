// Bytes to text with plain line ends, and back to the bytes that the file had.
import { isUtf8 } from 'node:buffer';
import { damaged } from '../damage.ts';
import { fromUtf8 } from './large.ts';

export interface Encoding {
  charset: 'utf8' | 'utf16le' | 'utf16be' | 'windows-1252' | 'bytes';
  marked: boolean;
  lineEnd: string;
  /** The lines that end in another way than most. */
  oddLines: Map<string, string>;
}

const BOM = '\ufeff';
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function charsetOf(bytes: Buffer): Encoding['charset'] {
  const wide = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : undefined;
  const charset = bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf16be' : wide;
  if (charset && bytes.length % 2 === 1) throw damaged('its UTF-16 is cut short');
  if (charset || isUtf8(bytes)) return charset ?? 'utf8';
  // Read as an older encoding, the good characters of a damaged file would all look edited.
  if (/[^\0-\x7f\ufffd]/.test(bytes.toString())) throw damaged('it mixes UTF-8 with other bytes');
  return 'windows-1252';
}

function read(bytes: Buffer, charset: Encoding['charset']): string {
  if (charset === 'utf8') return fromUtf8(bytes);
  if (charset === 'utf16le') return bytes.toString(charset);
  if (charset === 'utf16be') return Buffer.from(bytes).swap16().toString('utf16le');
  const text = bytes.toString('latin1');
  if (charset === 'bytes') return text;
  return text.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** With `raw`, each byte is one character: for a format that declares its own encodings. */
export function decode(content: Uint8Array, raw = false): { source: string; encoding: Encoding } {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const charset = raw ? 'bytes' : charsetOf(bytes);
  const text = read(bytes, charset);
  if (text.includes('\0')) throw damaged('it holds bytes that are not text');
  const marked = text.startsWith(BOM);
  const source = marked ? text.slice(1) : text;
  const encoding: Encoding = { charset, marked, lineEnd: '\n', oddLines: new Map() };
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
  const { charset, marked } = encoding;
  const ended = withLineEnds(source, encoding);
  const text = marked ? BOM + ended : ended;
  if (charset === 'utf8' || charset === 'utf16le') return Buffer.from(text, charset);
  if (charset === 'utf16be') return Buffer.from(text, 'utf16le').swap16();
  const narrow = text.replace(/[\u0100-\u{10ffff}]/gu, (letter) => {
    const index = charset === 'bytes' ? -1 : WINDOWS_1252.indexOf(letter);
    return index < 0 ? (spell?.(letter) ?? letter) : String.fromCharCode(0x80 + index);
  });
  return /[\u0100-\uffff]/.test(narrow) ? Buffer.from(text) : Buffer.from(narrow, 'latin1');
}
