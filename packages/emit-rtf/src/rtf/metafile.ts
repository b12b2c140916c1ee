// A diagram as the shapes of an enhanced metafile, in twips. RTF's own groups of shapes would be simpler,
// but LibreOffice misplaces them, and its save drops their labels and lines.
import { type Colour, type DiagramArrow, type DiagramBox, sum, type Theme } from '@george/model';
import { ARROW_WEIGHT, boxLook } from '../word/diagrams.ts';
import { advance } from '../word/measure.ts';
import { type Drawing, twips } from '../word/model.ts';

const RECORDS = {
  header: 1,
  polygon: 3,
  polyline: 4,
  end: 14,
  backgroundMode: 18,
  textAlign: 22,
  textColour: 24,
  select: 37,
  pen: 38,
  brush: 39,
  delete: 40,
  rectangle: 43,
  font: 82,
  text: 84,
};
const SLOTS = { font: 1, pen: 2, brush: 3 };
const SIGNATURE = 0x464d4520;
const VERSION = 0x10000;
/** A device of 1,440 dots an inch: its size in dots, and in millimetres. */
const DEVICE = [14400, 14400, 254, 254];
const [TRANSPARENT, ON_BASELINE, DEFAULT_CHARSET] = [1, 24, 1 << 24];
const TEXT_OFFSET = 76;
const HEAD = { length: 6, halfWidth: 2.5 };
/** In points, so that the outer half of an edge is not cut off. */
export const MARGIN = 1;

type Point = DiagramArrow['points'][number];

function integers(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [index, value] of values.entries()) bytes.writeInt32LE(Math.round(value) || 0, index * 4);
  return bytes;
}

function record(
  type: keyof typeof RECORDS,
  values: readonly number[],
  tail: Buffer = Buffer.alloc(0),
): Buffer {
  return Buffer.concat([integers([RECORDS[type], 8 + values.length * 4 + tail.length, ...values]), tail]);
}

function padded(text: string, units: number): Buffer {
  const bytes = Buffer.alloc(units * 2);
  bytes.write(text, 'utf16le');
  return bytes;
}

function colourValue(colour: Colour): number {
  return Buffer.from(colour.slice(1), 'hex').readUIntLE(0, 3);
}

function placed(...points: Point[]): number[] {
  return points.flatMap(({ x, y }) => [twips(x + MARGIN), twips(y + MARGIN)]);
}

function painted(edge: Colour, weight: number, fill: Colour, shapes: Buffer[]): Buffer[] {
  return [
    record('pen', [SLOTS.pen, 0, twips(weight), 0, colourValue(edge)]),
    record('brush', [SLOTS.brush, 0, colourValue(fill), 0]),
    ...[SLOTS.pen, SLOTS.brush].map((slot) => record('select', [slot])),
    ...shapes,
    ...[SLOTS.pen, SLOTS.brush].map((slot) => record('delete', [slot])),
  ];
}

function arrowRecords({ points }: DiagramArrow, bounds: number[]): Buffer[] {
  const [from, tip] = points.slice(-2) as [Point, Point];
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x);
  const barb = (side: number): Point => ({
    x: tip.x - HEAD.length * Math.cos(angle) - side * Math.sin(angle),
    y: tip.y - HEAD.length * Math.sin(angle) + side * Math.cos(angle),
  });
  return [
    record('polyline', [...bounds, points.length, ...placed(...points)]),
    record('polygon', [...bounds, 3, ...placed(tip, barb(HEAD.halfWidth), barb(-HEAD.halfWidth))]),
  ];
}

/** The record gives each letter's width, so the label keeps within its box in whatever font stands in. */
function labelRecord(box: DiagramBox, size: number, { fonts }: Theme, bounds: number[]): Buffer {
  const { label } = box;
  const natural = label.split('').map((unit) => (advance(unit.charCodeAt(0), fonts.heading) * size) / 1000);
  const scale = Math.min(1, box.width / sum(natural));
  const start = { x: box.x + (box.width - sum(natural) * scale) / 2, y: box.y + box.height / 2 + size * 0.3 };
  const text = padded(label, label.length + (label.length % 2));
  const fields = [
    ...bounds,
    1,
    0,
    0,
    ...placed(start),
    label.length,
    TEXT_OFFSET,
    0,
    ...bounds,
    TEXT_OFFSET + text.length,
  ];
  return record(
    'text',
    fields,
    Buffer.concat([text, integers(natural.map((width) => twips(width * scale)))]),
  );
}

export function metafileOf({ diagram }: Drawing, theme: Theme): Buffer {
  const { colours, fonts } = theme;
  const bounds = [0, 0, twips(diagram.width + 2 * MARGIN), twips(diagram.height + 2 * MARGIN)];
  const font = [SLOTS.font, -twips(diagram.fontSize), 0, 0, 0, 400, DEFAULT_CHARSET, 0];
  const records = [
    record('backgroundMode', [TRANSPARENT]),
    record('textAlign', [ON_BASELINE]),
    record('textColour', [colourValue(colours.text)]),
    record('font', font, padded(fonts.heading.family.slice(0, 31), 146)),
    record('select', [SLOTS.font]),
    ...painted(
      colours.muted,
      ARROW_WEIGHT,
      colours.muted,
      diagram.arrows.flatMap((arrow) => arrowRecords(arrow, bounds)),
    ),
    ...diagram.boxes.flatMap((box) => {
      const { edge, weight, fill } = boxLook(box, theme);
      const outline = record('rectangle', placed(box, { x: box.x + box.width, y: box.y + box.height }));
      return [...painted(edge, weight, fill, [outline]), labelRecord(box, diagram.fontSize, theme, bounds)];
    }),
    record('end', [0, 16, 20]),
  ];
  const hundredthsOfMillimetres = bounds.map((edge) => (edge * 2540) / 1440);
  const handles = Object.keys(SLOTS).length + 1;
  const header = (size: number): Buffer =>
    record('header', [
      ...bounds,
      ...hundredthsOfMillimetres,
      SIGNATURE,
      VERSION,
      size,
      records.length + 1,
      handles,
      0,
      0,
      0,
      ...DEVICE,
    ]);
  const body = Buffer.concat(records);
  return Buffer.concat([header(header(0).length + body.length), body]);
}
