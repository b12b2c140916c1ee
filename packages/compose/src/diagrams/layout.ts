// Places the boxes of a graph from left to right, once for all formats.
import { Graph, layout } from '@dagrejs/dagre';
import type { Diagram, DiagramBox } from '@george/model';

export type GraphNode = Pick<DiagramBox, 'label' | 'anchor' | 'focus'>;

/** Edges join positions in `nodes`, and run from left to right. */
export interface PlainGraph {
  nodes: GraphNode[];
  edges: [left: number, right: number][];
}

const FONT_SIZE = 8;
/** Fonts differ between formats, so this is the mean advance of a wide one. */
const LETTER_WIDTH = FONT_SIZE * 0.56;
const PADDING = 12;
const BOX_HEIGHT = 16;
const ROW_GAP = 5;
const COLUMN_GAP = 26;
/** Keeps the outlines of the outer boxes inside the drawing. */
const MARGIN = 1;

interface Cell {
  column: number;
  y: number;
}

/** Most graphs have one of a few shapes, and placing one takes milliseconds. */
const placements = new Map<string, Cell[]>();

function place({ nodes, edges }: PlainGraph): Cell[] {
  const shape = `${nodes.length} ${edges.join(' ')}`;
  const known = placements.get(shape);
  if (known) return known;
  const graph = new Graph()
    .setGraph({ rankdir: 'LR', nodesep: ROW_GAP, edgesep: ROW_GAP })
    .setDefaultEdgeLabel(() => ({}));
  for (const index of nodes.keys()) graph.setNode(`n${index}`, { width: 1, height: BOX_HEIGHT });
  for (const [left, right] of edges) graph.setEdge(`n${left}`, `n${right}`);
  layout(graph);
  const points: { x: number; y: number }[] = nodes.map((_, index) => graph.node(`n${index}`));
  const columns = [...new Set(points.map(({ x }) => x))].sort((a, b) => a - b);
  // dagre puts the first of several siblings lowest.
  const bottom = Math.max(...points.map(({ y }) => y));
  const cells = points.map(({ x, y }) => ({
    column: columns.indexOf(x),
    y: Math.round(bottom - y) + MARGIN,
  }));
  placements.set(shape, cells);
  return cells;
}

function boxesOf(graph: PlainGraph): DiagramBox[] {
  const cells = place(graph);
  const widths: number[] = [];
  for (const [index, { column }] of cells.entries()) {
    const width = Math.ceil((graph.nodes[index]?.label.length ?? 0) * LETTER_WIDTH) + PADDING;
    widths[column] = Math.max(widths[column] ?? 0, width);
  }
  return graph.nodes.map((node, index) => {
    const { column, y } = cells[index] ?? { column: 0, y: 0 };
    const x = widths.slice(0, column).reduce((sum, width) => sum + width + COLUMN_GAP, MARGIN);
    return { ...node, x, y, width: widths[column] ?? 0, height: BOX_HEIGHT };
  });
}

/** From the right box back to the left one, with square corners so that siblings share a trunk. */
function arrowBetween(left: DiagramBox, right: DiagramBox): Diagram['arrows'][number] {
  const from = { x: right.x, y: right.y + BOX_HEIGHT / 2 };
  const to = { x: left.x + left.width, y: left.y + BOX_HEIGHT / 2 };
  const trunk = right.x - COLUMN_GAP / 2;
  return {
    points: from.y === to.y ? [from, to] : [from, { x: trunk, y: from.y }, { x: trunk, y: to.y }, to],
  };
}

/** The arrows point leftwards: to a base, or to a file that is included. */
export function layOut(
  graph: PlainGraph,
): Pick<Diagram, 'width' | 'height' | 'fontSize' | 'boxes' | 'arrows'> {
  const boxes = boxesOf(graph);
  return {
    width: Math.max(...boxes.map(({ x, width }) => x + width)) + MARGIN,
    height: Math.max(...boxes.map(({ y }) => y)) + BOX_HEIGHT + MARGIN,
    fontSize: FONT_SIZE,
    boxes,
    arrows: graph.edges.map(([left, right]) =>
      arrowBetween(boxes[left] as DiagramBox, boxes[right] as DiagramBox),
    ),
  };
}
