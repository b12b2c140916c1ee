// Cuts flat text at its headings.
import { expandTabs, indentOf, isBlank } from '../lines.ts';

export interface Line {
  /** With its indent, and with spaces for tabs. Blanks at its end matter, since two of them end a tag. */
  text: string;
  indent: number;
  number: number;
}

export interface FlatSection {
  /** Empty for what comes before the first heading. */
  title: string;
  lines: Line[];
  /** Its lines are plain words, with no lists and no fonts. */
  plain?: boolean;
}

const TAB_STOP = 8;

export function withoutTabs(text: string): string {
  return expandTabs(text, TAB_STOP);
}

export function numberedLines(texts: readonly string[], first = 1): Line[] {
  return texts.map((typed, index) => {
    const text = isBlank(typed) ? '' : withoutTabs(typed);
    return { text, indent: indentOf(text), number: first + index };
  });
}

/** Whether a line opens with a capital or a digit, and has no other letters than capitals. */
export function isCapitals(text: string): boolean {
  return /^[\p{Lu}\d][\p{Lu}\p{M}\p{N}\p{P}\p{S} ]+$/u.test(text.trimEnd());
}

/** The first section is the untitled one, even if it is empty. */
export function splitSections(lines: readonly Line[]): FlatSection[] {
  const sections: FlatSection[] = [{ title: '', lines: [] }];
  for (const line of lines) {
    if (isCapitals(line.text)) sections.push({ title: line.text.trim().replace(/ +/g, ' '), lines: [] });
    else sections.at(-1)?.lines.push(line);
  }
  return sections;
}

/** The lines of all the sections with this title. */
export function linesUnder(title: string, sections: readonly FlatSection[]): Line[] {
  return sections.flatMap((section) => (section.title === title ? section.lines : []));
}

export function filledTexts(lines: readonly Line[]): string[] {
  return lines.map(({ text }) => text.trim()).filter(Boolean);
}
