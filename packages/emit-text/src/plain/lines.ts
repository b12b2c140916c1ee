// Filling and indenting, by the columns that text takes on a terminal.
import stringWidth from 'string-width';

export const PAGE_COLUMNS = 78;
export const INDENT = 4;

/** However deep the nesting, a line has this much room. */
const NARROWEST = 24;

export function widthOf(value: string): number {
  if (/^[ -~]*$/.test(value)) return value.length;
  // Finding the graphemes of a string takes time that grows with the square of its length.
  return (value.match(/.{1,500}/gsu) ?? []).reduce((sum, piece) => sum + stringWidth(piece), 0);
}

export function widest(lines: readonly string[]): number {
  return lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
}

export function narrowed(width: number, by: number): number {
  return Math.max(width - by, Math.min(width, NARROWEST));
}

export function spaces(count: number): string {
  return ' '.repeat(Math.max(count, 0));
}

/** Keeps the line ends of `value`. A word is never cut, so that it can be searched for and pasted. */
export function fill(value: string, width: number): string[] {
  const lines: string[] = [];
  for (const stretch of value.split('\n')) {
    let room = -1;
    for (const word of stretch.split(' ').filter(Boolean)) {
      const size = widthOf(word);
      if (size < room) lines[lines.length - 1] += ` ${word}`;
      else lines.push(word);
      room = size < room ? room - size - 1 : width - size;
    }
  }
  return lines;
}

export function indented(lines: readonly string[], by = INDENT): string[] {
  return lines.map((line) => line && spaces(by) + line);
}

/** The label stands before the first line, and the others line up with that. */
export function hanging(label: string, [first = '', ...rest]: readonly string[]): string[] {
  return [(label + first).trimEnd(), ...indented(rest, widthOf(label))];
}

/** With an empty line between the blocks. */
export function spaced(blocks: readonly (readonly string[])[]): string[] {
  return blocks.filter((lines) => lines.length > 0).flatMap((lines, at) => (at > 0 ? ['', ...lines] : lines));
}

/** Items of one paragraph each stand close together. */
export function stacked(items: readonly (readonly string[])[]): string[] {
  return items.some((lines) => lines.includes('')) ? spaced(items) : items.flat();
}
