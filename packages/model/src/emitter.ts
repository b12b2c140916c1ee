import type { Report } from './diagnostics.ts';
import type { Theme } from './theme.ts';
import type { Document } from './tree.ts';

export interface OutputFile {
  /** Relative to the output folder, with `/` between its parts: `manual.pdf`, `man/man3/ring_open.3`. */
  path: string;
  /** A string is written as UTF-8. */
  content: string | Uint8Array;
}

export interface EmittedFile extends OutputFile {
  /** The same text in parts. One wide character makes a whole string wide, and so twice as slow to encode. */
  parts?: readonly string[];
}

/** A file of the user's that an emitter draws on. `file` is for messages. */
export interface InputFile {
  file: string;
  bytes: Uint8Array;
}

export interface EmitContext {
  theme: Theme;
  /** PDF and PostScript: fonts to fall back to, after the bundled ones. */
  fonts?: InputFile[];
  /** DOCX and RTF: a company's template, for its styles, page set-up, headers and footers. */
  referenceDocx?: InputFile;
  /** DOCX and RTF: one file a chapter, in `docx/` or `rtf/`. */
  splitChapters?: boolean;
  /** The `/` path from the output folder to the folder that the files of `origin` are relative to. */
  sourceRoot?: string;
  /** Plain text: a form feed before each entry. */
  formFeeds?: boolean;
  /** For whatever the format cannot show. The place is the `origin` of the nearest section. */
  report: Report;
}

/** Writes a tree in one format. The same tree and theme give the same bytes. */
export type Emitter = (
  document: Document,
  context: EmitContext,
) => Iterable<EmittedFile> | AsyncIterable<EmittedFile>;
