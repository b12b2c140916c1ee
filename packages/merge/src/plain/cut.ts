// Cuts plain text at its underlined headings.
import { type Cutter, type Head, type List, spansOf } from '../abridge/cutter.ts';
import { headsAt, linesIn, openText } from '../abridge/text.ts';
import { UNDERLINES } from './parse.ts';

function headsIn(bytes: Buffer): Head[] {
  const signs = [...UNDERLINES].map((sign) => `\n${sign.repeat(3)}`);
  return headsAt(bytes, signs, /^(\S.*)\n(.)\2{2,}\n/, ([, key = '', sign = '']) => ({
    level: UNDERLINES.indexOf(sign) + 1,
    key,
  }));
}

function list(markup: string): List | undefined {
  const contents = /^\S.*\n\*{3,}\n\n(?= )/m.exec(markup);
  if (contents) {
    const start = contents.index + contents[0].length;
    const end = markup.indexOf('\n\n', start) + 1;
    return { isContents: true, lines: linesIn(markup, /^ +(.+)\n/gm, start, end) };
  }
  const start = markup.search(/^ +-- \S+ --$/m);
  if (start < 0) return undefined;
  return { isContents: false, lines: linesIn(markup, /^ +(\S.*?) \.{3,} .*\n/gm, start) };
}

export const cutter: Cutter = {
  open: (content) => openText(content, headsIn),
  rows: (markup) => spansOf(markup, /^ {8}\S+ {3,}\S.*\n(?: {12,}\S.*\n)*/gm),
  list,
};
