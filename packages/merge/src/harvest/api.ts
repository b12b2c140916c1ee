import type { Block, Document } from '@george/model';

export interface HarvestInput {
  format: string;
  /** The edited file, as messages name it. */
  path: string;
  base: Uint8Array;
  edited: Uint8Array;
  /** Made from `document`, which has the notes that there are so far. */
  fresh: Uint8Array;
  document: Document;
  /** The subject of a note on each section, by its anchor. */
  subjects: ReadonlyMap<string, string>;
  /** What those notes say. */
  noted: readonly Block[];
}

/** The keys of a note's header, less its subject. */
export interface NoteHeader {
  chapter?: string;
  mode?: 'extend';
  after?: string;
  below?: string;
  before?: string;
  replaces?: string;
  occurrence?: number;
  variables?: false;
}

export interface HarvestedNote {
  subject: string;
  header: NoteHeader;
  markdown: string;
  /** By the file names that `markdown` gives them. */
  pictures: Map<string, Uint8Array>;
  /** The heading that it stood under, and its first words. */
  entry: string;
  words: string;
}

/** An edit that no note can hold. It stays in the file. */
export interface Leftover {
  kind: 'text' | 'tracked' | 'deletion' | 'move' | 'comment' | 'formatting';
  /** Empty above the first heading. */
  entry: string;
  /** In a text format. */
  line?: number;
  words: string;
  message: string;
}

export interface Harvest {
  notes: HarvestedNote[];
  left: Leftover[];
}
