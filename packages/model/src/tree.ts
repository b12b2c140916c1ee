// The neutral document tree. A node that mdast has keeps mdast's name and fields.
// Trees are plain data, and nothing changes one after it is built. A node may stand in several places.

/** A place in a user's file. */
export interface Location {
  file: string;
  line: number;
  column?: number;
}

export interface Document {
  type: 'root';
  metadata: Metadata;
  children: Block[];
  /** Pictures, by the `url` of the image nodes that show them. */
  assets?: Record<string, Asset>;
  /** Source files, for a format that links entries to their listings. */
  listings?: Listing[];
}

export interface Metadata {
  title: string;
  subtitle?: string;
  release?: string;
  author?: string;
  /** `YYYY-MM-DD` when george chose it; otherwise as the user typed it. */
  date?: string;
  /** A BCP 47 tag; English when absent. */
  language?: string;
  /** The name of the set that the pages belong to: the centre of a man page's header. */
  volume?: string;
  /** Paged formats open with a title page. */
  titlePage?: boolean;
  /** A key of `assets`, shown on the title page. */
  logo?: string;
  /** Further lines for the foot of the title page, such as a copyright. */
  notice?: string;
}

export interface Asset {
  mediaType: 'image/png' | 'image/jpeg' | 'image/gif' | 'image/svg+xml';
  bytes: Uint8Array;
  /** The natural size, in points. */
  width: number;
  height: number;
}

export interface Listing {
  /** As the `origin` of sections gives it. */
  file: string;
  /** A shorter name to show, which does not depend on where the sources lie. */
  name?: string;
  /** Each line holds `text`, `token` and `reference` nodes. */
  lines: Inline[][];
}

/**
 * A headed division that can be linked to. Its heading level is its depth among sections.
 * Sections come after all other children of their parent.
 */
export interface Section {
  type: 'section';
  /** Unique in the document, and made of `A-Za-z0-9_.-` only. */
  anchor: string;
  /** A `chapter` is a child of the root; an `entry` describes one symbol; the rest are `division`. */
  role: 'chapter' | 'division' | 'entry';
  title: Inline[];
  /** What the section describes, as a word that may be shown beside the title: `function`, `header`. */
  kind?: string;
  /** The full name of what it describes, for search and running heads, where the title is shorter. */
  name?: string;
  /** One line of plain text about it, for search results and a man page's NAME. */
  summary?: string;
  /** The folders that lead to a chapter in a navigation tree: `['Poco', 'Net']`. */
  folder?: string[];
  /** Set when the section can stand alone as a man page. */
  topic?: Topic;
  origin?: Location;
  children: Block[];
}

/** Sections whose topics have the same name and section share one page, as overloads do. */
export interface Topic {
  name: string;
  /** `3`, `3type`, `1`. */
  manSection: string;
  /** Lines that open the synopsis: `#include <ring.h>`. */
  preamble?: string[];
}

/** A labelled stretch of an entry, such as its parameters. It has no anchor and is in no contents list. */
export interface Part {
  type: 'part';
  /** A key that does not change with the title. See `PartName`; other keys are allowed. */
  name: PartName | (string & {});
  title: string;
  children: Block[];
}

export type PartName =
  | 'name'
  | 'synopsis'
  | 'description'
  | 'summary'
  | 'templateParameters'
  | 'parameters'
  | 'members'
  | 'values'
  | 'returns'
  | 'throws'
  | 'examples'
  | 'seeAlso';

export interface Paragraph {
  type: 'paragraph';
  /** A `detail` is small print, such as where a symbol is declared. */
  role?: 'detail' | 'caption';
  children: Inline[];
}

/** A minor heading inside running text. It is in no contents list; depth 1 is the most prominent. */
export interface Heading {
  type: 'heading';
  depth: 1 | 2 | 3 | 4 | 5 | 6;
  children: Inline[];
}

export interface Code {
  type: 'code';
  lang?: string | null;
  value: string;
  /** `value` again, as `text`, `token` and `reference` nodes. */
  highlighted?: Inline[];
}

/**
 * A declaration. Its text holds its own line ends and indentation, broken at parameters to fit
 * `SIGNATURE_COLUMNS`; a line that cannot be broken so may still be longer.
 */
export interface Signature {
  type: 'signature';
  children: Inline[];
}

export const SIGNATURE_COLUMNS = 72;

export interface List {
  type: 'list';
  ordered?: boolean | null;
  start?: number | null;
  children: ListItem[];
}

export interface ListItem {
  type: 'listItem';
  children: Block[];
}

export interface DefinitionList {
  type: 'definitionList';
  children: DefinitionItem[];
}

export interface DefinitionItem {
  type: 'definitionItem';
  term: Inline[];
  children: Block[];
}

export type Alignment = 'left' | 'center' | 'right';

export interface Table {
  type: 'table';
  /**
   * In a `summary` or `fields` table the first cell of a row names something and the last describes it,
   * so a narrow format may set it as a definition list. A summary's first cells link to entries.
   */
  role?: 'summary' | 'fields';
  align?: (Alignment | null)[] | null;
  children: TableRow[];
}

/** Every row of a table covers the same number of columns. Heading rows come first. */
export interface TableRow {
  type: 'tableRow';
  heading?: boolean;
  children: TableCell[];
}

export interface TableCell {
  type: 'tableCell';
  columnSpan?: number;
  children: Block[];
}

export type AdmonitionKind = 'note' | 'warning' | 'deprecated' | 'todo';

export interface Admonition {
  type: 'admonition';
  kind: AdmonitionKind;
  title: string;
  children: Block[];
}

export interface Blockquote {
  type: 'blockquote';
  children: Block[];
}

export interface ThematicBreak {
  type: 'thematicBreak';
}

/** A drawing that is already laid out, in points from its top left corner. */
export interface Diagram {
  type: 'diagram';
  /** Says what it shows, for a reader who cannot see it. */
  title: string;
  width: number;
  height: number;
  /** The size of the labels, which are set in the heading font. */
  fontSize: number;
  boxes: DiagramBox[];
  arrows: DiagramArrow[];
  /** The same facts as nested lists, for a format that cannot draw. */
  outline: List;
}

export interface DiagramBox {
  x: number;
  y: number;
  width: number;
  height: number;
  label: string;
  anchor?: string;
  /** The box that the diagram is about. */
  focus?: boolean;
}

/** Straight segments through the points, with the head at the last. */
export interface DiagramArrow {
  points: { x: number; y: number }[];
}

/** Stands for a list of the sections down to `depth`. See `collectContents`. */
export interface Contents {
  type: 'contents';
  title: string;
  depth: number;
}

/** Stands for the sorted index terms, all of them or one category. See `collectIndex`. */
export interface Index {
  type: 'index';
  category?: string;
}

export interface Text {
  type: 'text';
  /** Outside signatures and code, a line end in it is a space. */
  value: string;
}

export interface InlineCode {
  type: 'inlineCode';
  value: string;
}

export interface Styled<Type extends string> {
  type: Type;
  children: Inline[];
}

export interface Break {
  type: 'break';
}

/** A link out of the document. `url` is the user's text: pass it through `safeUrl`. */
export interface Link {
  type: 'link';
  url: string;
  title?: string | null;
  children: Inline[];
}

/** Shows `assets[url]`. Without that asset, a format shows `alt`, linked to `url` if it is a safe one. */
export interface Image {
  type: 'image';
  url: string;
  alt?: string | null;
  title?: string | null;
}

/** A link to a section. When `anchor` is absent or names no section, only the children show. */
export interface Reference {
  type: 'reference';
  anchor?: string;
  /** The symbol or label that the writer meant, until it is resolved to an anchor. */
  target?: string;
  /** Set when it names a man page; the children are then the name alone, and formats add `(1)`. */
  manSection?: string;
  children: Inline[];
}

/** An invisible mark that puts its place into the index. */
export interface IndexTerm {
  type: 'indexTerm';
  term: string;
  subterm?: string;
  category?: string;
}

export type TokenKind =
  'keyword' | 'type' | 'name' | 'parameter' | 'string' | 'number' | 'comment' | 'directive';

/** A highlighted piece of code. `name` is the thing that a signature declares. */
export interface Token {
  type: 'token';
  kind: TokenKind;
  value: string;
}

export type Block =
  | Section
  | Part
  | Paragraph
  | Heading
  | Code
  | Signature
  | List
  | DefinitionList
  | Table
  | Admonition
  | Blockquote
  | ThematicBreak
  | Diagram
  | Contents
  | Index;

export type Inline =
  | Text
  | InlineCode
  | Styled<'emphasis'>
  | Styled<'strong'>
  | Styled<'delete'>
  | Styled<'subscript'>
  | Styled<'superscript'>
  | Break
  | Link
  | Image
  | Reference
  | IndexTerm
  | Token;

export type Node = Document | Block | Inline | ListItem | DefinitionItem | TableRow | TableCell;
