import type { Diagram, DiagramArrow, DiagramBox } from '@george/model';
import { type Context, widen } from './context.ts';
import { shape, TALLEST_FIGURE } from './inlines.ts';
import { drawLine } from './lines.ts';
import { setList } from './lists.ts';
import type { Item, Point } from './pages.ts';

/** Smaller labels cannot be read on paper, so the diagram's outline is printed in its place. */
const SMALLEST_LABEL = 3.5;
const HEAD_LENGTH = 5.5;
const HEAD_HALF_WIDTH = 2.4;
const LABEL_INSET = 2;

interface Drawing {
  context: Context;
  left: number;
  scale: number;
  fontSize: number;
}

function drawBox(box: DiagramBox, { context, left, scale, fontSize }: Drawing): Item[] {
  const { theme, styles, anchors } = context.job;
  const { colours } = theme;
  const area = {
    x: left + box.x * scale,
    y: box.y * scale,
    width: box.width * scale,
    height: box.height * scale,
  };
  const destination =
    box.anchor !== undefined && !box.focus && anchors.has(box.anchor) ? box.anchor : undefined;
  const colour = box.focus ? colours.heading : destination ? colours.link : colours.text;
  const style = { ...styles.label, size: fontSize * scale, bold: box.focus === true, colour };
  const natural = shape(box.label, { ...context, style }).widthOf();
  const size = style.size * Math.min(1, Math.max(1, area.width - 2 * LABEL_INSET * scale) / natural);
  const label = shape(box.label, { ...context, style: { ...style, size } });
  const stroke = box.focus ? { colour: colours.accent, width: 0.9 } : { colour: colours.muted, width: 0.5 };
  return [
    { kind: 'box', ...area, fill: box.focus ? colours.admonitions.note.fill : colours.shade, stroke },
    ...drawLine(label, area.x + (area.width - label.widthOf()) / 2, area.y + area.height / 2 + size * 0.32),
    ...(destination ? [{ kind: 'link', ...area, target: { destination } } as const] : []),
  ];
}

function drawArrow(arrow: DiagramArrow, { context, left, scale }: Drawing): Item[] {
  const points = arrow.points.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
  const tip = points.at(-1);
  const from = points.findLast(({ x, y }) => x !== tip?.x || y !== tip.y);
  if (!tip || !from) return [];
  const unit = scale / Math.hypot(tip.x - from.x, tip.y - from.y);
  const along = { x: (tip.x - from.x) * unit, y: (tip.y - from.y) * unit };
  const behind = (side: number): Point => ({
    x: tip.x - along.x * HEAD_LENGTH - along.y * side,
    y: tip.y - along.y * HEAD_LENGTH + along.x * side,
  });
  const colour = context.job.theme.colours.muted;
  return [
    {
      kind: 'path',
      x: left,
      y: 0,
      points: [...points.slice(0, -1), behind(0)],
      stroke: { colour, width: 0.6 },
    },
    {
      kind: 'path',
      x: left,
      y: 0,
      points: [tip, behind(HEAD_HALF_WIDTH), behind(-HEAD_HALF_WIDTH)],
      fill: colour,
    },
  ];
}

export function setDiagram(diagram: Diagram, context: Context): void {
  const { galley, gap, job, x, width, extent } = context;
  const scale = Math.min(1, width / diagram.width, (job.textHeight * TALLEST_FIGURE) / diagram.height);
  if (scale < 1 && scale * diagram.fontSize < SMALLEST_LABEL) {
    setList(diagram.outline, context);
  } else if (extent) {
    widen(extent, x + diagram.width * scale, x + diagram.width);
  } else {
    const drawing = {
      context,
      left: x + (width - diagram.width * scale) / 2,
      scale,
      fontSize: diagram.fontSize,
    };
    galley.space(gap * 1.6);
    galley.add(diagram.height * scale, [
      ...diagram.arrows.flatMap((arrow) => drawArrow(arrow, drawing)),
      ...diagram.boxes.flatMap((box) => drawBox(box, drawing)),
    ]);
    galley.space(gap * 1.6);
  }
}
