// Blocks as lines. Only headings start at the margin, so no text of the user's can pass for one.
import {
  type Block,
  type Contents,
  collectContents,
  collectIndex,
  type Document,
  dispatch,
  type Handlers,
  type Index,
  type IndexEntry,
  type List,
  type Section,
  sectionsOf,
  type Table,
  text,
} from '@george/model';
import { nameOf, oneLine, placesOf } from '../common.ts';
import { prose, verbatim } from './inlines.ts';
import { fill, hanging, INDENT, indented, narrowed, spaced, spaces, stacked, widthOf } from './lines.ts';
import { tableLines } from './tables.ts';

export interface State {
  document: Document;
  width: number;
  /** How many sections lie around the block. */
  level: number;
  formFeeds: boolean;
  numberOf(section: Section): string;
  /** Inside a table: the lines of the tables in its cells, by their width. */
  innerTables?: Map<Table, string[][]>;
}

/** By level. Edited manuals hold them, so they may not change. */
const UNDERLINES = '=-~^"\'.';
const CONTENTS_UNDERLINE = '*';
const SHORTEST_UNDERLINE = 3;
const LEADER_COLUMN = 44;

export function underlined(title: string, sign: string): string[] {
  const line = oneLine(title).trim();
  return [line, sign.repeat(Math.max(widthOf(line), SHORTEST_UNDERLINE))];
}

function all(blocks: readonly Block[], state: State): string[] {
  return spaced(blocks.map((block) => dispatch(handlers, block, state)));
}

function within(state: State, by: number): State {
  return { ...state, width: narrowed(state.width, by) };
}

function nested(blocks: readonly Block[], state: State): string[] {
  return indented(all(blocks, within(state, INDENT)));
}

/** The children of the document or of a section. */
export function body(blocks: readonly Block[], state: State): string[] {
  const isHeaded = ({ type }: Block): boolean => type === 'section' || type === 'contents';
  return spaced(blocks.map((block) => (isHeaded(block) ? all : nested)([block], state)));
}

function section(node: Section, state: State): string[] {
  const sign = UNDERLINES.charAt(Math.min(state.level, UNDERLINES.length - 1));
  const heading = underlined(state.numberOf(node) + prose(node.title), sign);
  const lines = spaced([heading, body(node.children, { ...state, level: state.level + 1 })]);
  if (node.role === 'entry' && state.formFeeds) return ['\f', ...lines];
  return state.level === 0 ? ['', ...lines] : lines;
}

/** A list follows the paragraph that leads to it with no empty line, which makes a tree of an outline. */
function itemLines(blocks: Block[], state: State): string[] {
  const isTight = blocks.length === 2 && blocks[1]?.type === 'list';
  return isTight ? stacked(blocks.map((block) => all([block], state))) : all(blocks, state);
}

function list({ ordered, start, children }: List, state: State): string[] {
  const items = children.map((item, at) => {
    const label = ordered ? `${(start ?? 1) + at}. ` : '- ';
    return hanging(label, itemLines(item.children, within(state, label.length)));
  });
  return stacked(items);
}

function labelled(label: string, blocks: Block[], state: State): string[] {
  return spaced([fill(label, state.width), nested(blocks, state)]);
}

/** Each cell is set up to three times to find the widths, which would multiply with every table around it. */
function table(node: Table, state: State): string[] {
  const { innerTables = new Map<Table, string[][]>(), width } = state;
  const known = innerTables.get(node) ?? [];
  innerTables.set(node, known);
  known[width] ??= tableLines(node, width, (blocks, room) =>
    all(blocks, { ...state, innerTables, width: room }),
  );
  return known[width];
}

function contents(node: Contents, state: State): string[] {
  const lines = collectContents(state.document, node).map(
    ({ section: own, level }) =>
      spaces(INDENT + 2 * (level - 1)) + oneLine(state.numberOf(own) + prose(own.title)),
  );
  return spaced([underlined(node.title, CONTENTS_UNDERLINE), lines]);
}

/** Text has no pages, so a term leads to the heading to look for, or for a heading to its chapter. */
function index({ category }: Index, { document }: State): string[] {
  const chapters = new Map<Section, Section>();
  for (const { section: own, parent } of sectionsOf(document)) {
    chapters.set(own, (parent && chapters.get(parent.section)) ?? own);
  }
  const entryLines = (entry: IndexEntry): string[] => {
    const term = oneLine(entry.term);
    const names = placesOf(entry).map((place) =>
      nameOf(prose(place.title) === term || nameOf(place) === term ? (chapters.get(place) ?? place) : place),
    );
    const leader = '.'.repeat(Math.max(LEADER_COLUMN - widthOf(term), 3));
    const lines = [...new Set(names)].map((name) => `${term} ${leader} ${oneLine(name)}`);
    const inner = entry.subentries.flatMap(entryLines).map((line) => line.replace(/ \.\.(?=\.{3})/, ' '));
    return [...(lines.length > 0 ? lines : [term]), ...indented(inner, 2)];
  };
  const groups = collectIndex(document, category);
  return spaced(groups.map(({ letter, entries }) => [`-- ${letter} --`, ...entries.flatMap(entryLines)]));
}

const handlers: Handlers<Block, State, string[]> = {
  section,
  part: (node, state) => labelled(`${oneLine(node.title)}:`, node.children, state),
  paragraph: (node, state) => fill(prose(node.children), state.width),
  heading: (node) => underlined(prose(node.children), '-'),
  code: (node) => indented(verbatim([text(node.value)])),
  signature: (node) => indented(verbatim(node.children), 2),
  list,
  definitionList: (node, state) =>
    spaced(
      node.children.map((item) => [...fill(prose(item.term), state.width), ...nested(item.children, state)]),
    ),
  table,
  admonition: (node, state) => labelled(`${oneLine(node.title)}:`, node.children, state),
  blockquote: (node, state) => nested(node.children, state),
  thematicBreak: () => ['* * *'],
  diagram: (node, state) => labelled(`${oneLine(node.title)}:`, [node.outline], state),
  contents,
  index,
};
