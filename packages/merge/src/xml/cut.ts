// Cuts the XML's flow at its headings.
import { type Cutter, type Head, spansBetween, spansOf } from '../abridge/cutter.ts';
import { headsAt, openText } from '../abridge/text.ts';

const HEADING = /^ *<Para format="(?:Heading|Entry)([1-9]\d*)" anchor="([^"]*)"/;

function headsIn(bytes: Buffer): Head[] {
  return headsAt(bytes, ['format="Heading', 'format="Entry'], HEADING);
}

export const cutter: Cutter = {
  // A picture's bytes stay only if the editor sees it in the flow.
  open: (content) => openText(content, headsIn, ['<Image']),
  // What follows the flow lies in the last entry, and lists every section.
  rows: (markup) => [
    ...spansBetween(markup, /^ *<Row[ >]/gm, '</Row>\n'),
    ...spansOf(markup, /^ *<Section .*(?:<\/Section>|\/>)\n/gm),
  ],
};
