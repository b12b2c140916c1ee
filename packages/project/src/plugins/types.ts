// What a plug-in's module exports by default. This is public: add to it, and change nothing.
import type { SymbolKind } from '@george/analyse';
import type { Document, Emitter, RawComment } from '@george/model';
import type { Documentation } from '@george/read';

export interface ParsedSymbol {
  kind: SymbolKind;
  name: string;
  /** From 1. */
  line: number;
  signature?: string;
  /** Their names. */
  parameters?: string[];
  /** Its comment without the delimiters, in any convention that george or a plug-in reads. */
  comment?: string;
}

export interface LanguagePlugin {
  name: string;
  /** Endings such as `.lua`, or whole file names. */
  files: string[];
  parse(text: string, file: string): ParsedSymbol[] | Promise<ParsedSymbol[]>;
}

/** Asked about each comment before george's own conventions are. */
export interface ConventionPlugin {
  detect(comment: RawComment): boolean;
  read(comment: RawComment): Partial<Documentation>;
}

export interface FormatPlugin {
  /** Lower-case letters and digits. Its files are `manual.NAME`, or lie in the folder `NAME`. */
  name: string;
  emit: Emitter;
}

export interface Plugin {
  languages?: LanguagePlugin[];
  conventions?: ConventionPlugin[];
  /** Runs before any format is written. It returns a new tree, or changes the one that it gets. */
  transform?(document: Document): Document | undefined | Promise<Document | undefined>;
  formats?: FormatPlugin[];
}
