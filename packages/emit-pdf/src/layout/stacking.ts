// The vertical arithmetic of slices and their frames, and the placing of them.
import {
  type Draft,
  type Frame,
  type Row,
  type Slice,
  type Stretch,
  shifted,
  sliceAt,
  slicesOf,
} from './galley.ts';
import type { BoxItem } from './pages.ts';

const BAR_WIDTH = 2.25;

function sharedFrames(above: Slice | undefined, below: Slice | undefined): number {
  let count = 0;
  while (above?.frames[count] && above.frames[count] === below?.frames[count]) count++;
  return count;
}

function paddingFrom(slice: Slice | undefined, depth: number): number {
  let padding = 0;
  for (let index = depth; slice && index < slice.frames.length; index++) {
    padding += slice.frames[index]?.padding ?? 0;
  }
  return padding;
}

/** The room between two slices. Either may be absent, at the top or the foot of a page. */
export function spaceBetween(above: Slice | undefined, below: Slice | undefined): number {
  const shared = sharedFrames(above, below);
  return paddingFrom(above, shared) + (above && below ? below.gap : 0) + paddingFrom(below, shared);
}

export function heightOf(slices: readonly Slice[]): number {
  const stacked = slices.reduce(
    (sum, slice, index) => sum + spaceBetween(slices[index - 1], slice) + slice.height,
    0,
  );
  return stacked + spaceBetween(slices.at(-1), undefined);
}

/** Measuring stops once a cell is known to be taller than `enough`. */
export function rowHeight({ cells, padding }: Row, enough = Infinity): number {
  const heightOfCell = (cell: Stretch): number => {
    let end = cell.start;
    for (let least = 0; end < cell.slices.length && least <= enough; end++) {
      least += sliceAt(cell, end)?.height ?? 0;
    }
    return heightOf(slicesOf(cell, end));
  };
  return cells.reduce((most, cell) => Math.max(most, heightOfCell(cell)), 0) + 2 * padding;
}

/** Boxes whose height is filled in when the frame closes. */
function frameBoxes({ x, width, fill, border, bar }: Frame, right: number, y: number): BoxItem[] {
  const box: BoxItem = { kind: 'box', x: x + right, y, width, height: 0 };
  return [
    ...(fill || border ? [{ ...box, fill, stroke: border }] : []),
    ...(bar ? [{ ...box, width: BAR_WIDTH, fill: bar }] : []),
  ];
}

function placeSlice(slice: Slice, right: number, top: number, page: Draft[]): void {
  const { row } = slice;
  for (const item of row?.decorate(slice.height) ?? []) page.push(shifted(item, right, top));
  for (const item of slice.items) page.push(shifted(item, right, top));
  for (const cell of row?.cells ?? []) place(slicesOf(cell), right, top + (row?.padding ?? 0), page);
}

/** Adds the items of some slices to a page, from `top` down, and gives where they end. */
export function place(slices: readonly Slice[], right: number, top: number, page: Draft[]): number {
  const open: { frame: Frame; boxes: BoxItem[] }[] = [];
  let y = top;
  const closeTo = (depth: number): void => {
    for (const { frame, boxes } of open.splice(depth).reverse()) {
      y += frame.padding;
      for (const box of boxes) box.height = y - box.y;
    }
  };
  for (const [index, slice] of slices.entries()) {
    closeTo(sharedFrames(slices[index - 1], slice));
    if (index > 0) y += slice.gap;
    for (const frame of slice.frames.slice(open.length)) {
      const boxes = frameBoxes(frame, right, y);
      open.push({ frame, boxes });
      page.push(...boxes);
      y += frame.padding;
    }
    placeSlice(slice, right, y, page);
    y += slice.height;
  }
  closeTo(0);
  return y;
}
