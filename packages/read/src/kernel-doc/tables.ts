// The two kinds of table in reStructuredText, cut into cells. One with joined cells gives nothing.
import { dedent, isBlank } from '../lines.ts';

export interface TypedRow {
  heading: boolean;
  /** The lines of each cell. */
  cells: string[][];
}

export const GRID_RULE = /^ *\+(?:[-=]+\+)+$/;
export const SIMPLE_RULE = /^ *=+(?: +=+)+$/;

export function gridEnd(lines: readonly string[], start: number): number {
  let end = start;
  while (/^ *[+|]/.test(lines[end] ?? '')) end++;
  return end;
}

export function gridRows(typed: readonly string[]): TypedRow[] | undefined {
  const [top = '', ...lines] = dedent(typed);
  const bars = Array.from(top.matchAll(/\+/g), ({ index }) => index);
  const rows: TypedRow[] = [];
  let open: string[] = [];
  for (const line of lines) {
    const isRule = GRID_RULE.test(line);
    if (line.length !== top.length || bars.some((bar) => line[bar] !== (isRule ? '+' : '|')))
      return undefined;
    if (!isRule) {
      open.push(line);
      continue;
    }
    const cells = bars
      .slice(1)
      .map((bar, index) => open.map((own) => own.slice((bars[index] ?? 0) + 1, bar)));
    rows.push({ heading: rows.length === 0 && line.includes('='), cells });
    open = [];
  }
  return open.length === 0 && rows.length > 0 ? rows : undefined;
}

/** After the first later rule that no text follows. */
export function simpleEnd(lines: readonly string[], start: number): number {
  let last = start;
  for (let index = start + 1; index < lines.length; index++) {
    if (!SIMPLE_RULE.test(lines[index] ?? '')) continue;
    last = index;
    if (isBlank(lines[index + 1] ?? '')) break;
  }
  return last + 1;
}

export function simpleRows(typed: readonly string[]): TypedRow[] | undefined {
  const [top = '', ...lines] = dedent(typed).slice(0, -1);
  const starts = Array.from(top.matchAll(/=+/g), ({ index }) => index);
  const rows: TypedRow[] = [];
  for (const line of lines) {
    if (SIMPLE_RULE.test(line)) {
      if (!rows[0]?.heading) for (const row of rows) row.heading = true;
      continue;
    }
    if (starts.some((start) => start > 0 && !isBlank(line.charAt(start - 1)))) return undefined;
    const pieces = starts.map((start, index) => line.slice(index === 0 ? 0 : start, starts[index + 1]));
    const last = rows.at(-1);
    // A row whose first cell is empty continues the one above.
    if (last && !last.heading && isBlank(pieces[0] ?? '')) {
      for (const [index, piece] of pieces.entries()) last.cells[index]?.push(piece);
    } else if (!isBlank(line)) rows.push({ heading: false, cells: pieces.map((piece) => [piece]) });
  }
  return rows.length > 0 ? rows : undefined;
}
