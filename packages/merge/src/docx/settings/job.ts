// What each step of merging the settings works with.
import type { Archive } from '../archive.ts';
import type { Docx } from '../document.ts';
import type { Importer } from '../importer.ts';
import { partOf } from '../parts.ts';
import type { Overrule } from './properties.ts';

export interface Job {
  base: Docx;
  edited: Docx;
  fresh: Docx;
  /** The result. */
  archive: Archive;
  importer: Importer;
  overrule: Overrule;
}

/** Whether the source changed the main part's related part of a kind, as far as its checksum tells. */
export function isChanged({ base, fresh }: Job, kind: string): boolean {
  const checksum = ({ archive, main }: Docx): number | undefined =>
    archive.checksum(partOf(archive, main, kind) ?? '');
  return checksum(base) !== checksum(fresh);
}

/** Says what the settings belong to, as in "style Heading 1: size 20 pt". */
export function about(subject: string, overrule: Overrule): Overrule {
  return (yours, theirs) => overrule(`${subject}: ${yours}`, `${subject}: ${theirs}`);
}
