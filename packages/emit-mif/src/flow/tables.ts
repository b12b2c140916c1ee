import {
  type Block,
  type Inline,
  longestLines,
  placedCells,
  type Table as TableNode,
  type TableRow,
} from '@george/model';
import { STEP } from './catalogue.ts';
import { placed } from './inlines.ts';
import type { Cell, Item, Paragraph, Span, Table } from './model.ts';
import { indented, type State } from './state.ts';

type LowerBlocks = (blocks: readonly Block[], state: State) => Item[];

export const CELL_PADDING = 5;
/** The mean width of a character, as a share of the font's size. */
const CHARACTER_WIDTH = 0.55;
const NAMES = { narrowest: STEP * 5, largestShare: 0.5 };

function columnWidths(table: TableNode, room: number, fontSize: number): number[] {
  const wishes = longestLines(table).map((length) => length * fontSize * CHARACTER_WIDTH + 2 * CELL_PADDING);
  if (table.role && wishes.length === 2) {
    // Names come in few widths, so that the tables on a page tend to line up.
    const wish = Math.max(NAMES.narrowest, Math.ceil((wishes[0] ?? 0) / STEP) * STEP);
    const names = Math.min(wish, room * NAMES.largestShare);
    return [names, room - names];
  }
  // The root keeps one long column from starving the others.
  const weights = wishes.map((wish) => Math.sqrt(Math.min(wish, room)));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => (room * weight) / total);
}

/** The words of a cell that has at most one plain paragraph. */
function lineIn(blocks: readonly Block[]): Inline[] | undefined {
  const [first, ...others] = blocks;
  if (!first) return [];
  return first.type === 'paragraph' && others.length === 0 ? first.children : undefined;
}

/** Where there can be no table: a name over its description, or cells parted by tabs. */
function flatRow(
  { children, heading }: TableRow,
  isNamed: boolean,
  state: State,
  lower: LowerBlocks,
): Item[] {
  const lines = children.map((cell) => lineIn(cell.children));
  const [name] = lines;
  if (lines.every((line) => line !== undefined) && (!isNamed || heading)) {
    const content = lines.flatMap((line, index): Span[] => [
      ...(index ? [{ type: 'tab' } as const] : []),
      ...placed('TableRow', heading ? [{ type: 'strong', children: line }] : line, state).content,
    ]);
    return [{ ...placed('TableRow', [], state), content }];
  }
  return children.flatMap((cell, index) => {
    if (index > 0) return lower(cell.children, indented(state));
    return name ? [placed('Term', name, state)] : lower(cell.children, state);
  });
}

export function lowerTable(node: TableNode, state: State, lower: LowerBlocks): Item[] {
  const { medium, theme, catalogue } = state.lowering;
  // FrameMaker has no table within a table.
  if (!medium.rich || state.cell) {
    return node.children.flatMap((row) => flatRow(row, node.role !== undefined, state, lower));
  }
  const indent = Math.min(state.depth * STEP, state.width / 2);
  const widths = columnWidths(node, state.width - indent, theme.sizes.body);
  if (widths.length === 0) return [];
  const cellsOf = (row: TableRow): Cell[] =>
    placedCells(row).map(({ cell, column, span }) => {
      const width = widths.slice(column, column + span).reduce((sum, each) => sum + each, -2 * CELL_PADDING);
      const body = row.heading ? 'CellHeading' : 'CellBody';
      const inner: State = { ...state, depth: 0, body, width, cell: { align: node.align?.[column] } };
      const content = lower(cell.children, inner) as Paragraph[];
      return { span, content: content.length > 0 ? content : [placed(body, [], inner)] };
    });
  // A table needs a body, even if all its rows are headings.
  const firstBody = Math.max(
    0,
    node.children.findIndex((row) => !row.heading),
  );
  const rows = node.children.map(cellsOf);
  const holder = catalogue.paragraph('TableAnchor');
  const table: Table = {
    type: 'table',
    holder,
    indent,
    widths,
    heading: rows.slice(0, firstBody),
    body: rows.slice(firstBody),
  };
  return [table];
}
