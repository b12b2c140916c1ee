// A document as FrameMaker and Interleaf see it: one flow of tagged paragraphs and tables. Lengths are in points.
import type { Alignment, Asset, Colour, Diagram, IndexTerm, Typeface } from '@george/model';

export interface Font {
  typeface: Typeface;
  size: number;
  colour: Colour;
  bold?: boolean;
  italic?: boolean;
  struck?: boolean;
  position?: 'subscript' | 'superscript';
}

export interface TabStop {
  position: number;
  align: Alignment;
  dotted?: boolean;
}

export interface ParagraphFormat {
  tag: string;
  font: Font;
  before: number;
  after: number;
  left: number;
  /** How far the first line stands out to the left. */
  hanging: number;
  align: Alignment;
  tabs: TabStop[];
  keepNext?: boolean;
  startsPage?: boolean;
  /** The tag that Enter leads to. */
  next?: string;
  /** What the program writes before the text. `depth` counts from 1. */
  numbering?: { kind: 'bullet' | 'item' | 'section'; depth: number };
}

export interface CharacterFormat {
  tag: string;
  font: Partial<Font>;
}

/** A `heading` is shown in its own words, so a program may fill them in afresh. */
export type Target = { kind: 'heading' | 'section' | 'url' | 'source'; address: string };

/** Holds no control character. */
export interface Run {
  type: 'run';
  text: string;
  format?: CharacterFormat;
  target?: Target;
}

export type Span =
  | Run
  | { type: 'tab' }
  | { type: 'lineBreak' }
  | { type: 'indexTerm'; mark: IndexTerm }
  | { type: 'pageNumber'; anchor: string }
  | { type: 'picture'; url: string; asset: Asset; scale: number }
  | { type: 'drawing'; diagram: Diagram; scale: number };

export interface Paragraph {
  type: 'paragraph';
  format: ParagraphFormat;
  content: Span[];
  anchor?: string;
  /** The bullet or number that its format gives it. */
  label?: string;
  /** Set on the first item of a numbered list. */
  restart?: number;
}

export interface Cell {
  span: number;
  content: Paragraph[];
}

export interface Table {
  type: 'table';
  /** The format of the empty paragraph that holds it in the flow. */
  holder: ParagraphFormat;
  indent: number;
  widths: number[];
  heading: Cell[][];
  body: Cell[][];
}

export type Item = Paragraph | Table;
