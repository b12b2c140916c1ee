// How much of the text after a command belongs to it.
import { indentOf, isBlank, leastIndent } from '../lines.ts';
import { MARKS } from './atoms.ts';
import { hasSibling, markerOf } from './lists.ts';

/**
 * The number of lines that a command owns. `lines[0]` is the rest of its own line, whose indent was `indent`.
 * A blank line ends its paragraph, unless what follows hangs under it or is the list or code that it announced.
 */
export function extentOf(lines: readonly string[], indent: number, isLoose: boolean): number {
  let last: string | undefined;
  let inList = false;
  for (const [index, line] of lines.entries()) {
    if (isBlank(line)) continue;
    const isItem = markerOf(line) !== undefined;
    if (index > 1 && isBlank(lines[index - 1] ?? '')) {
      const isAnnounced =
        (last === undefined || last.endsWith(':')) && (isItem || line.trimStart().startsWith(MARKS.block));
      const hangs = indentOf(line) >= indent + 2;
      if (!(hangs || isAnnounced || (inList && isItem) || (isLoose && last === undefined))) return index;
    }
    inList ||= isItem && index > 0;
    last = line;
  }
  return lines.length;
}

/** Lines that hang under their first, moved to the margin. `runsIn` says that the first is prose. */
export function unhang([typed = '', ...rest]: readonly string[]): { lines: string[]; runsIn: boolean } {
  const first = typed.trim();
  if (rest.every(isBlank) && !markerOf(first)) return { lines: [first], runsIn: true };
  const gap = rest.findIndex(isBlank);
  const hanging = first === '' || gap <= 0 ? rest : rest.slice(0, gap);
  const margin = leastIndent(hanging);
  const lines = [first, ...rest.map((line) => line.slice(Math.min(margin, indentOf(line))))];
  if (markerOf(first) === undefined) return { lines, runsIn: true };
  if (first.startsWith('•') || hasSibling(lines, 0)) return { lines, runsIn: false };
  // A lone dash only parts the command from its text.
  return { lines: [first.replace(/^- (?!\d)/, ''), ...lines.slice(1)], runsIn: true };
}
