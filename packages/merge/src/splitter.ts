// All that a format adds to the merge. The core decides; a splitter only cuts and splices.
import type { Diagnostic } from '@george/model';

/** Offsets in `Document.source`. A block's span takes in the line ends that part it from the next. */
export interface Span {
  start: number;
  end: number;
}

/** Stands in a paragraph's text for a picture, or another thing that has a place among the words. */
export const OBJECT = '\ufffc';

export interface Paragraph extends Span {
  kind: 'paragraph';
  /** The words, free of markup and of whatever a mere save changes. */
  text: string;
  /** Set on a heading, from 1. */
  level?: number;
  /** The generator's name for a heading. It is a hint, which the text must confirm. */
  anchor?: string;
  /** What the paragraph is about, where its text says more: a heading with a summary, or a tagged paragraph. */
  name?: string;
  /** Words that the generator puts in many entries, and that so tell nothing of which entry this is. */
  stock?: boolean;
  /** A name for each thing in it that is not text and must not be lost: a note, a comment, a picture. */
  objects?: string[];
  /** Made by `Editor.mark`, and not yet resolved. `text` is that of the marked paragraph or note. */
  marked?: boolean;
}

/** A table holds rows, and a row holds boxes. A box is a cell, or any other wrapper of blocks. */
export interface Group extends Span {
  kind: 'table' | 'row' | 'box';
  children: Block[];
  /** Where a first child goes, in a group that can be empty. */
  inside?: number;
}

/** A list of contents or an index, which is the generator's. `text` names its kind. */
export interface Generated extends Span {
  kind: 'generated';
  text: string;
}

export type Block = Paragraph | Group | Generated;

/** Text outside the main flow, such as a page header. */
export interface Aside {
  role: string;
  /** Stays the same from base to fresh file; a save may change it. */
  name: string;
  blocks: Block[];
}

export interface AsideVersions {
  base: Aside;
  edited: Block[];
  fresh: Aside;
}

export interface Document {
  source: string;
  /** Set where each character of the source, and so of an editor's markup, is one byte of UTF-8. */
  raw?: boolean;
  /** The part of the source that holds the blocks. What lies between blocks is left alone. */
  body: Span;
  blocks: Block[];
  asides?: Aside[];
  /** The line in the file, where the source is arranged otherwise. */
  lineAt?(offset: number): number;
}

/** A position in the `text` of a paragraph. */
export interface Place {
  paragraph: Paragraph;
  offset: number;
}

/** A stretch of a merged paragraph, and where each version has it: the user's words have only `edited`. */
export interface Piece {
  text: string;
  base?: Place;
  edited?: Place;
  fresh?: Place;
}

export interface Versions<D> {
  base: D | undefined;
  edited: D;
  fresh: D | undefined;
}

export interface Rewrite<D> {
  edited: Paragraph;
  /** Absent on the later parts of a paragraph that the user split. */
  origin?: { base: Paragraph; fresh: Paragraph };
  pieces: Piece[];
  /** The files that the paragraphs lie in, which differ from the editor's if the entry has moved. */
  files: Versions<D>;
}

export interface Heading {
  level: number;
  text: string;
  anchor?: string;
  /** Written by the user. */
  own: boolean;
  /** As the edited file has it. Absent on a heading that is new. */
  markup?: string;
}

/** Makes markup that is fit to stand in one edited file. */
export interface Editor<D> {
  /** A block of a fresh file. */
  adopt(block: Block, from: D): string;
  rewrite(change: Rewrite<D>): string;
  /**
   * A paragraph that `split` will give as `marked`: the source's version, or a note. `advice` goes beside
   * it. It will follow the edited paragraph `after`, which may lie in a cell or a list.
   */
  mark(content: { paragraph: Paragraph; from: D } | string, advice: string, after: Block | undefined): string;
  /** What must stay when a block goes. By default, nothing. */
  remove?(block: Block, from: D): string;
  /**
   * The user's markup, of an entry that comes from another edited file, with this file's ids. It gets the
   * stretches that no patch replaces; `rewrite` and `remove` must do the same for theirs.
   */
  carry?(markup: string, from: D): string;
  /** Tells that a block of the edited file stands for a fresh one, before their neighbours are adopted. */
  relate?(edited: Block, fresh: Block, files: Versions<D>): void;
  /** A fresh list that follows the merged headings. By default it is adopted. */
  regenerate?(edited: Generated, fresh: Generated, outline: Heading[]): string;
  /** Corrects the pairs of asides, which were made by their words. Those that it leaves out are its own to merge. */
  asides?(paired: AsideVersions[]): AsideVersions[];
  /** Is shown the merged headings, just before `finish`. */
  headings?(outline: Heading[]): void;
  /** The file, from its patched source. It takes the fresh file's id. */
  finish(source: string): Uint8Array;
}

export interface Context {
  /**
   * Only for a splitter that `tracks`. `adopt` then makes a tracked insertion and `remove` a tracked deletion,
   * and `rewrite` tracks the pieces that only the fresh file has and the characters that no piece has. The
   * author is `SOURCE_AUTHOR`, whose changes `split` reads as accepted, with no mark and no object.
   */
  trackChanges: boolean;
  /** Reports what an editor settles by itself: the user's version `overruled` the source's, or was `replaced`. */
  notify(kind: 'overruled' | 'replaced', yours: string, theirs: string): void;
}

/** The author of marks, and that of the source's tracked changes. */
export const AUTHOR = 'george';
export const SOURCE_AUTHOR = 'george (source)';

export interface Splitter<D extends Document = Document> {
  /** Throws a `UserError` that names the cause if the file cannot be read. */
  split(content: Uint8Array): D;
  edit(files: Versions<D>, context: Context): Editor<D>;
  /** As in `Merger`, for a format of plain text. */
  inEncoding?(encoding: string | undefined): Splitter<D>;
  encodingWarning?(content: Uint8Array): Diagnostic | undefined;
  /** Set where the format has tracked changes. */
  tracks?: boolean;
  /** Set where a line of the source means nothing to a reader. */
  binary?: boolean;
}
