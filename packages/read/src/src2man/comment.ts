// A comment that opens with a section number, as flat sections.
import { dedent, isBlank } from '../lines.ts';
import { namesIn, splitNameLine } from '../txt2man/page.ts';
import {
  type FlatSection,
  type Line,
  linesUnder,
  numberedLines,
  splitSections,
  withoutTabs,
} from '../txt2man/sections.ts';

export interface PageComment {
  name: string;
  manSection: string;
  nameLine: Line;
  /** As written by hand. It is empty if there is none. */
  synopsis: Line[];
  description: Line[];
  others: FlatSection[];
  /** Whether nothing else could be meant: the number stands alone, above a name and a dash. */
  certain: boolean;
}

const OPENER = /^\s*\/\*\*[ \t]+(\d\w*)(?=\s|$)/;
const STAR = /^[ \t]*\*(?: |(?!\/))/;

function withoutMargin(lines: string[]): string[] {
  const first = lines.find((line) => !isBlank(line)) ?? '';
  if (!STAR.test(first)) return dedent(lines.map(withoutTabs));
  const inner = lines.map((line) => line.replace(STAR, ''));
  // A tab after the star is margin too, where even the name has one.
  return /^\s*\*\t/.test(first) ? inner.map((line) => line.replace(/^\t/, '')) : inner;
}

/** `text` is the whole comment, which starts on line `line`. It gives nothing for a comment of another kind. */
export function readPageComment(text: string, line: number): PageComment | undefined {
  const [opener = '', ...rest] = text.replace(/\*?\*\/\s*$/, '').split('\n');
  const [opening, manSection] = OPENER.exec(opener) ?? [];
  if (!opening || !manSection) return undefined;
  rest.push(rest.pop()?.trimEnd() ?? '');
  const lines = numberedLines(withoutMargin(rest), line + 1);
  const at = lines.findIndex((each) => each.text !== '' && each.text.trim() !== 'NAME');
  const nameLine = lines[at];
  const [name] = namesIn(nameLine?.text ?? '');
  if (!nameLine || !name) return undefined;
  const { names, dash } = splitNameLine(nameLine.text);
  const signs = [isBlank(opener.slice(opening.length)), dash !== '' && !/[^,] /.test(names)];
  if (!signs.includes(true)) return undefined;

  const sections = splitSections(lines.slice(at + 1)).map(({ title, lines: own }) => ({
    title: title.replace(/^(SYNOPSIS|DESCRIPTION):$/, '$1') || 'DESCRIPTION',
    lines: own,
  }));
  return {
    name,
    manSection,
    nameLine,
    synopsis: linesUnder('SYNOPSIS', sections),
    description: linesUnder('DESCRIPTION', sections),
    others: sections.filter(({ title }) => title !== 'SYNOPSIS' && title !== 'DESCRIPTION'),
    certain: !signs.includes(false),
  };
}
