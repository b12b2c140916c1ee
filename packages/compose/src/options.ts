// What a team can decide about its manual. docs/settings.md describes each choice.
import type { Access, CodeSymbol, SymbolKind } from '@george/analyse';
import type { Asset, Block, Location, Metadata, RawComment, Report } from '@george/model';
import type { CommentOptions, Documentation } from '@george/read';

export interface Selection {
  /** Patterns for qualified names, in which `*` is any text. */
  include?: string[];
  exclude?: string[];
  files?: string[];
  excludeFiles?: string[];
  kinds?: SymbolKind[];
  excludeKinds?: SymbolKind[];
  access?: Access[];
  documented?: boolean;
  /** Also show what is marked as internal. */
  internal?: boolean;
  /** The only parts of comments that are shown. */
  sections?: string[];
  excludeSections?: string[];
}

/** A part of an entry, or a pattern for chapters, with the heading to give it. */
export interface Titled {
  name: string;
  title?: string;
}

export type Grouping = 'auto' | 'file' | 'namespace' | 'group' | 'alphabet';

export interface Structure {
  groupBy?: Grouping;
  chapters?: Titled[];
  /** Gathered chapters to leave out, such as `todo`. */
  omit?: string[];
  /** By kind of symbol, or `default`. */
  entries?: Partial<Record<SymbolKind | 'default', Titled[]>>;
  contentsDepth?: number;
}

export type Level = 'off' | 'warning' | 'error';

/** A team's own comment section. */
export interface Keyword {
  title?: string;
  required?: SymbolKind[];
  priority?: Level;
  /** Gather its uses into a chapter. */
  index?: boolean;
}

/** Markdown that a writer keeps beside the code. */
export interface Note {
  /** Where its text starts. */
  origin: Location;
  /** A symbol, file or chapter. */
  subject: string;
  text: string;
  /** Of its header. */
  line?: number;
  /** With `extend`, its items or rows join the list or table that `after` lies in. */
  mode?: 'add' | 'replace' | 'extend';
  /** The words of the paragraph that it follows. */
  after?: string;
  /** Words in the list, table or box that it follows. */
  below?: string;
  before?: string;
  /** Which of several paragraphs with those words is meant, from 1. */
  occurrence?: number;
  /** With `false`, double braces are text. */
  variables?: boolean;
  /** The words of the paragraph that it stands in for. */
  replaces?: string;
  /** Makes it a chapter of its own, with this title. */
  chapter?: string;
}

/** Is told what it takes to write further notes. */
export interface NoteObserver {
  /** The subject that a note on a section would have. */
  subject(anchor: string, subject: string): void;
  /** What a note says. */
  text(blocks: Block[]): void;
}

export type AssetLoader = (url: string, fromFile: string, line: number) => Asset | undefined;

export type Variables = (name: string) => string | undefined;

export interface ReadOptions {
  report: Report;
  comments?: Omit<CommentOptions, 'report' | 'keywords'>;
  /** Further conventions, which are asked before the usual ones. */
  conventions?: { detect(comment: RawComment): boolean; read(comment: RawComment): Partial<Documentation> }[];
  keywords?: Record<string, Keyword>;
  notes?: Note[];
  noteObserver?: NoteObserver;
  variables?: Variables;
}

export interface SelectOptions extends ReadOptions {
  select?: Selection;
}

export interface ComposeOptions extends SelectOptions {
  metadata: Metadata;
  structure?: Structure;
  loadAsset?: AssetLoader;
  /** Gives a source file's text. With it, the document gets listings. */
  readSource?: (path: string) => string;
  /** Adds a chapter on the targets of the project's build. */
  buildChapter?: boolean;
  /** Is told which symbol each entry is about. `overload` is what tells a function from its namesakes. */
  onEntry?(anchor: string, symbol: CodeSymbol, overload: string | undefined): void;
}
