import type { Document, Report, Section, Theme } from '@george/model';

/** LaTeX nests lists of one kind no deeper. What lies further in is set without more indentation. */
export const DEEPEST = 4;

export interface State {
  document: Document;
  theme: Theme;
  report: Report;
  anchors: ReadonlySet<string>;
  /** Where each picture that pdflatex can read is written, by its key among the assets. */
  pictures: ReadonlyMap<string, string>;
  /** Gathers the characters that the preamble must declare, each with a section that has it. */
  characters: Map<string, Section | undefined>;
  /** Gathers the labels of index terms, each of which is written once. */
  labels: Set<string>;
  section?: Section;
  /** The place in `SECTION_COMMANDS` of the next heading. */
  level: number;
  /** How many lists, quotations and notes lie around the text. */
  depth: number;
  /** The share of the page's width that the text has. */
  share: number;
  /** In a cell or a note, where a table cannot span pages. */
  isBoxed?: boolean;
  /** In a heading or a link, where no link may be. */
  isLinked?: boolean;
  font?: 'code' | 'listing';
  /** The commands in force, which are not repeated, since TeX limits how deep groups nest. */
  styles?: readonly string[];
}

export function warn({ report, section }: State, code: string, message: string): void {
  report({ ...section?.origin, level: 'warning', code, message });
}
