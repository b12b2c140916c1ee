/** Where a sticky pattern ends, or `start` if it does not match there. Unlike a match, it makes no object. */
export function endOf(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(source) ? pattern.lastIndex : start;
}

const BLANKS = /[ \t\n]*/y;

/** The offset after the white space of HTML or XML that starts here. */
export function pastBlanks(source: string, start: number): number {
  return endOf(BLANKS, source, start);
}
