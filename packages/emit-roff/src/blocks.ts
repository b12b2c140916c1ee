// Blocks to source lines. Each block opens with its own paragraph macro, so it can be cut out or moved whole.
import {
  type Block,
  type Code,
  type DefinitionItem,
  dispatch,
  type Handlers,
  type Inline,
  type List,
  type Section,
  type Signature,
  type Table,
  text,
} from '@george/model';
import { escapeText, expandTabs, printedWidth, textLine } from './escape.ts';
import { filledLines, markedCodeLines, signatureLines, singleLine } from './inlines.ts';
import { BOLD, ITALIC, PLAIN } from './setter.ts';
import { narrowed, type State, within } from './state.ts';
import { tableAsItems, tblLines } from './tables.ts';

const INDENT = 4;
const BULLET_INDENT = 3;
const TAG_INDENT = 7;
const WIDEST_TAG_COLUMN = 18;
/** Deep nesting stops moving right when it would leave less than this. */
const NARROWEST_TEXT = 24;

export function addBlocks(nodes: readonly Block[], state: State): void {
  for (const node of nodes) addBlock(node, state);
}

export function addBlock(node: Block, state: State): void {
  dispatch(handlers, node, state);
}

function addSignature({ children }: Signature, state: State): void {
  const { source } = state;
  source.openParagraph();
  source.add('.nf');
  source.addAll(signatureLines(children, state));
  source.add('.fi');
}

function indentThatFits(wanted: number, state: State): number {
  return state.width - wanted < NARROWEST_TEXT ? 0 : wanted;
}

export function addIndented(nodes: readonly Block[], state: State, wanted = INDENT): void {
  const { source } = state;
  const indent = indentThatFits(wanted, state);
  source.add(`.RS ${indent}`);
  if (source.keepIfFollowed(() => addBlocks(nodes, narrowed(state, indent)))) source.add('.RE');
}

/** What follows a tag or a bullet: a first paragraph beside it, and the rest under that. */
function addItemBody(nodes: Block[], indent: number, state: State): void {
  const first = nodes[0];
  if (first?.type !== 'paragraph') addIndented(nodes, state, indent);
  else {
    state.source.addAll(filledLines(first.children, narrowed(state, indent)));
    if (nodes.length > 1) addIndented(nodes.slice(1), state, indent);
  }
}

function addTagged(tag: string, nodes: Block[], wanted: number, state: State): void {
  const indent = indentThatFits(wanted, state);
  state.source.add(`.TP ${indent}`);
  state.source.add(tag);
  addItemBody(nodes, indent, state);
}

/** With `lineUp`, tags that are all short get a column as wide as the longest of them. */
function addDefinitions(items: DefinitionItem[], state: State, lineUp = false): void {
  const tags = items.map(({ term }) => singleLine(term, state));
  const column = lineUp ? tags.reduce((most, tag) => Math.max(most, printedWidth(tag) + 2), TAG_INDENT) : 0;
  const indent = lineUp && column <= WIDEST_TAG_COLUMN ? column : TAG_INDENT;
  items.forEach(({ children }, index) => {
    addTagged(tags[index] as string, children, indent, state);
  });
}

function addList({ ordered, start, children }: List, state: State): void {
  const { source } = state;
  const first = start ?? 1;
  const wanted = ordered ? Math.max(INDENT, `${first + children.length - 1}. `.length) : BULLET_INDENT;
  const indent = indentThatFits(wanted, state);
  children.forEach((item, index) => {
    source.add(`.IP ${ordered ? `${first + index}.` : '\\(bu'} ${indent}`);
    const { length } = source.lines;
    addItemBody(item.children, indent, state);
    if (source.lines.length === length) source.add('\\&');
  });
}

function addExample({ value, highlighted = [] }: Code, { page, source }: State): void {
  if (value.trim() === '') return;
  const lines =
    (page.authored && markedCodeLines(highlighted)) ||
    value.split(/\r\n?|\n/).map((line) => textLine(escapeText(expandTabs(line).trimEnd(), 'literal')));
  const block = ['.EX', ...lines.map((line) => line || '\\&'), '.EE'];
  const hasOwnMargin = page.authored && !/^\S/m.test(value);
  source.addParagraph(hasOwnMargin ? block : [`.RS ${INDENT}`, ...block, '.RE']);
}

function addTable(node: Table, state: State): void {
  const lines = tblLines(node, state);
  if (lines) state.source.addParagraph(lines);
  else addDefinitions(tableAsItems(node), state, node.role === 'fields');
}

function addMinorHeading(title: readonly Inline[], state: State): void {
  state.source.addParagraph(filledLines(title, state, BOLD));
}

/** Names the section that the next lines belong to, so that edits can be traced to it. */
export function sectionMark({ anchor }: Section): string {
  return `.\\" section ${anchor}`;
}

const handlers: Handlers<Block, State, void> = {
  // man has two levels of heading, and the page has used them by the time a section gets here.
  section: (node, state) => {
    addMinorHeading(node.title, state);
    addIndented(node.children, within(node, state));
  },
  part: (node, state) => {
    addMinorHeading([text(node.title)], state);
    addIndented(node.children, state);
  },
  paragraph: ({ children, role }, state) =>
    state.source.addParagraph(filledLines(children, state, role === 'caption' ? ITALIC : PLAIN)),
  heading: (node, state) => addMinorHeading(node.children, state),
  code: addExample,
  signature: addSignature,
  list: addList,
  definitionList: (node, state) => addDefinitions(node.children, state),
  table: addTable,
  admonition: ({ title, children }, state) =>
    addTagged(singleLine([text(title)], state, BOLD), children, INDENT, state),
  blockquote: (node, state) => addIndented(node.children, state, state.page.authored ? TAG_INDENT : INDENT),
  thematicBreak: (_, { source }) => source.addParagraph(['* * *']),
  diagram: (node, state) => {
    addMinorHeading([text(node.title)], state);
    addList(node.outline, state);
  },
  // whatis and apropos do the work of these two.
  contents: () => {},
  index: () => {},
};
