import type { Document, Location, Report, Theme } from '@george/model';
import type { Page } from './pages.ts';

/** What handlers know of the place where they write. */
export interface State {
  document: Document;
  theme: Theme;
  report: Report;
  page: Page;
  /** The page that each section opens, by anchor. */
  pageOf: ReadonlyMap<string, Page>;
  origin?: Location;
  /** The columns that are left on a terminal, after indents. */
  width: number;
}

/** An 80-column terminal, less man's own margins. */
export const PAGE_WIDTH = 70;

export function narrowed(state: State, indent: number): State {
  return { ...state, width: state.width - indent };
}
