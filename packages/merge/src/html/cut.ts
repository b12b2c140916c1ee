// Cuts a page at its sections.
import { type Cutter, type Head, spansBetween, spansOf } from '../abridge/cutter.ts';
import { headsAt, openText } from '../abridge/text.ts';

function headsIn(bytes: Buffer): Head[] {
  return headsAt(bytes, ['<section id="'], /^<section id="([^"]*)".*\n<h([1-6])/, ([, key = '', level]) => ({
    level: Number(level),
    key,
  }));
}

export const cutter: Cutter = {
  open: (content) => openText(content, headsIn),
  // An index is no generated list here, and its lines are merged as rows are.
  rows: (markup) =>
    markup.includes('<ul class="terms">')
      ? spansOf(markup, /^<li><a .*<\/li>\n/gm)
      : spansBetween(markup, /^<tr[ >]/gm, '</tr>\n'),
};
