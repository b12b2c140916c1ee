// Names that stay the same from build to build. Edited manuals hold them, so no rule here may change.

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';

/** As `toString(36)` with leading zeros, which is slow for a number beyond 31 bits. */
function sevenDigits(half: number): string {
  let digits = '';
  for (let left = half >>> 0; digits.length < 7; left = Math.floor(left / 36))
    digits = DIGITS[left % 36] + digits;
  return digits;
}

/** The second half of `shortHash`, as a number of 32 bits. */
export function hashNumber(value: string): number {
  let hash = 0x9e3779b9 | 0;
  for (let at = 0; at < value.length; at++) {
    hash = Math.imul(hash ^ value.charCodeAt(at), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}

/** A 64-bit hash as 14 letters and digits: two FNV-1a passes with different primes. */
export function shortHash(value: string): string {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < value.length; at++) hash = Math.imul(hash ^ value.charCodeAt(at), 0x01000193);
  return sevenDigits(hash) + sevenDigits(hashNumber(value));
}

const LONGEST_SLUG = 80;

/**
 * The anchor of a named thing: `function-ring_open`, `class-sf.Sprite`. A hash follows when the name
 * had to be changed or cut, or when `overload` (the parameter types) tells it from its namesakes.
 */
export function anchorFor(kind: string, name: string, overload?: string): string {
  const dotted = name.replaceAll('::', '.').replaceAll('/', '-');
  const slug = dotted.replace(/[^\w.-]+/g, '_').slice(0, LONGEST_SLUG);
  if (slug === dotted && overload === undefined) return `${kind}-${slug}`;
  return `${kind}-${slug}-${sevenDigits(hashNumber(`${name}\n${overload ?? ''}`))}`;
}

/** A hidden word-processor bookmark. Saves cut longer names and reject other characters. */
export function bookmarkName(anchor: string): string {
  return `_g${shortHash(anchor)}`;
}

/** Whether a bookmark's name is one that `bookmarkName` could have made. */
export function isBookmarkName(name: string): boolean {
  return /^_g[0-9a-z]{14}$/.test(name);
}
