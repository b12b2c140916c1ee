// Cuts Interleaf ASCII at its headings.
import { type Cutter, type Head, spansOf } from '../abridge/cutter.ts';
import { headsAt, openText, taggedList } from '../abridge/text.ts';

const HEADING = /^<"(?:Heading|Entry) ?([1-9]\d*)">\n(.+)\n\n/;

function headsIn(bytes: Buffer): Head[] {
  return headsAt(bytes, ['<"Heading', '<"Entry'], HEADING);
}

export const cutter: Cutter = {
  open: (content) => openText(content, headsIn),
  rows: (markup) => spansOf(markup, /^<"Term">\n.+\n\n<"Body 2">\n.+\n\n/gm),
  list: (markup) => taggedList(markup, (tag) => new RegExp(`<"${tag}[ \\d]*">\n(.+)\n\n`, 'g')),
};
