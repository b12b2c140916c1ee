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

/** A literal is several times faster than a spread, and every paragraph of a list comes here. */
export function narrowed(
  { document, theme, report, page, pageOf, origin, width }: State,
  indent: number,
): State {
  return { document, theme, report, page, pageOf, origin, width: width - indent };
}
