// A document as word processors see it: flat, styled paragraphs and tables. Lengths are in points.
// All text in it is safe for XML, and holds no line end or tab.
import type { Alignment, Asset, Colour, Diagram, IndexTerm, Metadata, Theme, Typeface } from '@george/model';
import type { Template } from '../template/template.ts';

export interface CharacterFormat {
  font?: Typeface;
  size?: number;
  colour?: Colour;
  bold?: boolean;
  italic?: boolean;
  struck?: boolean;
  underlined?: boolean;
  position?: 'subscript' | 'superscript';
  noProof?: boolean;
  hidden?: boolean;
}

export interface Border {
  width: number;
  colour: Colour;
  /** The distance from the text, in whole points. */
  space: number;
}

export const SIDES = ['top', 'left', 'bottom', 'right'] as const;

export type Borders = Partial<Record<(typeof SIDES)[number], Border>>;

export interface Tab {
  position: number;
  align: Alignment;
  dotted?: boolean;
}

export interface ParagraphFormat extends CharacterFormat {
  /** Between two paragraphs, the larger of `after` and `before` counts. */
  before?: number;
  after?: number;
  /** The least height of a line: a picture makes it taller. */
  line?: number;
  left?: number;
  right?: number;
  hanging?: number;
  align?: Alignment;
  tabs?: Tab[];
  /** Replaces all the borders of the parent style. */
  borders?: Borders;
  fill?: Colour;
  keepNext?: boolean;
  keepLines?: boolean;
  startsPage?: boolean;
  /** 1 for a chapter. */
  outlineLevel?: number;
  list?: ListPlace;
}

export interface Style<Format> {
  name: string;
  /** Whether Word knows the name. */
  builtIn: boolean;
  parent?: Style<Format>;
  /** The name of the style that Enter leads to. */
  next?: string;
  own: Format;
  /** `own` laid over all that it inherits. */
  format: Format;
}

export type ParagraphStyle = Style<ParagraphFormat>;
export type CharacterStyle = Style<CharacterFormat>;

export interface TableStyle {
  name: string;
  borders: Borders & { betweenRows?: Border; betweenColumns?: Border };
  /** At the left and right of each cell. The paragraphs' spacing pads its bottom. */
  padding: number;
  /** Not spacing, which LibreOffice drops from an RTF cell that has a link: a row's cells would not line up. */
  topPadding: number;
  headingFill: Colour;
}

export interface ListLevel {
  format: 'bullet' | 'decimal';
  /** `%1` stands for the number of the first level. */
  text: string;
  left: number;
  hanging: number;
  /** The name of the paragraph style that is tied to this level. */
  style?: string;
}

export interface ListDefinition {
  name: string;
  levels: ListLevel[];
}

export interface ListPlace {
  definition: ListDefinition;
  /** From 0. */
  level: number;
}

/** One numbered list, which counts by itself. Its key does not change when other sections do. */
export interface Sequence extends ListPlace {
  key: string;
  start: number;
}

export interface Run {
  type: 'run';
  text: string;
  style?: CharacterStyle;
}

export interface Hyperlink {
  type: 'hyperlink';
  /** With both, `url` is another file of the manual. */
  target: { url?: string; bookmark?: string };
  /** Holds no hyperlink. */
  content: Span[];
}

export interface Picture {
  type: 'picture';
  key: string;
  asset: Asset;
  description: string;
  width: number;
  height: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Frame extends Size {
  x: number;
  y: number;
}

export interface Drawing {
  type: 'drawing';
  key: string;
  /** Scaled to fit the page. In a narrow cell it is shown smaller still, at `width` and `height`. */
  diagram: Omit<Diagram, 'outline'>;
  labelStyle: ParagraphStyle;
  width: number;
  height: number;
}

/** A field inside one paragraph. One that only marks a place has no result. */
export interface Field {
  type: 'field';
  instruction: string;
  result?: string;
}

export type Span =
  | Run
  | Hyperlink
  | Picture
  | Drawing
  | Field
  | { type: 'tab' }
  | { type: 'lineBreak' }
  /** The result of this field is all that comes before the matching `fieldEnd`. */
  | { type: 'fieldStart'; instruction: string }
  | { type: 'fieldEnd' };

/** One function for each type of span. */
export type SpanHandlers<State> = {
  [Type in Span['type']]: (span: Extract<Span, { type: Type }>, state: State) => void;
};

export function dispatchSpan<State>(handlers: SpanHandlers<State>, span: Span, state: State): void {
  (handlers[span.type] as (span: Span, state: State) => void)(span, state);
}

/** A paragraph, broken into lines. */
export interface Lines {
  /** The width between its indents. */
  room: number;
  heights: number[];
  /** Whether a line ended for lack of room. */
  wraps: boolean;
  longestWord: number;
  longestLine: number;
}

/** A bookmark's name, or an index mark. */
export type Place = string | IndexTerm;

export interface Paragraph {
  type: 'paragraph';
  style: ParagraphStyle;
  content: Span[];
  bookmark?: string;
  sequence?: Sequence;
  /** It shows the number of a later page, so its content is right only once the body has been read. */
  isPending?: boolean;
  /** It is the last of this stretch, and another follows. */
  closes?: Stretch;
  /** The text goes on in this many columns. */
  columnsAfter?: number;
  /** Those in it whose page the contents or an index may show. */
  places?: Place[];
  /** As it was last measured. */
  lines?: Lines;
}

/** With all its fields, since code that meets objects of one shape is faster. */
export function paragraphWith(style: ParagraphStyle, content: Span[]): Paragraph {
  return {
    type: 'paragraph',
    style,
    content,
    bookmark: undefined,
    sequence: undefined,
    isPending: false,
    closes: undefined,
    columnsAfter: undefined,
    places: undefined,
    lines: undefined,
  };
}

export function addPlace(paragraph: Paragraph, place: Place): void {
  if (paragraph.places) paragraph.places.push(place);
  else paragraph.places = [place];
}

export interface Cell {
  span: number;
  width: number;
  /** Ends with a paragraph. */
  content: Item[];
}

export interface Row {
  heading: boolean;
  /** Whether a page may end inside it. */
  splits: boolean;
  cells: Cell[];
}

export interface Table {
  type: 'table';
  style: TableStyle;
  indent: number;
  widths: number[];
  rows: Row[];
}

export type Item = Paragraph | Table;

export interface RunningParagraphs {
  header: Paragraph[];
  footer: Paragraph[];
}

/** What Word calls a section: a stretch with one page set-up. It ends with a paragraph. */
export interface Stretch {
  startsPage: boolean;
  columns: number;
  numerals: 'roman' | 'arabic';
  restartsNumbers: boolean;
  /** When absent, those of the stretch before go on. */
  running?: RunningParagraphs;
}

export const COLUMN_GAP = 18;

/** All but the body. */
export interface WordDocument {
  metadata: Metadata;
  theme: Theme;
  /** A parent comes before its children, and the default style is first. */
  paragraphStyles: ParagraphStyle[];
  characterStyles: CharacterStyle[];
  tableStyles: TableStyle[];
  lists: ListDefinition[];
  sequences: Sequence[];
  stretches: Stretch[];
  template?: Template;
}

/** The body is made as it is read, a chapter at a time, so that a writer need not hold it whole. */
export interface Manuscript {
  theme: Theme;
  body: Iterable<Item>;
  /** For when the body has been read, and all its styles and page numbers are known. */
  finish(): WordDocument;
}

/** Both formats count in twentieths of a point. */
export function twips(points: number): number;
export function twips(points: number | undefined): number | undefined;
export function twips(points: number | undefined): number | undefined {
  return points === undefined ? undefined : Math.round(points * 20);
}
