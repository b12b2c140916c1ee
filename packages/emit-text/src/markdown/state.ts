import type { Document, Section } from '@george/model';

export interface State {
  document: Document;
  anchors: ReadonlySet<string>;
  /** Where each picture is written, by its key among the assets. */
  pictures: ReadonlyMap<string, string>;
  numberOf(section: Section): string;
  /** The depth of the last heading. */
  depth: number;
  inSection?: boolean;
  /** In the page of a command or a file, whose synopsis is not C. */
  isCommand?: boolean;
  inLink?: boolean;
  /** In a heading or a cell, where Markdown allows no line end. */
  inLine?: boolean;
  /** The styles in force, which need no second pair of marks. */
  styles?: readonly string[];
}
