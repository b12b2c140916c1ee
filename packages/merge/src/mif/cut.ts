// Cuts MIF, as george lays it out, at its headings. An entry's tables lie elsewhere in the file.
import { type Cut, type Cutter, type Head, offsetsOf, spansBetween } from '../abridge/cutter.ts';
import { headsAt, openText, taggedList } from '../abridge/text.ts';
import { countUpTo } from '../core/sequences.ts';
import type { Span } from '../splitter.ts';

const HEADING =
  /^ <Para <PgfTag `(?:Heading|Entry) ?([1-9]\d*)'>.*\n(?: {2}.*\n)*? {2}<Marker <MType 9> .*<MText `([^']*)'>>\n/;
const TABLE = '\n <Tbl <TblID ';
const ANCHOR = '<ATbl ';

function headsIn(bytes: Buffer): Head[] {
  return headsAt(bytes, ['<PgfTag `Heading', '<PgfTag `Entry'], HEADING);
}

function numberAt(bytes: Buffer, offset: number): number {
  return Number.parseInt(bytes.toString('latin1', offset, offset + 12), 10);
}

function open(content: Uint8Array): Cut | undefined {
  const cut = openText(content, headsIn, ['<AFrame ', '<TextRectID ', '<FNote ']);
  if (!cut) return undefined;
  const { bytes } = cut;
  const starts = offsetsOf(bytes, TABLE).map((at) => at + 1);
  const numbers = starts.map((start) => numberAt(bytes, start - 1 + TABLE.length));
  const store = bytes.indexOf('\n<Tbls\n');
  const storeEnd = bytes.indexOf('\n>', starts.at(-1) ?? store) + 1;
  const tables = new Map(
    starts.map((start, index): [number | undefined, Span] => [
      numbers[index],
      { start, end: starts[index + 1] ?? storeEnd },
    ]),
  );
  const anchors = offsetsOf(bytes, ANCHOR);
  const anchored = anchors.map((at) => numberAt(bytes, at + ANCHOR.length));
  // A table in another layout would be left without its anchor, and one with two anchors would be taken twice.
  if (
    store < 0 ||
    new Set(anchored).size < anchored.length ||
    !anchored.every((number) => tables.has(number))
  )
    return undefined;
  // New numbers go on from the highest.
  const highest = tables.get(numbers.reduce((most, number) => Math.max(most, number), 0));
  return {
    ...cut,
    pins: () => [...(cut.pins?.() ?? []), highest?.start ?? 0],
    annexes: {
      of: ({ start, end }) =>
        anchored
          .slice(countUpTo(anchors, start - 1), countUpTo(anchors, end - 1))
          .map((number) => tables.get(number) as Span),
      unnumbered: (markup) => markup.replace(/<(ATbl|TblID) \d+/g, '<$1'),
      placeFor: (table) => starts[countUpTo(numbers, numberAt(table, TABLE.length - 1))] ?? storeEnd,
    },
  };
}

export const cutter: Cutter = {
  open,
  rows: (markup) => spansBetween(markup, /^ {3}<Row\b/gm, '\n   >\n'),
  list: (markup) =>
    taggedList(
      markup,
      (tag) =>
        new RegExp(
          String.raw` <Para <PgfTag .${tag}[ \d]*'>.*\n(?:  <Marker .*gotolink ([^']*)'>>\n)?(?:  .*\n)* >>\n`,
          'g',
        ),
    ),
};
