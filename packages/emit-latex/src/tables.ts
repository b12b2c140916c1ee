import {
  assetOf,
  type Block,
  childrenOf,
  columnCount,
  longestLines,
  type Node,
  type PlacedCell,
  placedCells,
  plainText,
  type Table,
  type TableCell,
  type TableRow,
  textArea,
} from '@george/model';
import { DEEPEST, type State } from './state.ts';

export type Setter = (blocks: readonly Block[], state: State) => string;

const COLUMN_TYPES = { left: 'L', center: 'C', right: 'R' };
const LETTERS_ON_LINE = 88;
/** The room between two columns, in letters. */
const PADDING = 3;
/** Summaries stand one under another, so their columns line up. */
const SUMMARY_SHARE = 0.38;
const NAMES_SHARE = 0.5;
const MOST_COLUMNS = 16;
/** TeX breaks no page inside a row, so a row may take only this share of one. */
const TALLEST_SHARE = 0.6;

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The share of the line that each column would take with no line wrapped. */
function naturalShares(table: Table): number[] {
  return longestLines(table).map((count) => Math.min((count + PADDING) / LETTERS_ON_LINE, 1));
}

/** Narrow columns get what they need, and the wide ones share what is left. */
function fitted(wanted: number[], room: number): number[] {
  if (sum(wanted) <= room) return wanted;
  const fair = room / wanted.length;
  const left = room - sum(wanted.filter((share) => share <= fair));
  const weight = sum(wanted.filter((share) => share > fair).map(Math.sqrt));
  return wanted.map((share) => (share <= fair ? share : (left * Math.sqrt(share)) / weight));
}

function columnShares(table: Table, state: State): number[] {
  const wanted = naturalShares(table).map((share) => Math.ceil((share / state.share) * 20) / 20);
  const names =
    table.role === 'summary' && wanted.length === 2
      ? [SUMMARY_SHARE]
      : fitted(wanted.slice(0, -1), NAMES_SHARE);
  const shares = table.role ? [...names, 1 - sum(names)] : fitted(wanted, 1);
  return shares.map((share) => Math.floor(share * 100 + 1e-6) / 100);
}

/** A rough height in lines, on the high side. */
function linesOf(node: Node, share: number, state: State): number {
  const wrapped = (line: string): number => Math.ceil((line.length + 1) / (LETTERS_ON_LINE * share));
  const { sizes, lineHeight } = state.theme;
  const line = sizes.body * lineHeight;
  if (node.type === 'diagram') return node.height / line;
  if (node.type === 'image') return (assetOf(state.document, node.url)?.height ?? 0) / line;
  const own = ['paragraph', 'heading', 'code', 'signature'].includes(node.type)
    ? plainText(node).split('\n')
    : [];
  return sum([...own.map(wrapped), ...childrenOf(node).map((child) => linesOf(child, share, state))]);
}

function cellShares(row: TableRow, shares: number[]): (PlacedCell & { share: number })[] {
  return placedCells(row).map(({ cell, column, span }) => ({
    cell,
    column,
    span,
    share: sum(shares.slice(column, column + span)),
  }));
}

function suitsColumns(table: Table, shares: number[], state: State): boolean {
  const { sizes, lineHeight } = state.theme;
  const mostLines = (textArea(state.theme).height * TALLEST_SHARE) / (sizes.body * lineHeight);
  const rows = table.children.map((row) => cellShares(row, shares));
  const heights = rows.map((cells) =>
    cells.reduce((most, { cell, share }) => Math.max(most, linesOf(cell, share * state.share, state)), 0),
  );
  // A spanning cell is the argument of a command, where a listing cannot be.
  const isSimple = ({ columnSpan = 1, children }: TableCell): boolean =>
    columnSpan === 1 || children.every(({ type }) => type === 'paragraph');
  return (
    state.depth < DEEPEST &&
    shares.length <= MOST_COLUMNS * state.share &&
    rows.flat().every(({ cell }) => isSimple(cell)) &&
    (state.isBoxed ? [sum(heights)] : heights).every((lines) => lines <= mostLines)
  );
}

function columns(table: Table, shares: number[], state: State, set: Setter): string {
  const bar = state.theme.tables === 'grid' ? '|' : '';
  const type = (column: number, share: number): string =>
    `${column === 0 ? bar : ''}${COLUMN_TYPES[table.align?.[column] ?? 'left']}{${share.toFixed(2)}}${bar}`;
  const row = (node: TableRow): string => {
    const cells = cellShares(node, shares).map(({ cell: { children }, column, span, share }) => {
      const content = set(children, {
        ...state,
        share: share * state.share,
        isBoxed: true,
        depth: state.depth + 1,
      });
      const isLabel = node.heading && children.length === 1 && children[0]?.type === 'paragraph' && content;
      const styled = isLabel ? `\\columnhead{${content}}` : content;
      return span > 1 ? `\\multicolumn{${span}}{${type(column, share)}}{${styled}}` : styled;
    });
    return `${cells.join(' &\n')} \\\\ \\hline`;
  };
  const name = state.isBoxed ? 'tabular' : 'longtable';
  const head = table.children.filter(({ heading }) => heading).map(row);
  return [
    `\\begin{${name}}${state.isBoxed ? '[t]' : ''}{${shares.map((share, column) => type(column, share)).join('')}} \\hline`,
    ...head,
    ...(head.length > 0 && !state.isBoxed ? ['\\endhead'] : []),
    ...table.children.filter(({ heading }) => !heading).map(row),
    `\\end{${name}}`,
  ].join('\n');
}

/** Each row with its first cell as a term, which can break across pages anywhere. */
function asDefinitions({ children: rows }: Table): Block {
  const children = rows.map((row) => {
    const blocks = row.children.flatMap((cell) => cell.children);
    const [first] = blocks;
    const term = first?.type === 'paragraph' ? first.children : undefined;
    return { type: 'definitionItem' as const, term: term ?? [], children: blocks.slice(term ? 1 : 0) };
  });
  return { type: 'definitionList', children };
}

export function table(node: Table, state: State, set: Setter): string {
  if (columnCount(node) === 0) return '';
  const shares = columnShares(node, state);
  return suitsColumns(node, shares, state)
    ? columns(node, shares, state, set)
    : set([asDefinitions(node)], state);
}
