import type { MergeReport } from '@george/merge';

export type Outcome =
  /** Made or replaced with the fresh text. */
  | 'written'
  /** Edited, and now holding the changes of the source as well. */
  | 'merged'
  /** Edited, and left as it was. */
  | 'kept'
  | 'removed'
  /** The cause of its format's being left as it was. */
  | 'refused';

export interface FileResult {
  /** Relative to the output folder. */
  path: string;
  outcome: Outcome;
  /** Set on a kept file that lacks changes of the source. */
  outOfDate?: boolean;
  /** Where its earlier content is. */
  backup?: string;
}

export interface FormatResult {
  format: string;
  /** The file or folder that a reader opens. */
  path: string;
  /** How many files were up to date already. They are not in `files`. */
  unchanged: number;
  files: FileResult[];
  merge?: MergeReport;
  needsLook: boolean;
}
