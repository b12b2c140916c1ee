// Places the boxes of a graph from left to right, once for all formats.
import type { Diagram, DiagramBox } from '@george/model';
import { type HierarchyPointNode, hierarchy, tree } from 'd3-hierarchy';

export type GraphNode = Pick<DiagramBox, 'label' | 'anchor' | 'focus'>;

/** A box, with those that lie one column further from the focus. */
export interface Fan {
  node: GraphNode;
  further: Fan[];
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

type Point = HierarchyPointNode<Fan>;

/** Parents first. `x` is the distance down from the focus, which the library's trees have across. */
function pointsOf(fan: Fan): Point[] {
  const arrange = tree<Fan>()
    .nodeSize([BOX_HEIGHT + ROW_GAP, 1])
    .separation(() => 1);
  const points: Point[] = [];
  arrange(hierarchy(fan, ({ further }) => further)).eachBefore((point) => points.push(point));
  return points;
}

function boxesOf(left: Point[], right: Point[]): Map<Fan, DiagramBox> {
  const focusColumn = left[0]?.height ?? 0;
  const cells = [
    ...left.map((point) => ({ point, column: focusColumn - point.depth })),
    ...right.map((point) => ({ point, column: focusColumn + point.depth })),
  ];
  const widths: number[] = [];
  for (const { point, column } of cells) {
    const width = Math.ceil(point.data.node.label.length * LETTER_WIDTH) + PADDING;
    widths[column] = Math.max(widths[column] ?? 0, width);
  }
  const top = Math.min(...cells.map(({ point }) => point.x));
  return new Map(
    cells.map(({ point, column }) => {
      const x = widths.slice(0, column).reduce((sum, width) => sum + width + COLUMN_GAP, MARGIN);
      const y = Math.round(point.x - top) + MARGIN;
      // With a spread, V8 would give each box a shape of its own.
      const place = { x, y, width: widths[column] ?? 0, height: BOX_HEIGHT };
      return [point.data, Object.assign({}, point.data.node, place)];
    }),
  );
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

/** `after` fans out to the right of the focus. The arrows point leftwards: to a base, or to a file that is included. */
export function layOut(
  focus: Fan,
  after: Fan[],
): Pick<Diagram, 'width' | 'height' | 'fontSize' | 'boxes' | 'arrows'> {
  const left = pointsOf(focus);
  const right = pointsOf({ node: focus.node, further: after }).slice(1);
  const placed = boxesOf(left, right);
  const boxOf = ({ data }: Point): DiagramBox => (placed.get(data) ?? placed.get(focus)) as DiagramBox;
  const boxes = [...placed.values()];
  return {
    width: Math.max(...boxes.map(({ x, width }) => x + width)) + MARGIN,
    height: Math.max(...boxes.map(({ y }) => y)) + BOX_HEIGHT + MARGIN,
    fontSize: FONT_SIZE,
    boxes,
    arrows: [
      ...left.slice(1).map((point) => arrowBetween(boxOf(point), boxOf(point.parent as Point))),
      ...right.map((point) => arrowBetween(boxOf(point.parent as Point), boxOf(point))),
    ],
  };
}
