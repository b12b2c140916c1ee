// Cuts LaTeX at the headings that have a label.
import { type Cutter, type Head, type List, spansOf } from '../abridge/cutter.ts';
import { headsAt, linesIn, openText } from '../abridge/text.ts';
import { SECTIONS } from './parse.ts';

const HEADING = new RegExp(String.raw`^(?:\\entry)?\\(${SECTIONS.join('|')})[*[{].*\\label\{([^{}]*)\}\n`);

function headsIn(bytes: Buffer): Head[] {
  return headsAt(bytes, ['\\label{'], HEADING, ([, name = '', key = '']) => ({
    level: SECTIONS.indexOf(name) + 1,
    key,
  }));
}

function list(markup: string): List | undefined {
  const [start, end] = [markup.indexOf('\\begin{termindex}'), markup.indexOf('\\end{termindex}')];
  if (start < 0 || end < start) return undefined;
  return {
    isContents: false,
    lines: linesIn(markup, /^\\index(?:sub)?term\{.*\{([^{}\n]*)\}\n/gm, start, end),
  };
}

export const cutter: Cutter = {
  open: (content) => openText(content, headsIn),
  rows: (markup) => spansOf(markup, /^\\xref\{.* &\n.*\\\\ \\hline\n/gm),
  list,
};
