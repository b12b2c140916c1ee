import type { Location, RawComment } from '@george/model';

export type Language = 'c' | 'c++';

export type SymbolKind =
  | 'function'
  | 'class'
  | 'struct'
  | 'union'
  | 'enum'
  | 'enumerator'
  | 'typedef'
  | 'variable'
  | 'macro'
  | 'namespace'
  | 'concept';

/** Before a declaration, after it, or at the top of a function's body. */
export type CommentPosition = 'before' | 'after' | 'body';

export type Access = 'public' | 'protected' | 'private';

export interface Parameter {
  /** Empty when the declaration gives none, and for `...`. */
  name: string;
  /** The declaration less its name and default: `const char *`, `int (*)(char)`, `...`. */
  type: string;
  defaultValue?: string;
  /** Comments that stand beside the parameter itself. */
  comments?: RawComment[];
}

/** Offsets into a symbol's `signature`; the end is exclusive. */
export type Span = [start: number, end: number];

/** Where the pieces of a signature lie, so that it can be wrapped and highlighted without parsing it again. */
export interface SignatureLayout {
  /** The leading `template <...>` clause. */
  template?: Span;
  /** The declared name. Absent when the thing has none. */
  name?: Span;
  /** Each parameter's whole declaration, with its default, and without the comma. */
  parameters: Span[];
}

export interface Base {
  /** As written: `Vector<int>`, `io::Reader`. */
  name: string;
  access: Access;
  virtual: boolean;
}

/** One declared thing, however often it is declared or defined. Its place is its declaration in a header. */
export interface CodeSymbol extends Location {
  kind: SymbolKind;
  /**
   * Qualified with `::`, less inline namespaces. A field is `ring::head`, and an enumerator is qualified
   * only by a scoped enum. `typedef struct {…} hdr` is the struct `hdr`.
   */
  name: string;
  /** The last part of `name`; empty for an unnamed enum, whose members are still documented. */
  shortName: string;
  language: Language;
  /**
   * The declaration as it was written, on one line, less export and attribute noise, any body and the last
   * semicolon: `int ring_open(int len)`, `class Box : public Base`, `#define CAP 8`, `RED = 1`.
   */
  signature: string;
  layout: SignatureLayout;
  /** Of a function, a function-like macro, or a typedef or field that points to a function. */
  parameters: Parameter[];
  templateParameters?: Parameter[];
  /** What a function returns, a variable holds or a typedef stands for. */
  type?: string;
  /** The initialiser of a variable or enumerator, or the body of a macro. */
  value?: string;
  /** Of a member of a class, struct or union. */
  access?: Access;
  /**
   * Words that qualify it: `static`, `inline`, `virtual`, `pure`, `const`, `explicit`, `deleted`, `friend`,
   * `deprecated`, `constructor`, `destructor`, `scoped` (an enum class), `opaque` (a type with no body),
   * `function-like` (a macro), `decoration` (a macro for export, attributes, a calling convention, or the
   * begin or end of a block of declarations), `signal`, `slot` and `property` (Qt's).
   */
  traits: string[];
  bases?: Base[];
  /** The names that a function's body calls, as written: `ring_open`, `io::read`. */
  calls?: string[];
  /** The preprocessor condition under which it exists, when that depends on macros that nobody set. */
  condition?: string;
  /** From its declarations and its definition, in that order. */
  comments: RawComment[];
  /** What a namespace, class, struct, union or enum holds, in the order of the source. */
  members: CodeSymbol[];
}

export interface SourceFile {
  /** As messages and the `file` of symbols give it. */
  path: string;
  /** As a program would include it: `git2/blob.h`. */
  includeName: string;
  /** Another name, such as `shell`, for a file that has comments and no symbols. */
  language: Language | (string & {});
  isHeader: boolean;
  /** The paths of the input files that it includes. */
  includes: string[];
  /** Comments that belong to no declaration, in order: the file's own, pages, group markers. */
  comments: RawComment[];
}

/** A Markdown file among the inputs. */
export interface ProseFile {
  path: string;
  /** Its path below the folder that it was found in. */
  name: string;
  text: string;
}

/** Something that the project's build makes. */
export interface BuildTarget {
  name: string;
  /** The paths of its sources, each with the flags that bear on how it is read. */
  sources: { path: string; flags: string[] }[];
}

/** How a language that has no parser here writes its comments. */
export interface CommentSyntax {
  name: string;
  /** Endings such as `.lua`, or whole file names. */
  files: string[];
  line?: string[];
  block?: [open: string, close: string];
}

export interface Analysis {
  files: SourceFile[];
  prose?: ProseFile[];
  /** Known when the sources came from make or a compilation database. */
  targets?: BuildTarget[];
  /** The global scope. A namespace that many files open is here once, with all its members. */
  symbols: CodeSymbol[];
}
