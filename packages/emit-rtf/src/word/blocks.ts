import {
  assetOf,
  type Block,
  type Diagram,
  dispatch,
  type Handlers,
  type Inline,
  type List,
  type Paragraph,
  type Part,
  type Section,
  type Signature,
  text,
} from '@george/model';
import { MARK } from './character-styles.ts';
import { chapterMark } from './furniture.ts';
import { paragraphOf, scaleToFit, separator } from './inlines.ts';
import {
  addPlace,
  type Item,
  type ParagraphStyle,
  paragraphWith,
  type Sequence,
  type Span,
} from './model.ts';
import { lowerContents, lowerIndex } from './navigation.ts';
import { lineOf, nextKey, type State, targetOf, within } from './state.ts';
import type { Panel } from './style-sheet.ts';
import { alignTables, lowerTable } from './tables.ts';

/** A longer declaration may break across pages rather than leave a gap. */
const LINES_KEPT_TOGETHER = 16;
const MINOR_HEADINGS = ['Minor Heading', 'Minor Subheading'];

function placed(style: string, nodes: readonly Inline[], state: State, verbatim = false): Item {
  return paragraphOf(state.lowering.sheet.placed(style, state.setting), nodes, state, verbatim);
}

function indented(state: State): State {
  const { setting } = state;
  const step = setting.panel ? { innerSteps: setting.innerSteps + 1 } : { steps: setting.steps + 1 };
  return within(state, { ...setting, ...step });
}

function inPanel(panel: Panel, state: State): State {
  const { setting } = state;
  const steps = setting.steps + (setting.panel ? 1 : 0);
  return within(state, { ...setting, panel, steps, innerSteps: 0 });
}

function paragraphStyle({ role, children }: Paragraph, { lowering, setting }: State): ParagraphStyle {
  const { sheet, document } = lowering;
  if (role) return sheet.placed(role === 'detail' ? 'Detail' : 'caption', setting);
  const [only] = children;
  const isFigure = children.length === 1 && only?.type === 'image' && assetOf(document, only.url);
  return isFigure && !setting.cell ? sheet.placed('Figure', setting) : sheet.text(setting);
}

function lowerSection(section: Section, outer: State): Item[] {
  const { origin, depth } = outer.scope;
  const scope = { section, origin: section.origin ?? origin, depth: depth + 1, keysMade: 0 };
  const state = within(outer, outer.setting, scope);
  const { sheet, shelf } = state.lowering;
  const heading = paragraphOf(sheet.heading(section.role, depth + 1), section.title, state);
  if (depth === 0) heading.content.unshift(chapterMark(section.title, state));
  const body = lowerBlocks(section.children, state);
  const [first] = body;
  // A heading and one line of summary must not be left behind by the declaration.
  if (
    first?.type === 'paragraph' &&
    first.style.name === 'Body Text' &&
    section.children[1]?.type === 'signature'
  ) {
    first.style = sheet.named('Lead-in');
  }
  heading.bookmark = targetOf(section.anchor, state)?.bookmark;
  if (heading.bookmark && scope.depth <= shelf.contentsDepth) addPlace(heading, heading.bookmark);
  body.unshift(heading);
  return body;
}

function lowerPart({ title, children }: Part, state: State): Item[] {
  const items = lowerBlocks(children, state);
  if (title) items.unshift(placed('Part Title', [text(title)], state));
  return items;
}

function lineBreaksIn(spans: readonly Span[]): number {
  let count = 0;
  for (const span of spans) {
    if (span.type === 'lineBreak') count++;
    else if (span.type === 'hyperlink') count += lineBreaksIn(span.content);
  }
  return count;
}

function lowerSignature({ children }: Signature, state: State): Item[] {
  const { sheet } = state.lowering;
  const paragraph = paragraphOf(sheet.named('Declaration'), children, state, true);
  const isLong = lineBreaksIn(paragraph.content) >= LINES_KEPT_TOGETHER;
  paragraph.style = sheet.placed(isLong ? 'Long Declaration' : 'Declaration', state.setting);
  return [paragraph];
}

function startSequence(list: List, style: ParagraphStyle, state: State): Sequence | undefined {
  if (!list.ordered || !style.format.list) return undefined;
  const sequence = { ...style.format.list, key: nextKey(state), start: list.start ?? 1 };
  state.lowering.sequences.push(sequence);
  return sequence;
}

function lowerList(list: List, state: State): Item[] {
  const style = state.lowering.sheet.listItem(Boolean(list.ordered), state.setting);
  const sequence = startSequence(list, style, state);
  return list.children.flatMap(({ children }) => {
    const [first] = children;
    const lead = first?.type === 'paragraph' ? first : undefined;
    const item = paragraphOf(style, lead?.children ?? [], state);
    item.sequence = sequence;
    return [item, ...lowerBlocks(children.slice(lead ? 1 : 0), indented(state))];
  });
}

function lowerDiagram(node: Diagram, state: State): Item[] {
  const { sheet, shelf, volume } = state.lowering;
  const style = sheet.placed('Figure', state.setting);
  const scale = scaleToFit(node, style, state);
  const size = { width: node.width * scale, height: node.height * scale };
  // Sizes come in half points, and a label must not outgrow its box.
  const fontSize = Math.max(1, Math.floor(node.fontSize * scale * 2) / 2);
  const boxes = node.boxes.map((box) => ({
    x: box.x * scale,
    y: box.y * scale,
    width: box.width * scale,
    height: box.height * scale,
    label: lineOf(box.label, state),
    anchor:
      box.anchor !== undefined && shelf.homes.get(box.anchor)?.volume === volume ? box.anchor : undefined,
    focus: box.focus,
  }));
  const arrows = node.arrows
    .filter(({ points }) => points.length > 1)
    .map(({ points }) => ({ points: points.map(({ x, y }) => ({ x: x * scale, y: y * scale })) }));
  const diagram = { type: node.type, title: lineOf(node.title, state), ...size, fontSize, boxes, arrows };
  const drawing: Span = {
    type: 'drawing',
    key: nextKey(state),
    diagram,
    labelStyle: sheet.diagramLabel(fontSize),
    ...size,
  };
  // Converters skip shapes, so the words follow as hidden text.
  const words = `${diagram.title}: ${boxes.map(({ label }) => label).join(', ')}`;
  const hidden: Span = { type: 'run', text: words, style: sheet.characters.styleFor(MARK['Diagram Text']) };
  return [paragraphWith(style, [drawing, hidden])];
}

const handlers: Handlers<Block, State, Item[]> = {
  section: lowerSection,
  part: lowerPart,
  paragraph: (node, state) => [paragraphOf(paragraphStyle(node, state), node.children, state)],
  heading: (node, state) => [placed(MINOR_HEADINGS[node.depth - 1] ?? 'Minor Label', node.children, state)],
  code: (node, state) => [placed('Source Code', node.highlighted ?? [text(node.value)], state, true)],
  signature: lowerSignature,
  list: lowerList,
  definitionList: (node, state) =>
    node.children.flatMap(({ term, children }) => [
      placed('Definition Term', term, state),
      ...lowerBlocks(children, indented(state)),
    ]),
  table: (node, state) => lowerTable(node, state, lowerBlocks),
  admonition: (node, state) => {
    const inner = inPanel(node.kind, state);
    const title = paragraphOf(
      state.lowering.sheet.panelTitle(node.kind, inner.setting),
      [text(node.title)],
      state,
    );
    return [title, ...lowerBlocks(node.children, inner)];
  },
  blockquote: (node, state) => lowerBlocks(node.children, inPanel('quote', state)),
  thematicBreak: (_, state) => [placed('Rule', [], state)],
  diagram: lowerDiagram,
  contents: lowerContents,
  index: lowerIndex,
};

export function lowerBlocks(blocks: readonly Block[], state: State): Item[] {
  const items: Item[] = [];
  /** Neighbouring summaries read as one table. */
  let summaries: Item[] = [];
  for (const block of blocks) {
    const isSummary = block.type === 'part' && block.name === 'summary';
    if (!isSummary && summaries.length > 0) {
      alignTables(summaries);
      summaries = [];
    }
    for (const item of dispatch(handlers, block, state)) {
      // Word joins tables that touch.
      if (item.type === 'table' && items.at(-1)?.type === 'table') items.push(separator(state));
      items.push(item);
      if (isSummary) summaries.push(item);
    }
  }
  if (summaries.length > 0) alignTables(summaries);
  return items;
}
