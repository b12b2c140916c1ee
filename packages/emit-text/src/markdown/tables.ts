// A cell of GFM is one line, so the blocks of ours become lines with a break between them.
import {
  type Block,
  columnCount,
  dispatch,
  type Handlers,
  plainText,
  type Table,
  type TableRow,
  text,
} from '@george/model';
import type * as mdast from 'mdast';
import { bold, codeSpan, html, phrasing, words } from './inlines.ts';
import type { State } from './state.ts';

type Line = mdast.PhrasingContent[];

const INDENT = '&emsp;';

function all(blocks: readonly Block[], state: State): Line[] {
  return blocks.flatMap((block) => dispatch(handlers, block, state)).filter((line) => line.length > 0);
}

function indented(lines: Line[]): Line[] {
  return lines.map((line) => [html(INDENT), ...line]);
}

function labelled(label: string, blocks: Block[], state: State): Line[] {
  return [bold([text(label)], state), ...all(blocks, state)];
}

function codeLines(value: string, state: State): Line[] {
  return value.split('\n').map((line) => {
    const depth = Math.ceil((line.length - line.trimStart().length) / 4);
    return [...(depth > 0 ? [html(INDENT.repeat(depth))] : []), ...codeSpan(line.trim(), state)];
  });
}

function separated(lines: Line[], separator: mdast.PhrasingContent): Line {
  return lines.flatMap((line, at) => (at > 0 ? [separator, ...line] : line));
}

function cellLine(blocks: Block[], state: State): Line {
  return separated(all(blocks, state), html('<br>'));
}

const handlers: Handlers<Block, State, Line[]> = {
  section: (node, state) => [bold(node.title, state), ...all(node.children, state)],
  part: (node, state) => labelled(node.title, node.children, state),
  paragraph: (node, state) => [phrasing(node.children, state)],
  heading: (node, state) => [bold(node.children, state)],
  code: (node, state) => codeLines(node.value, state),
  signature: (node, state) => codeLines(plainText(node), state),
  list: (node, state) =>
    node.children.flatMap((item, at) => {
      const [first = [], ...rest] = all(item.children, state);
      return [[...words(node.ordered ? `${(node.start ?? 1) + at}. ` : '• '), ...first], ...indented(rest)];
    }),
  definitionList: (node, state) =>
    node.children.flatMap((item) => [bold(item.term, state), ...indented(all(item.children, state))]),
  table: (node, state) =>
    node.children.map((row) => {
      const cells = row.children.map((cell) => cellLine(cell.children, state));
      return separated(cells, { type: 'text', value: ' — ' });
    }),
  admonition: (node, state) => labelled(node.title, node.children, state),
  blockquote: (node, state) => indented(all(node.children, state)),
  thematicBreak: () => [words('———')],
  diagram: (node, state) => labelled(node.title, [node.outline], state),
  // Compose puts neither in a cell, and they hold no words of the user's.
  contents: () => [],
  index: () => [],
};

function tableRow(lines: Line[]): mdast.TableRow {
  return { type: 'tableRow', children: lines.map((children) => ({ type: 'tableCell', children })) };
}

/** GFM has no table without a heading row. */
function impliedHeading(table: Table): Line[] {
  const columns = columnCount(table);
  const title = (column: number): string =>
    column === 0 ? 'Name' : column === columns - 1 ? 'Description' : '';
  return Array.from({ length: columns }, (_, column) => (table.role ? words(title(column)) : []));
}

export function table(node: Table, outer: State): mdast.Table[] {
  if (columnCount(node) === 0) return [];
  const state = { ...outer, inLine: true };
  const cells = (row: TableRow): Line[] =>
    row.children.flatMap(({ children, columnSpan = 1 }) => [
      cellLine(children, state),
      ...Array.from({ length: columnSpan - 1 }, (): Line => []),
    ]);
  const rows = [...(node.children[0]?.heading ? [] : [impliedHeading(node)]), ...node.children.map(cells)];
  return [{ type: 'table', align: node.align, children: rows.map(tableRow) }];
}
