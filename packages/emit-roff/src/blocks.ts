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
  type Table,
  text,
} from '@george/model';
import { escapeText, expandTabs, printedWidth, textLine } from './escape.ts';
import { filledLines, markedCodeLines, signatureLines, singleLine } from './inlines.ts';
import { narrowed, type State } from './state.ts';
import { tableAsItems, tblLines } from './tables.ts';

const INDENT = 4;
const BULLET_INDENT = 3;
const TAG_INDENT = 7;
const WIDEST_TAG_COLUMN = 18;
/** Deep nesting stops moving right when it would leave less than this. */
const NARROWEST_TEXT = 24;

export function blockLines(nodes: readonly Block[], state: State): string[] {
  const lines: string[] = [];
  for (const node of nodes) for (const line of dispatch(handlers, node, state)) lines.push(line);
  return lines;
}

function asParagraph(lines: string[]): string[] {
  return lines.length > 0 ? ['.PP', ...lines] : [];
}

export function unfilled(lines: string[]): string[] {
  return lines.length > 0 ? ['.PP', '.nf', ...lines, '.fi'] : [];
}

/** A heading or a tag has already opened a paragraph, and a second opening draws a warning. */
export function continued(lines: string[]): string[] {
  return lines[0] === '.PP' ? lines.slice(1) : lines;
}

function indentThatFits(wanted: number, state: State): number {
  return state.width - wanted < NARROWEST_TEXT ? 0 : wanted;
}

export function indented(nodes: readonly Block[], state: State, wanted = INDENT): string[] {
  const indent = indentThatFits(wanted, state);
  const lines = blockLines(nodes, narrowed(state, indent));
  return lines.length > 0 ? [`.RS ${indent}`, ...lines, '.RE'] : [];
}

/** What follows a tag or a bullet: a first paragraph beside it, and the rest under that. */
function itemBody(nodes: Block[], indent: number, state: State): string[] {
  const [first, ...rest] = nodes;
  if (first?.type !== 'paragraph') return indented(nodes, state, indent);
  const lead = filledLines(first.children, narrowed(state, indent));
  return rest.length > 0 ? [...lead, ...indented(rest, state, indent)] : lead;
}

function tagged(tag: string, nodes: Block[], wanted: number, state: State): string[] {
  const indent = indentThatFits(wanted, state);
  return [`.TP ${indent}`, tag, ...itemBody(nodes, indent, state)];
}

/** With `lineUp`, tags that are all short get a column as wide as the longest of them. */
function definitions(items: DefinitionItem[], state: State, lineUp = false): string[] {
  const tags = items.map(({ term }) => singleLine(term, state));
  const column = lineUp ? tags.reduce((most, tag) => Math.max(most, printedWidth(tag) + 2), TAG_INDENT) : 0;
  const indent = lineUp && column <= WIDEST_TAG_COLUMN ? column : TAG_INDENT;
  return items.flatMap(({ children }, index) => tagged(tags[index] ?? '', children, indent, state));
}

function boldTag(title: string, state: State): string {
  return singleLine([text(title)], state, { bold: true });
}

function list(node: List, state: State): string[] {
  const start = node.start ?? 1;
  const indent = node.ordered
    ? Math.max(INDENT, `${start + node.children.length - 1}. `.length)
    : BULLET_INDENT;
  return node.children.flatMap((item, index) => {
    const body = itemBody(item.children, indentThatFits(indent, state), state);
    const opening = `.IP ${node.ordered ? `${start + index}.` : '\\(bu'} ${indentThatFits(indent, state)}`;
    return [opening, ...(body.length > 0 ? body : ['\\&'])];
  });
}

function example({ value, highlighted = [] }: Code, state: State): string[] {
  if (value.trim() === '') return [];
  const lines =
    (state.page.authored && markedCodeLines(highlighted)) ||
    value.split(/\r\n?|\n/).map((line) => textLine(escapeText(expandTabs(line).trimEnd(), 'literal')));
  const block = ['.EX', ...lines.map((line) => line || '\\&'), '.EE'];
  const hasOwnMargin = state.page.authored && !/^\S/m.test(value);
  return hasOwnMargin ? ['.PP', ...block] : ['.PP', `.RS ${INDENT}`, ...block, '.RE'];
}

function table(node: Table, state: State): string[] {
  const lines = tblLines(node, state);
  return lines ? asParagraph(lines) : definitions(tableAsItems(node), state, node.role === 'fields');
}

function minorHeading(title: readonly Inline[], state: State): string[] {
  return asParagraph(filledLines(title, state, { bold: true }));
}

/** Names the section that the next lines belong to, so that edits can be traced to it. */
export function sectionMark({ anchor }: Section): string {
  return `.\\" section ${anchor}`;
}

const handlers: Handlers<Block, State, string[]> = {
  // man has two levels of heading, and the page has used them by the time a section gets here.
  section: (node, state) => [
    ...minorHeading(node.title, state),
    ...indented(node.children, { ...state, origin: node.origin ?? state.origin }),
  ],
  part: (node, state) => [...minorHeading([text(node.title)], state), ...indented(node.children, state)],
  paragraph: (node, state) =>
    asParagraph(filledLines(node.children, state, { italic: node.role === 'caption' })),
  heading: (node, state) => minorHeading(node.children, state),
  code: example,
  signature: (node, state) => unfilled(signatureLines(node.children, state)),
  list,
  definitionList: (node, state) => definitions(node.children, state),
  table,
  admonition: (node, state) => tagged(boldTag(node.title, state), node.children, INDENT, state),
  blockquote: (node, state) => indented(node.children, state, state.page.authored ? TAG_INDENT : INDENT),
  thematicBreak: () => ['.PP', '* * *'],
  diagram: (node, state) => [...minorHeading([text(node.title)], state), ...list(node.outline, state)],
  // whatis and apropos do the work of these two.
  contents: () => [],
  index: () => [],
};
