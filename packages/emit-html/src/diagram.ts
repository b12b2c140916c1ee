import type { Diagram, DiagramArrow, DiagramBox } from '@george/model';
import { escapeProse, type Html } from './escape.ts';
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
function arrow({ points }: DiagramArrow): Html {
  const [from, tip] = points.slice(-2);
  if (!from || !tip) return '';
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x);
  const corner = (side: number): DiagramArrow['points'][number] => ({
    x: tip.x - HEAD_LENGTH * Math.cos(angle) + side * Math.sin(angle),
    y: tip.y - HEAD_LENGTH * Math.sin(angle) - side * Math.cos(angle),
  });
  const head = [tip, corner(HEAD_HALF_WIDTH), corner(-HEAD_HALF_WIDTH)];
  return `<polyline points="${pointList(points)}"></polyline>\n<polygon points="${pointList(head)}"></polygon>\n`;
}

function box({ x, y, width, height, label, anchor, focus }: DiagramBox, place: Place): Html {
  const size = `width="${rounded(width)}" height="${rounded(height)}"`;
  const frame = `<rect x="${rounded(x)}" y="${rounded(y)}" ${size} rx="3"></rect>`;
  const words = `<text x="${rounded(x + width / 2)}" y="${rounded(y + height / 2)}">${escapeProse(label)}</text>`;
  const href = focus ? undefined : place.site.hrefOf(anchor, place.path);
  return href
    ? `<a href="${href}">${frame}${words}</a>\n`
    : `<g${focus ? ' class="focus"' : ''}>${frame}${words}</g>\n`;
}

export function diagram(node: Diagram, place: Place): Html {
  const scale = LABEL_PIXELS / node.fontSize;
  // The margin keeps the strokes at the edges whole.
  const [width, height] = [rounded(node.width + 2), rounded(node.height + 2)];
  const size = `width="${Math.round(width * scale)}" height="${Math.round(height * scale)}"`;
  return `<figure class="diagram">
<svg viewBox="-1 -1 ${width} ${height}" ${size} font-size="${rounded(node.fontSize)}">
<title>${escapeProse(node.title)}</title>
${node.arrows.map(arrow).join('')}${node.boxes.map((own) => box(own, place)).join('')}</svg>
</figure>`;
}
