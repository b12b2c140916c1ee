import type { Diagnostic } from '@george/model';
import type { Harvest, HarvestInput } from './harvest/api.ts';

/** Files of one format, by path. */
export type FileSet = ReadonlyMap<string, Uint8Array>;

/** A symbol that has an entry in a manual. */
export interface Subject {
  /** Qualified. */
  name: string;
  anchor: string;
  /** The heading of its entry, and that of the chapter which holds it. */
  title: string;
  chapter: string;
  declaration: string;
  /** What a summary adds to the name of an overloaded function: `(int) const`. */
  overload?: string;
}

/** A subject of a base. */
export interface Ancestor extends Subject {
  /** The subject of the fresh manual that it became, if there is one. */
  heir(): Subject | undefined;
  /** The new name of each of its parameters, fields and enumerators; undefined for one that is gone. */
  rows(): ReadonlyMap<string, string | undefined>;
}

/** What became of each symbol. Without it, entries and rows are matched by their words. */
export interface Lineage {
  /** Those of the fresh manual. */
  subjects(): readonly Subject[];
  /** Those of the manual that a file's base was part of, if they are known. */
  ancestorsOf(path: string): readonly Ancestor[] | undefined;
}

export interface MergeInput {
  /** What was generated last time. Without a file's base, nothing is deleted from it. */
  base: FileSet;
  /** What is on disk. A file that has a base and is missing here was deleted by the user. */
  edited: FileSet;
  fresh: FileSet;
  lineage?: Lineage;
  /** The files whose own base is missing. What may or may not be the user's is marked in them. */
  unsure?: ReadonlySet<string>;
  /** The files that an earlier merge took something from, which must be looked at even if nobody edited them. */
  remembered?: ReadonlySet<string>;
  /**
   * Set where `edited` and `fresh` are equals, as on two branches in git: two manuals, which may have marks and
   * differ in their dates, or two bases, which get no marks.
   */
  sides?: 'manuals' | 'bases';
  /** Mark every change of the source, where the format has tracked changes. */
  trackChanges?: boolean;
  /** List the `changes` in the report. */
  explain?: boolean;
}

/** Something that a person should look at. */
export interface Finding {
  kind: 'conflict' | 'orphan' | 'doubtful' | 'changed-deleted' | 'overruled' | 'replaced';
  path: string;
  /** The heading of the entry; empty above the first heading. */
  entry: string;
  /** The qualified name of the entry's symbol, and otherwise its heading. */
  name: string;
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

/** By path, names for what the source took away and what it brought. A thing has one name in every merge. */
export interface Traffic {
  /** Only of edited files, and of those that they traded entries with. A file that was renamed is here under both its paths. */
  left: Map<string, Set<string>>;
  arrived: Map<string, Set<string>>;
}

export interface MergeResult {
  /** Every file that should now exist. */
  files: Map<string, Uint8Array>;
  report: MergeReport;
  traffic?: Traffic;
}

export interface ResolveInput {
  path: string;
  content: Uint8Array;
  /** With it, a mark is told apart from the user's text around it with more certainty. */
  base?: Uint8Array;
  /** Set if the file is no longer generated, and so goes when nothing is left in it. */
  isLeftOver?: boolean;
  /** The symbols of the base. */
  subjects?: readonly Subject[];
  side: 'mine' | 'source';
  /** The entries whose marks are resolved; with none, all are. */
  names: readonly string[];
}

export interface Resolved {
  /** Undefined if nothing is left of the file. */
  content: Uint8Array | undefined;
  /** The entry of each mark that was resolved, and of each that is left. */
  resolved: string[];
  open: string[];
  /** Those of the names that fit a mark. */
  used: string[];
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
  /** A warning, with no file, if this one may be in another encoding than it is read in. */
  encodingWarning(content: Uint8Array): Promise<Diagnostic | undefined>;
  /** How much text two files share, from 0 to 1. */
  resemblance(path: string, edited: Uint8Array, base: Uint8Array): Promise<number>;
  merge(input: MergeInput): Promise<MergeResult>;
  resolve(input: ResolveInput): Promise<Resolved>;
  /** What an edited file says that its base and the fresh file do not, as notes. */
  harvest(input: HarvestInput): Promise<Harvest>;
}
