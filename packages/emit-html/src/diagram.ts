import type { Diagram, DiagramArrow, DiagramBox } from '@george/model';
import type { Element } from 'hast';
import { anchor, container, element } from './hast.ts';
import type { Place } from './place.ts';

/** Screen text is larger than print, so a drawing's points are scaled to keep its labels in step. */
const LABEL_PIXELS = 13;
const HEAD_LENGTH = 6;
const HEAD_HALF_WIDTH = 2.6;

function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

function pointList(points: DiagramArrow['points']): string {
  return points.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(' ');
}

/** The head is a shape of its own, since a shared marker would need an id. */
function arrow({ points }: DiagramArrow): Element[] {
  const [from, tip] = points.slice(-2);
  if (!from || !tip) return [];
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x);
  const corner = (side: number): DiagramArrow['points'][number] => ({
    x: tip.x - HEAD_LENGTH * Math.cos(angle) + side * Math.sin(angle),
    y: tip.y - HEAD_LENGTH * Math.sin(angle) - side * Math.cos(angle),
  });
  return [
    element('polyline', { points: pointList(points) }),
    element('polygon', { points: pointList([tip, corner(HEAD_HALF_WIDTH), corner(-HEAD_HALF_WIDTH)]) }),
  ];
}

function box({ x, y, width, height, label, anchor: target, focus }: DiagramBox, place: Place): Element {
  const shapes = [
    element('rect', { x: rounded(x), y: rounded(y), width: rounded(width), height: rounded(height), rx: 3 }),
    element('text', { x: rounded(x + width / 2), y: rounded(y + height / 2) }, [label]),
  ];
  const url = focus ? undefined : place.site.urlOf(target, place.path);
  return url ? anchor(url, shapes) : element('g', { class: focus ? 'focus' : undefined }, shapes);
}

export function diagram(node: Diagram, place: Place): Element {
  const scale = LABEL_PIXELS / node.fontSize;
  // The margin keeps the strokes at the edges whole.
  const [width, height] = [rounded(node.width + 2), rounded(node.height + 2)];
  const properties = {
    viewBox: `-1 -1 ${width} ${height}`,
    width: Math.round(width * scale),
    height: Math.round(height * scale),
    'font-size': node.fontSize,
  };
  return container('figure', { class: 'diagram' }, [
    container('svg', properties, [
      element('title', {}, [node.title]),
      ...node.arrows.flatMap(arrow),
      ...node.boxes.map((own) => box(own, place)),
    ]),
  ]);
}
