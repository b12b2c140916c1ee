import type { Document } from '@george/model';
import { pageOf, type Txt2manOptions } from './page.ts';
import { numberedLines, splitSections } from './sections.ts';

export type { Txt2manOptions };

/** Reads flat text in the conventions of txt2man. Any text is valid. */
export function readTxt2man(text: string, options: Txt2manOptions): Document {
  const sections = splitSections(numberedLines(text.split(/\r\n?|\n/)));
  return pageOf(sections, { file: options.file, line: 1 }, options);
}
