// Draws a thing between what it rests on and what rests on it, cut down so that it stays readable.
import { type Block, type Diagram, inlineCode, list, paragraph, reference } from '@george/model';
import { type Fan, type GraphNode, layOut } from './layout.ts';

/** A box, with those that it rests on. */
export interface Branch extends GraphNode {
  above: Branch[];
}

const MOST_SIBLINGS = 8;
const LONGEST_LABEL = 34;

/** A count that would stand for one box is no shorter than the box. */
function cut<Node extends GraphNode>(nodes: Node[]): (Node | Branch)[] {
  if (nodes.length <= MOST_SIBLINGS) return nodes;
  const kept = nodes.slice(0, MOST_SIBLINGS - 1);
  return [...kept, { label: `and ${nodes.length - kept.length} more`, above: [] }];
}

function boxOf({ label, anchor, focus }: GraphNode): GraphNode {
  const half = LONGEST_LABEL / 2;
  const shown = label.length > LONGEST_LABEL ? `${label.slice(0, half - 1)}…${label.slice(-half)}` : label;
  return { label: shown, ...(anchor && !focus && { anchor }), ...(focus && { focus }) };
}

/** A base that is reached twice is drawn twice: arrows then never cross or pass behind a box. */
function fanOf(branch: GraphNode | Branch): Fan {
  return { node: boxOf(branch), further: 'above' in branch ? cut(branch.above).map(fanOf) : [] };
}

function line({ label, anchor }: GraphNode): Block {
  const name = inlineCode(label);
  return paragraph(anchor ? reference(anchor, name) : name);
}

function outlineItem(branch: Branch): Block[] {
  return [line(branch), ...(branch.above.length > 0 ? [list(cut(branch.above).map(outlineItem))] : [])];
}

export function neighbourhood(
  title: string,
  focus: Branch,
  below: GraphNode[],
  [aboveLabel, belowLabel]: [string, string],
): Diagram {
  const sides: [string, Block[][]][] = [
    [aboveLabel, cut(focus.above).map(outlineItem)],
    [belowLabel, cut(below).map((node) => [line(node)])],
  ];
  const outline = list(
    sides.filter(([, items]) => items.length > 0).map(([label, items]) => [paragraph(label), list(items)]),
  );
  return {
    type: 'diagram',
    title,
    ...layOut(fanOf({ ...focus, focus: true }), cut(below).map(fanOf)),
    outline,
  };
}
