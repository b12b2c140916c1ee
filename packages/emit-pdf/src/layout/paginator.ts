// Pours galleys onto pages, and notes where headings and index marks fall.
import type { IndexTerm, Theme } from '@george/model';
import { blankSlice, type Draft, isSpent, type Slice, whole } from './galley.ts';
import { findCut, leftBy, takenBy } from './page-breaks.ts';
import { heightOf, place } from './stacking.ts';

export interface Place {
  page: number;
  y: number;
}

const ROMAN: [number, string][] = [
  [1000, 'm'],
  [900, 'cm'],
  [500, 'd'],
  [400, 'cd'],
  [100, 'c'],
  [90, 'xc'],
  [50, 'l'],
  [40, 'xl'],
  [10, 'x'],
  [9, 'ix'],
  [5, 'v'],
  [4, 'iv'],
  [1, 'i'],
];

function roman(number: number): string {
  const [value, letters] = ROMAN.find(([least]) => least <= number) ?? [];
  return value ? letters + roman(number - value) : '';
}

const BALANCING_STEP = 4;

export class Paginator {
  readonly pages: Draft[][] = [];
  /** By anchor or by mark. */
  readonly places = new Map<string | IndexTerm, Place>();
  /** How many pages have roman numbers. Until `startBody`, all have. */
  frontPages = Infinity;
  afterPour = (): void => {};
  private readonly top: number;
  private readonly bottom: number;
  /** Where the last page is filled to; absent when the next content starts a page. */
  private y: number | undefined;

  constructor({ height, margins }: Theme['page']) {
    this.top = margins.top;
    this.bottom = height - margins.bottom;
  }

  get isAtTop(): boolean {
    return this.y === undefined;
  }

  labelOf(page: number): string {
    return page < this.frontPages ? roman(page + 1) : String(page - this.frontPages + 1);
  }

  pageOf(target: string | IndexTerm): string | undefined {
    const found = this.places.get(target);
    return found && this.labelOf(found.page);
  }

  endPage(): void {
    this.y = undefined;
  }

  startBody(): void {
    this.endPage();
    this.frontPages = this.pages.length;
  }

  /** `reserve` is room that must follow the last slice on its page, if that slice asks to be kept. */
  pour(slices: Slice[], reserve = 0): void {
    if (reserve > 0) slices.push(blankSlice(reserve));
    for (let rest = whole(slices); !isSpent(rest); ) {
      const isFresh = this.isAtTop;
      const top = this.y ?? this.top;
      const lead = isFresh ? (slices[rest.start]?.repeat ?? []) : [blankSlice()];
      const cut = findCut(rest, { height: this.bottom - top, lead, isFresh });
      const end = this.put([...lead, ...takenBy(cut, rest)], 0, top);
      rest = leftBy(cut, rest);
      this.y = isSpent(rest) ? end - reserve : undefined;
    }
    this.afterPour();
  }

  /** Two columns, the second `offset` to the right of the first, of equal length on their last page. */
  pourColumns(slices: Slice[], offset: number): void {
    const take = (start: number, height: number): number =>
      findCut({ slices, start }, { height, lead: slices[start]?.repeat ?? [], isFresh: true }).next;
    const column = (start: number, end: number): Slice[] => [
      ...(slices[start]?.repeat ?? []),
      ...slices.slice(start, end),
    ];
    for (let start = 0; start < slices.length; ) {
      const top = this.y ?? this.top;
      const room = this.bottom - top;
      const holdsRest = (height: number): boolean => take(take(start, height), height) === slices.length;
      let height = holdsRest(room) ? Math.min(room, heightOf(slices.slice(start)) / 2) : room;
      while (height < room && !holdsRest(height)) height = Math.min(room, height + BALANCING_STEP);
      const middle = take(start, height);
      const end = take(middle, height);
      const left = this.put(column(start, middle), 0, top);
      const right = this.put(column(middle, end), offset, top);
      start = end;
      this.y = start < slices.length ? undefined : Math.max(left, right);
    }
  }

  private put(slices: Slice[], right: number, top: number): number {
    if (this.isAtTop) this.pages.push([]);
    const page = this.pages.length - 1;
    const items = this.pages[page] as Draft[];
    const first = items.length;
    this.y = place(slices, right, top, items);
    for (const item of items.slice(first)) {
      const key = item.kind === 'destination' ? item.name : item.kind === 'indexMark' ? item.mark : undefined;
      if (key !== undefined && !this.places.has(key)) this.places.set(key, { page, y: item.y });
    }
    return this.y;
  }
}
