// Estimates the page on which each heading and index mark falls. Word and LibreOffice show the numbers
// that are stored in the contents and the index until someone updates those fields.
import { sum, type Theme, textArea } from '@george/model';
import { lineHeights } from './measure.ts';
import {
  type Border,
  COLUMN_GAP,
  type Item,
  type Paragraph,
  type Place,
  type Row,
  type Stretch,
  type Table,
} from './model.ts';

export type PageOf = (place: Place) => string;

/** A paragraph or a table row. A page may end between its lines. */
interface Slab {
  before: number;
  after: number;
  lines: readonly number[];
  /** Borders and their padding. */
  top: number;
  bottom: number;
  keepNext: boolean;
  keepLines: boolean;
  startsPage: boolean;
  /** The height of the heading rows that come again when it opens a page. */
  repeated: number;
  /** See `heightNeeded`. */
  needed: number;
  places: Place[] | undefined;
}

/** Widow and orphan control. */
const LEAST_LINES = 2;

/** Neighbours with the same borders and edges share one box. */
function shareBox(paragraph: Paragraph, other: Item | undefined): boolean {
  if (other?.type !== 'paragraph') return false;
  const a = paragraph.style.format;
  const b = other.style.format;
  return a.borders === b.borders && (a.left ?? 0) - (a.hanging ?? 0) === (b.left ?? 0) - (b.hanging ?? 0);
}

function edge(border: Border | undefined, paragraph: Paragraph, neighbour: Item | undefined): number {
  return border && !shareBox(paragraph, neighbour) ? border.width + border.space : 0;
}

function paragraphSlab(paragraph: Paragraph, width: number, previous?: Item, next?: Item): Slab {
  const { before = 0, after = 0, borders, keepNext, keepLines, startsPage } = paragraph.style.format;
  return {
    before,
    after,
    lines: lineHeights(paragraph, width),
    top: edge(borders?.top, paragraph, previous),
    bottom: edge(borders?.bottom, paragraph, next),
    keepNext: keepNext ?? false,
    keepLines: keepLines ?? false,
    startsPage: startsPage ?? false,
    repeated: 0,
    needed: 0,
    places: paragraph.places,
  };
}

/** The lines of a cell, each with the space above it. */
function stacked(slabs: Slab[]): number[] {
  const stack: number[] = [];
  let after = 0;
  for (const slab of slabs) {
    const { lines, top, bottom } = slab;
    const above = Math.max(after, slab.before) + top;
    for (let index = 0; index < lines.length; index++)
      stack.push(
        (lines[index] as number) + (index === 0 ? above : 0) + (index === lines.length - 1 ? bottom : 0),
      );
    after = slab.after;
  }
  stack.push((stack.pop() ?? 0) + after);
  return stack;
}

function rowSlab(row: Row, { rows, style }: Table, repeated: number): Slab {
  const places: Place[] = [];
  let lines: number[] | undefined;
  let keepNext = row.heading;
  for (const { content, width } of row.cells) {
    const slabs: Slab[] = [];
    forEachSlab(content, width - 2 * style.padding, (slab) => {
      slabs.push(slab);
      if (slab.places) for (const place of slab.places) places.push(place);
    });
    if (!lines && slabs[0]?.keepNext) keepNext = true;
    const own = stacked(slabs);
    if (!lines || sum(own) > sum(lines)) lines = own;
  }
  const rule = style.borders.betweenRows?.width ?? 0;
  return {
    before: 0,
    after: 0,
    lines: lines ?? [],
    top: rule + style.topPadding,
    bottom: row === rows.at(-1) ? rule : 0,
    keepNext,
    keepLines: !row.splits,
    startsPage: false,
    repeated: row.heading ? 0 : repeated,
    needed: 0,
    places,
  };
}

function forEachSlab(items: readonly Item[], width: number, visit: (slab: Slab) => void): void {
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    if (item.type === 'paragraph') {
      visit(paragraphSlab(item, width, index > 0 ? items[index - 1] : undefined, items[index + 1]));
      continue;
    }
    let repeated = 0;
    for (const row of item.rows) {
      const slab = rowSlab(row, item, repeated);
      if (row.heading) repeated += sum(slab.lines) + slab.top;
      visit(slab);
    }
  }
}

function isWhole({ keepLines, lines }: Slab): boolean {
  return keepLines || lines.length < 2 * LEAST_LINES;
}

/** The height, from the top of a slab, that must be on one page, given that of the next. */
function heightNeeded(slab: Slab, next?: Slab): number {
  if (!isWhole(slab)) return slab.top + sum(slab.lines.slice(0, LEAST_LINES)) + slab.bottom;
  const whole = slab.top + sum(slab.lines) + slab.bottom;
  if (!slab.keepNext || !next || next.startsPage) return whole;
  return whole + Math.max(slab.after, next.before) + next.needed;
}

const NUMERALS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(number: number): string {
  const [letters, value] = NUMERALS.find(([, worth]) => worth <= number) ?? [];
  return value ? letters + roman(number - value) : '';
}

export class Pager {
  private readonly pages = new Map<Place, string>();
  private readonly area: { width: number; height: number };
  private page = 0;
  private column = 0;
  private columns = 1;
  private numerals: Stretch['numerals'] = 'arabic';
  /** Where the columns start on this page, and how far down the current one is filled. */
  private top = 0;
  private y = 0;
  private after = 0;

  constructor(theme: Theme) {
    this.area = textArea(theme);
  }

  pageOf(place: Place): string | undefined {
    return this.pages.get(place);
  }

  open(stretch: Stretch): void {
    this.balanceColumns();
    if (stretch.startsPage) this.newPage();
    if (stretch.restartsNumbers) this.page = 1;
    this.columns = stretch.columns;
    this.numerals = stretch.numerals;
    this.top = this.y;
  }

  add(items: readonly Item[]): void {
    const width = (this.area.width - COLUMN_GAP * (this.columns - 1)) / this.columns;
    let kept: Slab[] = [];
    forEachSlab(items, width, (slab) => {
      kept.push(slab);
      if (slab.keepNext) return;
      this.lay(kept);
      kept = [];
    });
    this.lay(kept);
  }

  /** Each of the slabs but the last is kept with the next. */
  private lay(slabs: Slab[]): void {
    let next: Slab | undefined;
    for (let index = slabs.length - 1; index >= 0; index--) {
      const slab = slabs[index] as Slab;
      slab.needed = heightNeeded(slab, next);
      next = slab;
    }
    for (const slab of slabs) {
      this.makeRoom(slab);
      if (slab.places) for (const place of slab.places) this.pages.set(place, this.pageNumber());
      this.fill(slab);
    }
  }

  private pageNumber(): string {
    return this.numerals === 'roman' ? roman(this.page) : String(this.page);
  }

  private balanceColumns(): void {
    const filled = this.column * (this.area.height - this.top) + this.y - this.top;
    this.y = this.top + filled / this.columns;
    this.column = 0;
  }

  private newPage(): void {
    this.page++;
    [this.column, this.top, this.y, this.after] = [0, 0, 0, 0];
  }

  private newColumn(slab: Slab): void {
    if (++this.column === this.columns) this.newPage();
    this.y = this.top + slab.repeated;
  }

  private makeRoom(slab: Slab): void {
    if (slab.startsPage && this.y > 0) this.newPage();
    const start = this.y + Math.max(this.after, slab.before);
    // What no page could hold together starts wherever its first line fits.
    const height = slab.needed > this.area.height ? (slab.lines[0] ?? 0) : slab.needed;
    if (this.y > 0 && start + height > this.area.height) this.newColumn(slab);
    else this.y = start;
  }

  private fill(slab: Slab): void {
    const { lines, top, bottom } = slab;
    this.y += top;
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index] as number;
      const rest = lines.length - index;
      const height = rest === LEAST_LINES ? sum(lines.slice(index)) : line;
      if (index > 0 && this.y + height + bottom > this.area.height) {
        this.newColumn(slab);
        this.y += top;
      }
      this.y += line;
    }
    this.y += bottom;
    this.after = slab.after;
  }
}
