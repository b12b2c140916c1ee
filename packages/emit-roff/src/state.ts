import type { Document, Location, Report, Section, Theme } from '@george/model';
import type { Page } from './pages.ts';
import type { Source } from './source.ts';

/** What handlers know of the place where they write. */
export interface State {
  document: Document;
  theme: Theme;
  report: Report;
  page: Page;
  /** The page that each section opens, by anchor. */
  pageOf: ReadonlyMap<string, Page>;
  source: Source;
  origin: Location | undefined;
  /** The columns that are left on a terminal, after indents. */
  width: number;
}

/** An 80-column terminal, less man's own margins. */
export const PAGE_WIDTH = 70;

/** A literal is several times faster than a spread, and every paragraph of a list comes here. */
function moved(state: State, origin: Location | undefined, width: number): State {
  const { document, theme, report, page, pageOf, source } = state;
  return { document, theme, report, page, pageOf, source, origin, width };
}

export function narrowed(state: State, indent: number): State {
  return moved(state, state.origin, state.width - indent);
}

export function within(section: Section, state: State): State {
  return moved(state, section.origin ?? state.origin, state.width);
}
