// How the parts of a diagram look, in either format.
import type { Colour, DiagramArrow, DiagramBox, Theme } from '@george/model';
import type { Frame } from './model.ts';

export const ARROW_WEIGHT = 0.75;

export function boxLook(
  { focus }: DiagramBox,
  { colours }: Theme,
): { fill: Colour; edge: Colour; weight: number } {
  return focus
    ? { fill: colours.admonitions.note.fill, edge: colours.accent, weight: 1 }
    : { fill: colours.shade, edge: colours.rule, weight: 0.75 };
}

export function frameOf({ points }: DiagramArrow): Frame {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  // A path with no width or height cannot be scaled to its frame.
  return { x, y, width: Math.max(Math.max(...xs) - x, 0.1), height: Math.max(Math.max(...ys) - y, 0.1) };
}
