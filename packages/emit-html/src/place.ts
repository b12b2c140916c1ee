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

/** Spelt out, since it runs for every link and spreading is several times slower. */
export function changed(place: Place, change: Partial<Place>): Place {
  return {
    site: place.site,
    path: place.path,
    section: change.section ?? place.section,
    level: change.level ?? place.level,
    topDepth: change.topDepth ?? place.topDepth,
    inLink: change.inLink ?? place.inLink,
    inCode: change.inCode ?? place.inCode,
    furtherPages: place.furtherPages,
  };
}
