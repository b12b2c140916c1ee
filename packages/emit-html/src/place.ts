import type { Section } from '@george/model';
import type { Page } from './frame.ts';
import type { Site } from './site.ts';

/** What handlers know of where they are. */
export interface Place {
  site: Site;
  path: string;
  section?: Section;
  /** The level of the last heading that a section or part opened. */
  level: number;
  /** The depth of the most prominent minor heading here, which comes one level below `level`. */
  topDepth?: number;
  /** HTML allows no link inside another. */
  inLink?: boolean;
  inCode?: boolean;
  /** Pages that this one leads to, made when their turn comes. */
  furtherPages: (() => Page)[];
}
