// Numbers as PDF and PostScript both write them.
import type { Colour } from '@george/model';

const knownChannels = new Map<Colour, string>();

export function channels(colour: Colour): string {
  const channel = (start: number): number => Number.parseInt(colour.slice(start, start + 2), 16) / 255;
  const operands = knownChannels.get(colour) ?? [1, 3, 5].map((start) => channel(start).toFixed(3)).join(' ');
  knownChannels.set(colour, operands);
  return operands;
}

/** A hundredth of a point is finer than any printer. */
export function rounded(length: number): number {
  return Math.round(length * 100) / 100;
}
