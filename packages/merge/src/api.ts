import type { Diagnostic } from '@george/model';
import type { Harvest, HarvestInput } from './harvest/api.ts';

/** Files of one format, by path. */
export type FileSet = ReadonlyMap<string, Uint8Array>;

export interface MergeInput {
  /** What was generated last time. Without a file's base, nothing is deleted from it. */
  base: FileSet;
  /** What is on disk. A file that has a base and is missing here was deleted by the user. */
  edited: FileSet;
  fresh: FileSet;
  /** Mark every change of the source, where the format has tracked changes. */
  trackChanges?: boolean;
  /** List the `changes` in the report. */
  explain?: boolean;
}

/** Something that a person should look at. */
export interface Finding {
  kind: 'conflict' | 'orphan' | 'changed-deleted' | 'overruled' | 'replaced';
  path: string;
  /** The heading of the entry; empty above the first heading. */
  entry: string;
  /** In a text format, the line in the edited file. */
  line?: number;
  /** The user's words. */
  yours: string;
  /** The source's words. */
  theirs: string;
  /** One line that says all of this, and how to resolve it. */
  message: string;
}

/** A paragraph that the source changed. `before` is empty if it is new, and `after` if it is gone. */
export interface Change {
  path: string;
  entry: string;
  before: string;
  after: string;
  /** Both as one text, with `[-removed-]` and `{+added+}` words. */
  difference: string;
}

/** The counts are of paragraphs. Files that are just replaced, beside some that were edited, are not counted. */
export interface MergeReport {
  /** Written or changed by the user. */
  kept: number;
  updated: number;
  added: number;
  removed: number;
  findings: Finding[];
  changes?: Change[];
}

export interface MergeResult {
  /** Every file that should now exist. */
  files: Map<string, Uint8Array>;
  report: MergeReport;
}

/** The merge of one format. A file that cannot be read or merged whole gives a `UserError` with its path. */
export interface Merger {
  handles(path: string): boolean;
  /** Whether the format has tracked changes. */
  tracks(): Promise<boolean>;
  /** Writes an id, made from its content, into a fresh file. The result is the base to keep. */
  stamp(content: Uint8Array): Uint8Array;
  /** The id in a base, or in a file that descends from it. Undefined if there is none or the file is unreadable. */
  baseIdOf(content: Uint8Array): string | undefined;
  /** Whether a file's id shows that it is still as it was generated. */
  isPristine?(content: Uint8Array): boolean;
  /** The same merge, for edited files that are in this encoding where they are not Unicode. */
  inEncoding(encoding: string | undefined): Merger;
  /** A warning, with no file, if this one may be misread. */
  doubtOf(content: Uint8Array): Promise<Diagnostic | undefined>;
  /** How much text two files share, from 0 to 1. */
  resemblance(path: string, edited: Uint8Array, base: Uint8Array): Promise<number>;
  merge(input: MergeInput): Promise<MergeResult>;
  /** What an edited file says that its base and the fresh file do not, as notes. */
  harvest(input: HarvestInput): Promise<Harvest>;
}
