import type { Section } from '@george/model';
import type { Page } from './frame.ts';
import type { Site } from './site.ts';

/** What handlers know of where they are. */
export interface Place {
  site: Site;
  path: string;
  /** Pages that this one leads to, made when their turn comes. */
  furtherPages: (() => Page)[];
  /** The level of the last heading that a section or part opened. */
  level: number;
  section: Section | undefined;
  /** The depth of the most prominent minor heading here, which comes one level below `level`. */
  topDepth: number;
  /** HTML allows no link inside another. */
  inLink: boolean;
  inCode: boolean;
}

export function placeOn(
  { site, path, furtherPages = [] }: Pick<Place, 'site' | 'path'> & Partial<Place>,
  level: number,
  section?: Section,
  topDepth = 1,
): Place {
  return { site, path, furtherPages, level, section, topDepth, inLink: false, inCode: false };
}
