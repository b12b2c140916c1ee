// Estimates the page on which each heading and index mark falls. Word and LibreOffice show the numbers
// that are stored in the contents and the index until someone updates those fields.
import { type IndexTerm, type Theme, textArea } from '@george/model';
import { gather, lineHeights, sum } from './measure.ts';
import { COLUMN_GAP, type Item, type Paragraph, type Span, type Stretch, type Table } from './model.ts';

/** A bookmark's name, or an index mark. */
type Target = string | IndexTerm;

export type PageOf = (target: Target) => string;

/** A paragraph or a table row. A page may end between its lines. */
interface Slab {
  before: number;
  after: number;
  lines: number[];
  /** Borders and their padding. */
  top: number;
  bottom: number;
  keepNext: boolean;
  keepLines: boolean;
  startsPage: boolean;
  /** The height of the heading rows that come again when it opens a page. */
  repeated: number;
  targets: Target[];
}

/** Widow and orphan control. */
const LEAST_LINES = 2;

function marksIn(spans: readonly Span[], found: Target[] = []): Target[] {
  for (const span of spans) {
    if (span.type === 'hyperlink') marksIn(span.content, found);
    else if (span.type === 'field' && span.mark) found.push(span.mark);
  }
  return found;
}

/** Neighbours with the same borders and edges share one box. */
function shareBox(paragraph: Paragraph, other: Item | undefined): boolean {
  if (other?.type !== 'paragraph') return false;
  const [a, b] = [paragraph.style.format, other.style.format];
  return a.borders === b.borders && (a.left ?? 0) - (a.hanging ?? 0) === (b.left ?? 0) - (b.hanging ?? 0);
}

function paragraphSlab(paragraph: Paragraph, width: number, previous?: Item, next?: Item): Slab {
  const {
    before = 0,
    after = 0,
    borders,
    keepNext = false,
    keepLines = false,
    startsPage = false,
  } = paragraph.style.format;
  const edge = (side: 'top' | 'bottom', neighbour?: Item): number => {
    const border = borders?.[side];
    return border && !shareBox(paragraph, neighbour) ? border.width + border.space : 0;
  };
  const targets = marksIn(paragraph.content);
  if (paragraph.bookmark) targets.push(paragraph.bookmark);
  const lines = lineHeights(paragraph, width);
  const [top, bottom] = [edge('top', previous), edge('bottom', next)];
  return { before, after, lines, top, bottom, keepNext, keepLines, startsPage, repeated: 0, targets };
}

/** The lines of a cell, each with the space above it. */
function stacked(slabs: Slab[]): number[] {
  const lines: number[] = [];
  let after = 0;
  for (const slab of slabs) {
    const above = Math.max(after, slab.before) + slab.top;
    for (const [index, line] of slab.lines.entries()) {
      lines.push(line + (index === 0 ? above : 0) + (index === slab.lines.length - 1 ? slab.bottom : 0));
    }
    after = slab.after;
  }
  lines.push((lines.pop() ?? 0) + after);
  return lines;
}

function tableSlabs({ rows, style }: Table): Slab[] {
  const rule = style.borders.betweenRows?.width ?? 0;
  let repeated = 0;
  return rows.map(({ cells, heading, splits }, index) => {
    const content = cells.map((cell) => slabsOf(cell.content, cell.width - 2 * style.padding));
    const lines = content.map(stacked).reduce((a, b) => (sum(b) > sum(a) ? b : a));
    const slab = {
      before: 0,
      after: 0,
      lines,
      top: rule + style.topPadding,
      bottom: index === rows.length - 1 ? rule : 0,
      keepNext: heading || (content[0]?.[0]?.keepNext ?? false),
      keepLines: !splits,
      startsPage: false,
      repeated: heading ? 0 : repeated,
      targets: gather(content, (slabs) => gather(slabs, (inner) => inner.targets)),
    };
    if (heading) repeated += sum(lines) + slab.top;
    return slab;
  });
}

function slabsOf(items: readonly Item[], width: number): Slab[] {
  return gather(items, (item, index) =>
    item.type === 'table'
      ? tableSlabs(item)
      : [paragraphSlab(item, width, items[index - 1], items[index + 1])],
  );
}

function isWhole({ keepLines, lines }: Slab): boolean {
  return keepLines || lines.length < 2 * LEAST_LINES;
}

/** The height, from the top of each slab, that must be on one page. */
function heightsNeeded(slabs: Slab[]): number[] {
  const needed = slabs.map(() => 0);
  for (let index = slabs.length - 1; index >= 0; index--) {
    const [slab, next] = [slabs[index] as Slab, slabs[index + 1]];
    const whole = slab.top + sum(slab.lines) + slab.bottom;
    if (!isWhole(slab)) needed[index] = slab.top + sum(slab.lines.slice(0, LEAST_LINES)) + slab.bottom;
    else if (!slab.keepNext || !next || next.startsPage) needed[index] = whole;
    else needed[index] = whole + Math.max(slab.after, next.before) + (needed[index + 1] ?? 0);
  }
  return needed;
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
  private readonly pages = new Map<Target, string>();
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

  pageOf(target: Target): string | undefined {
    return this.pages.get(target);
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
    const slabs = slabsOf(items, (this.area.width - COLUMN_GAP * (this.columns - 1)) / this.columns);
    const needed = heightsNeeded(slabs);
    for (const [index, slab] of slabs.entries()) {
      this.makeRoom(slab, needed[index] ?? 0);
      for (const target of slab.targets)
        this.pages.set(target, this.numerals === 'roman' ? roman(this.page) : String(this.page));
      this.fill(slab);
    }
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

  private makeRoom(slab: Slab, needed: number): void {
    if (slab.startsPage && this.y > 0) this.newPage();
    const start = this.y + Math.max(this.after, slab.before);
    // What no page could hold together starts wherever its first line fits.
    const height = needed > this.area.height ? (slab.lines[0] ?? 0) : needed;
    if (this.y > 0 && start + height > this.area.height) this.newColumn(slab);
    else this.y = start;
  }

  private fill(slab: Slab): void {
    const { lines, top, bottom } = slab;
    this.y += top;
    for (const [index, line] of lines.entries()) {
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
