// Rows of the form `value - meaning`, the usual way to list flags and settings in a comment.
import { indentOf, isBlank } from '../lines.ts';

export interface TypedDefinition {
  term: string;
  lines: string[];
}

const ROW = /^ *((?:"[^"]{0,60}"|[^\s"]{1,60})(?:(?:,| or) [^\s,]{1,60}){0,3}) +--? +(?=[A-Za-z"(\x86])/;

function isRow(line: string, indent: number): boolean {
  return indentOf(line) === indent && ROW.test(line) && !line.endsWith(';');
}

function rowEnd(lines: readonly string[], start: number): number {
  const indent = indentOf(lines[start] ?? '');
  let end = start + 1;
  while (!isBlank(lines[end] ?? '') && indentOf(lines[end] ?? '') > indent) end++;
  return end;
}

/** One row alone is a sentence with a dash in it. */
export function startsDefinitions(lines: readonly string[], start: number): boolean {
  const first = lines[start] ?? '';
  const indent = indentOf(first);
  return first.includes('- ') && isRow(first, indent) && isRow(lines[rowEnd(lines, start)] ?? '', indent);
}

export function takeDefinitions(
  lines: readonly string[],
  start: number,
): { rows: TypedDefinition[]; end: number } {
  const indent = indentOf(lines[start] ?? '');
  const rows: TypedDefinition[] = [];
  let end = start;
  while (isRow(lines[end] ?? '', indent)) {
    const [first = '', ...rest] = lines.slice(end, rowEnd(lines, end));
    const [lead = '', term = ''] = ROW.exec(first) ?? [];
    const hanging = rest.map((line) => line.slice(Math.min(lead.length, indentOf(line))));
    rows.push({ term, lines: [first.slice(lead.length), ...hanging] });
    end += 1 + rest.length;
  }
  return { rows, end };
}
