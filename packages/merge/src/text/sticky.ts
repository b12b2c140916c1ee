/** Where a sticky pattern ends, or `start` if it does not match there. Unlike a match, it makes no object. */
export function endOf(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(source) ? pattern.lastIndex : start;
}
