// Lengths, in points, as a save rounds them and as a writer knows them.

const PAPERS = Object.entries({
  A3: [841.89, 1190.55],
  A4: [595.28, 841.89],
  A5: [419.53, 595.28],
  Letter: [612, 792],
  Legal: [612, 1008],
});

export function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) < 0.4;
}

export function areNear(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((length, index) => isNear(length, b[index] as number));
}

export function millimetres(points: number): string {
  return `${Number(((points * 25.4) / 72).toFixed(1))} mm`;
}

export function paperName([width = 0, height = 0]: readonly number[]): string {
  const upright = [Math.min(width, height), Math.max(width, height)];
  const name = PAPERS.find(([, size]) => areNear(size, upright))?.[0];
  if (!name) return `paper of ${millimetres(width)} by ${millimetres(height)}`;
  return `${name} paper${width > height ? ', landscape' : ''}`;
}

/** The width of the text in the edited file, in the fresh one, and in the result. */
export interface Widths {
  edited: number;
  fresh: number;
  merged: number;
}

/** A tab stop at the right margin, or in the middle of the line, stays there. */
export function fittedTab(position: number, isCentred: boolean, { edited, fresh, merged }: Widths): number {
  const share = isCentred ? 0.5 : 1;
  return [edited, fresh].some((width) => isNear(position, width * share)) ? merged * share : position;
}

/** Word processors let a table start and end a cell's margin away from the text. */
const TABLE_SLACK = 20;

/** Where a table ends: one that filled the line still does, and none that fitted juts out. */
export function fittedEdge(right: number, { edited, fresh, merged }: Widths): number {
  if (isNear(right, fresh)) return merged;
  if (Math.abs(right - edited) <= TABLE_SLACK) return right + merged - edited;
  return right < edited ? Math.min(right, merged) : right;
}
