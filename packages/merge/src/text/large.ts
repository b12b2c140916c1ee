// Node keeps a long string that it makes from Latin-1 or UTF-16 bytes outside its heap, which the versions of a
// large manual would otherwise fill.
import { isAscii, transcode } from 'node:buffer';
import { bufferOf } from './bytes.ts';

export const LONG = 8 << 20;

export function joined(parts: readonly string[]): string {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  if (length < LONG) return parts.join('');
  const encoding = parts.some((part) => /[^\0-\xff]/.test(part)) ? 'utf16le' : 'latin1';
  return bufferOf(parts, encoding).toString(encoding);
}

/** The bytes must be valid. */
export function fromUtf8(bytes: Buffer): string {
  if (bytes.length < LONG) return bytes.toString();
  return isAscii(bytes) ? bytes.toString('latin1') : transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
}
