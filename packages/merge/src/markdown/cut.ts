// Cuts Markdown at the headings that have an anchor.
import { type Cutter, type Head, type List, spansOf } from '../abridge/cutter.ts';
import { headsAt, linesIn, openText } from '../abridge/text.ts';

function headsIn(bytes: Buffer): Head[] {
  const read = ([, hashes = '', key = '']: string[]): Omit<Head, 'start'> => ({
    level: hashes.length - 1,
    key,
  });
  return headsAt(bytes, ['<a id="'], /^(#{2,6}) .*<a id="([^"]*)"><\/a>\n/, read);
}

function list(markup: string): List | undefined {
  const opening = /^<!-- (contents|index) -->$/m.exec(markup);
  if (!opening) return undefined;
  const { 1: kind, index } = opening;
  const end = markup.indexOf(`\n<!-- /${kind} -->`, index);
  if (end < 0) return undefined;
  const lines = linesIn(markup, /^ *- \[.*\]\(#([^)\n]*)\)\n/gm, index, end + 1);
  return { isContents: kind === 'contents', lines };
}

export const cutter: Cutter = {
  open: (content) => openText(content, headsIn),
  // Only those that open with a link, since other lines with bars may be code.
  rows: (markup) => spansOf(markup, /^\| \[.*\]\(#.*\|\n/gm),
  list,
};
