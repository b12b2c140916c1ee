// Lines end at spaces, so that a name or a flag can be searched for and copied whole. Only a word
// that is wider than a line is cut, and no hyphen is ever added.

export interface Measured {
  text: string;
  widthOf(start: number, end: number): number;
}

export interface Line {
  start: number;
  end: number;
  indent: number;
  /** Whether it carries on a line that was too long. */
  continues: boolean;
}

/** Gives the indent for the continuations of the line of text that starts at an offset. */
export type Hang = (start: number) => number;

const TOLERANCE = 0.01;
/** A good place to cut a word must leave at least this share of the line filled. */
const FULL_ENOUGH = 0.45;

/** How good a place it is to cut a word before `index`: from 0, which tears a character, to 5. */
function seam(text: string, index: number): number {
  const before = text.charAt(index - 1);
  const after = text.charAt(index);
  if (/[\udc00-\udfff\p{M}]/u.test(after)) return 0;
  // Text extractors take a hyphen at the end of a line for hyphenation, and drop it.
  if (before === '-' || (before === ':' && after === ':')) return 1;
  if (text.startsWith('::', index - 2) || /[(,<]/.test(before)) return 5;
  if (/[_/.=&?;|]/.test(before) && after !== before) return 4;
  return /\p{Ll}|\d/u.test(before) && /\p{Lu}/u.test(after) ? 3 : 2;
}

/** The best cut after `start`, given that the text up to `limit` fits. */
function cutWord({ text, widthOf }: Measured, start: number, limit: number): number {
  const shortest = widthOf(start, limit) * FULL_ENOUGH;
  let best = limit;
  for (let index = limit - 1; index > start && widthOf(start, index) >= shortest; index--) {
    if (seam(text, index) > seam(text, best)) best = index;
  }
  while (best < text.length && (best === start || seam(text, best) === 0)) best++;
  return best;
}

/** The largest offset, up to `end`, at which the text from `start` still fits. */
function reach({ widthOf }: Measured, start: number, end: number, width: number): number {
  if (widthOf(start, end) <= width + TOLERANCE) return end;
  let limit = start;
  while (widthOf(start, limit + 1) <= width + TOLERANCE) limit++;
  return limit;
}

function lineEnd(measured: Measured, start: number, end: number, width: number, nextWidth: number): number {
  const { text } = measured;
  const limit = reach(measured, start, end, width);
  if (limit === end) return end;
  let space = limit;
  while (space > start && text[space] !== ' ') space--;
  if (text.slice(start, space).trim() === '') return cutWord(measured, start, limit);
  // A word that no line can hold may as well start on this one, if this one has much room left.
  const room = measured.widthOf(start, space) < width * FULL_ENOUGH;
  const nextLimit = room ? reach(measured, space + 1, end, nextWidth) : end;
  const overlong = nextLimit < end && !text.slice(space + 1, nextLimit + 1).includes(' ');
  return overlong ? cutWord(measured, start, limit) : space;
}

export function breakLines(measured: Measured, width: number, hang?: Hang): Line[] {
  const { text } = measured;
  const lines: Line[] = [];
  for (let start = 0; start < text.length; start++) {
    const forced = text.indexOf('\n', start);
    const end = forced < 0 ? text.length : forced;
    const hanging = Math.min(hang?.(start) ?? 0, width / 2);
    let continues = false;
    do {
      const indent = continues ? hanging : 0;
      const next = lineEnd(measured, start, end, width - indent, width - hanging);
      let last = next;
      while (last > start && text[last - 1] === ' ') last--;
      lines.push({ start, end: last, indent, continues });
      start = next;
      while (text[start] === ' ') start++;
      continues = true;
    } while (start < end);
  }
  return lines;
}

/** The width of the widest piece between any of these characters. */
export function widestBetween({ text, widthOf }: Measured, separators: string): number {
  let widest = 0;
  let start = 0;
  for (let index = 0; index <= text.length; index++) {
    if (index < text.length && !separators.includes(text.charAt(index))) continue;
    widest = Math.max(widest, widthOf(start, index));
    start = index + 1;
  }
  return widest;
}
