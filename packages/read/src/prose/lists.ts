// Lists as people type them in comments: nesting follows the indent of the markers, however deep it is.
import { indentOf, isBlank } from '../lines.ts';

export interface Marker {
  indent: number;
  /** The column of the item's text. */
  content: number;
  sign: string;
  /** Set for `3.` and `3)`. `-#` is ordered but has no number. */
  number?: number;
}

export interface TypedList {
  ordered: boolean;
  start: number;
  /** The lines of each item, without its marker and indent. */
  items: string[][];
  end: number;
}

const MARKER = /^( *)(?:([-*+•]|-#)|(\d{1,3})[.)]) +(?=\S)/;
const SIBLING_REACH = 12;

export function markerOf(line: string | undefined): Marker | undefined {
  const match = MARKER.exec(line ?? '');
  if (!match || /^[-*+| ]*$/.test(line ?? '')) return undefined;
  const [{ length: content }, { length: indent } = '', sign, digits] = match;
  return sign ? { indent, content, sign } : { indent, content, sign: '.', number: Number(digits) };
}

/** Whether a marker in mid-paragraph opens a list, and is not an operator or number that a line break fell before. */
export function interruptsParagraph(lines: readonly string[], index: number, isNested: boolean): boolean {
  const marker = markerOf(lines[index]);
  if (!marker) return false;
  if (marker.sign === '-#' || marker.sign === '•' || lines[index - 1]?.endsWith(':')) return true;
  if (marker.sign === '-' && /[.\x8b]$/.test(lines[index - 1] ?? '')) return true;
  const isSetIn = isNested || marker.indent > indentOf(lines[index - 1] ?? '');
  const isWord = /[A-Za-z\x86]/.test(lines[index]?.charAt(marker.content) ?? '');
  return (marker.sign === '-' && isSetIn && isWord) || hasSibling(lines, index);
}

export function hasSibling(lines: readonly string[], index: number): boolean {
  const marker = markerOf(lines[index]);
  return lines.slice(index + 1, index + SIBLING_REACH).some((line) => {
    const other = markerOf(line);
    return marker !== undefined && other !== undefined && follows(other, marker);
  });
}

/** Numbers that skip start a new list, since a list would renumber them. */
function follows(marker: Marker, previous: Marker): boolean {
  if (marker.sign !== previous.sign) return false;
  if (marker.number === undefined || previous.number === undefined) return true;
  return marker.number === previous.number + 1 || (marker.number === 1 && previous.number === 1);
}

export function takeList(lines: readonly string[], start: number, first: Marker): TypedList {
  const items: string[][] = [];
  let end = start;
  for (let marker: Marker | undefined = first; marker; ) {
    const itemStart = end;
    const { content } = marker;
    end = itemEnd(lines, itemStart, marker);
    const cut = (line: string, index: number): string =>
      line.slice(index === 0 ? content : Math.min(content, indentOf(line)));
    items.push(lines.slice(itemStart, end).map(cut));
    const next = markerOf(lines[end]);
    marker = next && follows(next, marker) ? next : undefined;
  }
  // Doxygen ends a list at a line that holds only a dot.
  if (lines[end]?.trim() === '.') end++;
  return { ordered: first.sign === '.' || first.sign === '-#', start: first.number ?? 1, items, end };
}

function itemEnd(lines: readonly string[], start: number, marker: Marker): number {
  // Numbers are often aligned at the right, so one column more is still the same level.
  const level = marker.indent + (marker.number === undefined ? 0 : 1);
  const isHanging = indentOf(lines[start + 1] ?? '') > marker.indent;
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const indent = indentOf(line);
    if (isBlank(line) || indent > level) continue;
    const previous = lines[index - 1] ?? '';
    if (isBlank(previous) || markerOf(line) || line.trim() === '.' || line.startsWith('##', indent))
      return index;
    // Text that returns to the margin after an item's last sentence is no longer part of it.
    if (
      (indent < marker.indent || isHanging) &&
      /^ *\p{Lu}/u.test(line) &&
      (indent < marker.indent || previous.endsWith('.'))
    )
      return index;
  }
  return lines.length;
}
