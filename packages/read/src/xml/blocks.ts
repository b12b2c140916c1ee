// The flow to blocks. What a person typed in an unexpected place is kept, as near as the tree allows.
import {
  type Alignment,
  anchorFor,
  type Block,
  type Diagram,
  type Heading,
  inlineText,
  type List,
  type Section,
  type Table,
  type TableRow,
} from '@george/model';
import { squared } from '../prose/tables.ts';
import { fieldsOf, requiredOf } from './attributes.ts';
import { type Content, type Element, elementsIn, type Source } from './elements.ts';
import { isInline, readInlines, readProse, wordsIn } from './inlines.ts';

export interface Flow {
  source: Source;
  /** What `<Sections>` says, by anchor. */
  facts: Map<string, Partial<Section>>;
  anchors: Set<string>;
}

const HEADING = /^(Heading|Entry) ?([1-9]\d*)$/;
const ALIGNMENTS: readonly Alignment[] = ['left', 'center', 'right'];
const SIZE = { width: 'number', height: 'number' } as const;

function formatOf(content: Content | undefined): string {
  return typeof content === 'object' && content.name === 'Para'
    ? (content.attributes.get('format') ?? '')
    : '';
}

function isBlank(content: Content): boolean {
  return typeof content === 'string' && !/[^ \t\n]/.test(content);
}

function paragraph(element: Element, { source }: Flow): Block {
  const format = formatOf(element);
  const verbatim = { source, verbatim: true };
  if (format === 'Signature') return { type: 'signature', children: readInlines(element, verbatim) };
  if (format === 'Code') {
    const { highlighted, ...fields } = fieldsOf(element, { lang: 'text', highlighted: 'flag' }, source);
    const marked = highlighted ? { highlighted: readInlines(element, verbatim) } : {};
    return { type: 'code', ...fields, value: wordsIn(element, verbatim), ...marked };
  }
  const children = readProse(element, source);
  const minor = /^Minor([1-6])$/.exec(format)?.[1] ?? (HEADING.test(format) ? '1' : undefined);
  if (minor) return { type: 'heading', depth: Number(minor) as Heading['depth'], children };
  if (format === 'Detail' || format === 'Caption') {
    return { type: 'paragraph', role: format === 'Detail' ? 'detail' : 'caption', children };
  }
  return { type: 'paragraph', children };
}

/** Takes out the first paragraph of a format, which is the title or the term of its parent. */
function lead(parent: Element, format: RegExp): [title: Element | undefined, rest: Element] {
  const title = parent.children.find((child) => format.test(formatOf(child))) as Element | undefined;
  return [title, { ...parent, children: parent.children.filter((child) => child !== title) }];
}

function titled(element: Element, flow: Flow): { title: string; children: Block[] } {
  const [title, rest] = lead(element, /Title$/);
  return { title: title ? inlineText(readProse(title, flow.source)) : '', children: readBlocks(rest, flow) };
}

/** The children of one name. Each stretch of other content becomes one more of them. */
function itemsOf(parent: Element, name: string): Element[] {
  const items: Element[] = [];
  let strays: Element | undefined;
  for (const child of parent.children) {
    if (typeof child !== 'string' && child.name === name) {
      items.push(child);
      strays = undefined;
    } else if (strays) {
      strays.children.push(child);
    } else if (!isBlank(child)) {
      strays = { name, offset: parent.offset, attributes: new Map(), children: [child] };
      items.push(strays);
    }
  }
  return items;
}

function list(element: Element, flow: Flow): List {
  return {
    type: 'list',
    ...fieldsOf(element, { ordered: 'flag', start: 'number' }, flow.source),
    children: itemsOf(element, 'Item').map((item) => ({
      type: 'listItem',
      children: readBlocks(item, flow),
    })),
  };
}

function row(element: Element, flow: Flow): TableRow {
  return {
    type: 'tableRow',
    ...fieldsOf(element, { heading: 'flag' }, flow.source),
    children: itemsOf(element, 'Cell').map((cell) => ({
      type: 'tableCell',
      ...fieldsOf(cell, { columnSpan: 'count' }, flow.source),
      children: readBlocks(cell, flow),
    })),
  };
}

function table(element: Element, flow: Flow): Table {
  const { align, ...fields } = fieldsOf(element, { role: ['summary', 'fields'], align: 'text' }, flow.source);
  const words = typeof align === 'string' ? (align.match(/\S+/g) ?? []) : align;
  const aligned = words ? words.map((word) => ALIGNMENTS.find((each) => each === word) ?? null) : words;
  const rows = itemsOf(element, 'Row').map((each) => row(each, flow));
  return squared({
    type: 'table',
    ...fields,
    ...(aligned === undefined ? {} : { align: aligned }),
    children: rows,
  });
}

function arrow(element: Element, source: Source): Diagram['arrows'][number] {
  const pairs = requiredOf(element, { points: 'text' }, source).points.match(/\S+/g) ?? [];
  const points = pairs
    .map((pair) => pair.split(',').map(Number))
    .map(([x = Number.NaN, y = Number.NaN]) => ({ x, y }));
  if (points.some(({ x, y }) => !Number.isFinite(x + y)))
    throw source.fault(element.offset, 'points must be pairs such as 10,20');
  return { points };
}

function diagram(element: Element, flow: Flow): Block[] {
  const { source } = flow;
  const [[drawing], [outline]] = [elementsIn(element, 'Drawing'), elementsIn(element, 'List')];
  if (!drawing) return readBlocks(element, flow);
  const node: Diagram = {
    type: 'diagram',
    ...requiredOf(drawing, { title: 'text', ...SIZE, fontSize: 'number' }, source),
    boxes: elementsIn(drawing, 'Box').map((box) => ({
      ...requiredOf(box, { x: 'number', y: 'number', ...SIZE, label: 'text' }, source),
      ...fieldsOf(box, { anchor: 'text', focus: 'flag' }, source),
    })),
    arrows: elementsIn(drawing, 'Arrow').map((each) => arrow(each, source)),
    outline: outline ? list(outline, flow) : { type: 'list', children: [] },
  };
  const children = element.children.filter((child) => child !== drawing && child !== outline);
  return [node, ...readBlocks({ ...element, children }, flow)];
}

type Reader = (element: Element, flow: Flow) => Block | Block[];

const readers = new Map<string, Reader>(
  Object.entries({
    Para: paragraph,
    Part: (element, flow) => ({
      type: 'part',
      name: element.attributes.get('name') ?? 'description',
      ...titled(element, flow),
    }),
    List: list,
    Definitions: (element, flow) => ({
      type: 'definitionList',
      children: itemsOf(element, 'Item').map((item) => {
        const [term, rest] = lead(item, /^Term$/);
        return {
          type: 'definitionItem',
          term: term ? readProse(term, flow.source) : [],
          children: readBlocks(rest, flow),
        };
      }),
    }),
    Table: table,
    Admonition: (element, flow) => ({
      type: 'admonition',
      kind:
        fieldsOf(element, { kind: ['note', 'warning', 'deprecated', 'todo'] }, flow.source).kind ?? 'note',
      ...titled(element, flow),
    }),
    Quote: (element, flow) => ({ type: 'blockquote', children: readBlocks(element, flow) }),
    Rule: (element, flow) => [{ type: 'thematicBreak' }, ...readBlocks(element, flow)],
    Diagram: diagram,
    Contents: (element, flow) => [
      { type: 'contents', ...requiredOf(element, { title: 'text', depth: 'number' }, flow.source) },
      ...readBlocks(element, flow),
    ],
    Index: (element, flow) => [
      { type: 'index', ...fieldsOf(element, { category: 'text' }, flow.source) },
      ...readBlocks(element, flow),
    ],
  } satisfies Record<string, Reader>),
);

/** Puts each stretch of bare text into a paragraph. */
function blockElements(parent: Element): Element[] {
  const elements: Element[] = [];
  let bare: Element | undefined;
  for (const child of parent.children) {
    if (!isInline(child)) {
      elements.push(child as Element);
      bare = undefined;
    } else if (bare) {
      bare.children.push(child);
    } else if (!isBlank(child)) {
      bare = { name: 'Para', offset: parent.offset, attributes: new Map(), children: [child] };
      elements.push(bare);
    }
  }
  return elements;
}

function readBlock(element: Element, flow: Flow): Block[] {
  const reader = readers.get(element.name);
  if (reader) return [reader(element, flow)].flat();
  flow.source.warn(element, 'unknown-element', `<${element.name}> is not known here; its words are kept`);
  return readBlocks(element, flow);
}

function readBlocks(parent: Element, flow: Flow): Block[] {
  return blockElements(parent).flatMap((element) => readBlock(element, flow));
}

/** A heading that was typed or copied gets an anchor of its own. */
function anchorOf(element: Element, title: string, { source, anchors }: Flow): string {
  const given = element.attributes.get('anchor');
  const isFit = given !== undefined && /^[\w.-]+$/.test(given) && !anchors.has(given);
  if (given !== undefined && !isFit) {
    source.warn(
      element,
      'bad-anchor',
      `the anchor '${given}' is taken or has other signs than A-Za-z0-9_.-, and is replaced`,
    );
  }
  let anchor = isFit ? given : anchorFor('section', title);
  if (anchors.has(anchor)) anchor = anchorFor('section', title, String(anchors.size));
  anchors.add(anchor);
  return anchor;
}

/** Each heading takes all that follows it, up to the next of its level. */
export function readFlow(parent: Element, flow: Flow): Block[] {
  const root = { level: 0, children: [] as Block[] };
  const open = [root];
  for (const element of blockElements(parent)) {
    const [, kind, depth] = HEADING.exec(formatOf(element)) ?? [];
    if (!kind) {
      for (const block of readBlock(element, flow)) open.at(-1)?.children.push(block);
      continue;
    }
    const level = Number(depth);
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    const title = readProse(element, flow.source);
    const anchor = anchorOf(element, inlineText(title), flow);
    const implied = kind === 'Entry' ? 'entry' : open.length === 1 ? 'chapter' : 'division';
    const { role = implied } = fieldsOf(element, { role: ['chapter', 'division', 'entry'] }, flow.source);
    const children: Block[] = [];
    open.at(-1)?.children.push({ type: 'section', role, anchor, title, ...flow.facts.get(anchor), children });
    open.push({ level, children });
  }
  return root.children;
}
