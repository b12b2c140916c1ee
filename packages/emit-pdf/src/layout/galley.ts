// Content is first set as one endless column of slices, which is then cut into pages.
import type { Colour, IndexTerm } from '@george/model';
import type { Item, Point, Stroke } from './pages.ts';
import type { TextStyle } from './styles.ts';

/** The number of the page on which a section starts, set flush right once it is known. */
export interface PageNumber extends Point {
  kind: 'pageNumber';
  anchor: string;
  style: TextStyle;
}

export interface IndexMark extends Point {
  kind: 'indexMark';
  mark: IndexTerm;
}

export type Draft = Item | PageNumber | IndexMark;

/** A background for a run of slices. It closes at the foot of a page and opens again on the next. */
export interface Frame {
  x: number;
  width: number;
  /** Above the first slice and below the last. */
  padding: number;
  fill?: Colour;
  border?: Stroke;
  bar?: Colour;
}

/** The slices from `start` on. What is left of a galley shares its slices, as it may fill thousands of pages. */
export interface Stretch {
  slices: readonly Slice[];
  start: number;
  /** Stands for the slice at `start`, when that is a row that began on an earlier page. */
  tail?: Slice;
}

/** Galleys side by side. A row that is too tall for its page is cut cell by cell. */
export interface Row {
  cells: Stretch[];
  padding: number;
  /** No piece of the row can be taller than this. */
  pageHeight: number;
  /** The fills and rules of a piece of the row that has this height. */
  decorate(height: number): Item[];
}

/** A line of text, a picture or a table row. Its items have `y` from its own top. */
export interface Slice {
  height: number;
  baseline: number;
  /** Above it, except at the top of a page. */
  gap: number;
  /** How many points of a page may stay empty to avoid a break after this slice. */
  keep: number;
  items: Draft[];
  /** Outermost first. */
  frames: readonly Frame[];
  row?: Row;
  /** Heading rows, for when a page starts with this slice. */
  repeat?: Slice[];
}

/** A `keep` that gives way only when no page could hold the slices together. */
export const KEEP_ALWAYS = 10_000;

const NO_FRAMES: readonly Frame[] = [];

export function blankSlice(height = 0): Slice {
  return { height, baseline: height, gap: 0, keep: 0, items: [], frames: NO_FRAMES };
}

export function whole(slices: readonly Slice[]): Stretch {
  return { slices, start: 0 };
}

export function sliceAt({ slices, start, tail }: Stretch, index: number): Slice | undefined {
  return index === start && tail ? tail : slices[index];
}

export function slicesOf({ slices, start, tail }: Stretch, end = slices.length): Slice[] {
  const own = slices.slice(start, end);
  return tail && own.length > 0 ? own.with(0, tail) : own;
}

export function isSpent({ slices, start }: Stretch): boolean {
  return start >= slices.length;
}

export class Galley {
  readonly slices: Slice[] = [];
  private frames = NO_FRAMES;
  private gap = 0;
  private gapIsFixed = false;

  /** Whether the next slice will stand on a coloured ground. */
  get isFilled(): boolean {
    return this.frames.some(({ fill }) => fill !== undefined);
  }

  /** Asks for room before the next slice. Of neighbouring requests the largest wins. */
  space(gap: number): void {
    if (!this.gapIsFixed) this.gap = Math.max(this.gap, gap);
  }

  /** Sets the room before the next slice, whatever that slice asks for. */
  fixSpace(gap: number): void {
    this.gap = gap;
    this.gapIsFixed = true;
  }

  add(height: number, items: Draft[], baseline = height): Slice {
    const slice = { height, baseline, gap: this.gap, keep: 0, items, frames: this.frames };
    this.slices.push(slice);
    this.gap = 0;
    this.gapIsFixed = false;
    return slice;
  }

  /** Discourages a page break after the last slice. */
  keepWithNext(keep = KEEP_ALWAYS): void {
    const last = this.slices.at(-1);
    if (last) last.keep = Math.max(last.keep, keep);
  }

  /** Ends what a heading asked of the next slice, for when nothing came under it. */
  release(): void {
    const last = this.slices.at(-1);
    if (last) last.keep = 0;
    this.gapIsFixed = false;
  }

  /** Discourages page breaks between the slices that `fill` adds, and gives those slices. */
  together(keep: number, fill: () => void): Slice[] {
    const start = this.slices.length;
    fill();
    const added = this.slices.slice(start);
    for (const slice of added.slice(0, -1)) slice.keep = Math.max(slice.keep, keep);
    return added;
  }

  framed(frame: Frame, fill: () => void): void {
    const outer = this.frames;
    this.frames = [...outer, frame];
    fill();
    this.frames = outer;
    this.gapIsFixed = false;
  }

  /** Hands over the slices so far. */
  drain(): Slice[] {
    return this.slices.splice(0);
  }
}

export function shifted(item: Draft, right: number, down: number): Draft {
  const x = item.x + right;
  const y = item.y + down;
  if (item.kind !== 'text') return { ...item, x, y };
  // Most items are text, and a literal is several times faster than a spread.
  const { text, font, size, colour } = item;
  return { kind: 'text', x, y, text, font, size, colour };
}
