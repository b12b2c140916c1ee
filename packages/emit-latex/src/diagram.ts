import { type Diagram, type DiagramArrow, type DiagramBox, textArea } from '@george/model';
import { escapeLabel } from './escape.ts';
import { decimal } from './inlines.ts';
import type { State } from './state.ts';

const TALLEST_SHARE = 0.9;

/** A `picture` counts upwards from the bottom, and has lines at few slopes, so each is turned into place. */
export function diagram(node: Diagram, state: State): string {
  const page = textArea(state.theme);
  const scale = Math.min(1, page.width / node.width, (page.height * TALLEST_SHARE) / node.height);
  const size = (length: number): string => decimal(length * scale);
  const put = (x: number, y: number, shape: string): string =>
    `\\put(${size(x)},${size(node.height - y)}){${shape}}`;
  const arrow = ({ points }: DiagramArrow): string[] =>
    points.slice(1).map((to, at) => {
      const { x, y } = points[at] ?? to;
      const angle = decimal((Math.atan2(y - to.y, to.x - x) * 180) / Math.PI);
      const name = at === points.length - 2 ? 'arrowtip' : 'arrowshaft';
      return put(x, y, `\\${name}{${angle}}{${size(Math.hypot(to.x - x, to.y - y))}}`);
    });
  const box = ({ x, y, width, height, label, anchor, focus }: DiagramBox): string => {
    const words = escapeLabel(label, state);
    const isLink = !focus && anchor !== undefined && state.anchors.has(anchor);
    const content = focus ? `\\textbf{${words}}` : isLink ? `\\xref{${anchor}}{${words}}` : words;
    return put(
      x,
      y + height,
      `\\node${focus ? '[notefill]' : ''}{${size(width)}}{${size(height)}}{${content}}`,
    );
  };
  return [
    `\\begin{diagram}{${size(node.width)}}{${size(node.height)}}{${size(node.fontSize)}}`,
    ...node.arrows.flatMap(arrow),
    ...node.boxes.map(box),
    '\\end{diagram}',
  ].join('\n');
}
