// Names that stay the same from build to build. Edited manuals hold them, so no rule here may change.

/** A 64-bit hash as 14 letters and digits: two FNV-1a passes with different primes. */
export function shortHash(value: string): string {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let i = 0; i < value.length; i++) {
    const unit = value.charCodeAt(i);
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul(high ^ unit, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return [low, high].map((half) => (half >>> 0).toString(36).padStart(7, '0')).join('');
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
  return `${kind}-${slug}-${shortHash(`${name}\n${overload ?? ''}`).slice(-7)}`;
}

/** A hidden word-processor bookmark. Saves cut longer names and reject other characters. */
export function bookmarkName(anchor: string): string {
  return `_g${shortHash(anchor)}`;
}

/** Whether a bookmark's name is one that `bookmarkName` could have made. */
export function isBookmarkName(name: string): boolean {
  return /^_g[0-9a-z]{14}$/.test(name);
}
