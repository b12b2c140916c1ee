// HTML's lists, tables and other elements that hold blocks. End tags may be left out, as in HTML itself.
import {
  type Block,
  type DefinitionItem,
  type Inline,
  inlines,
  list,
  paragraph,
  plainText,
  type TableCell,
  type TableRow,
} from '@george/model';
import { append } from '../lines.ts';
import { DEEPEST_NESTING, MARKS, type Prose, type Tag } from '../prose/atoms.ts';
import { squared } from '../prose/tables.ts';

/** Reads the masked text inside an element. */
export type Flow = (masked: string) => Block[];

/** The stretch from one `<li>`, `<td>` or the like to the next. */
interface Stretch {
  tag?: Tag;
  masked: string;
}

interface Element {
  tag: Tag;
  stretches: Stretch[];
}

type Builder = (element: Element, flow: Flow, prose: Prose) => Block[];

const content: Builder = ({ stretches }, flow) => stretches.flatMap(({ masked }) => flow(masked));

const CONTAINERS = new Map<string, Builder>([
  ['ul', buildList],
  ['ol', buildList],
  ['dl', buildDefinitions],
  ['table', buildTable],
  ['blockquote', (...given) => [{ type: 'blockquote', children: content(...given) }]],
  ['summary', (...given) => [paragraph({ type: 'strong', children: asInline(content(...given)) })]],
  ...['div', 'center', 'details', 'section', 'figure', 'figcaption'].map((name) => [name, content] as const),
  ...[1, 2, 3, 4, 5, 6].map((depth) => [`h${depth}`, buildHeading] as const),
]);

const OWNERS = new Map<string, readonly string[]>([
  ['li', ['ul', 'ol']],
  ...['dt', 'dd'].map((name) => [name, ['dl']] as const),
  ...['tr', 'td', 'th', 'caption', 'thead', 'tbody', 'tfoot'].map((name) => [name, ['table']] as const),
]);

const WIDEST_SPAN = 63;

export function isContainer(name: string): boolean {
  return CONTAINERS.has(name);
}

export function isContainerPart(name: string): boolean {
  return OWNERS.has(name);
}

/** Replaces each container, from its start tag to its end tag, by the mask of one block. */
export function foldContainers(masked: string, flow: Flow, prose: Prose): string {
  if (!masked.includes(MARKS.tag)) return masked;
  const root: Stretch = { masked: '' };
  const open: Element[] = [];
  const write = (text: string): void => {
    (open.at(-1)?.stretches.at(-1) ?? root).masked += text;
  };
  const closeFrom = (depth: number, endTag = ''): void => {
    while (open.length > depth) {
      const element = open.pop() as Element;
      write(fold(element, open.length === depth ? endTag : '', flow, prose));
    }
  };
  const addTag = (tag: Tag): void => {
    const names = OWNERS.get(tag.name) ?? [tag.name];
    const depth = open.findLastIndex((element) => names.includes(element.tag.name));
    if (isContainerPart(tag.name) && depth >= 0) {
      closeFrom(depth + 1);
      open[depth]?.stretches.push({ tag, masked: '' });
    } else if (isContainer(tag.name) && tag.closing) {
      if (depth >= 0) closeFrom(depth, tag.source);
    } else if (tag.closing || open.length >= DEEPEST_NESTING) write(prose.atoms.hold(tag));
    else if (isContainer(tag.name)) open.push({ tag, stretches: [{ masked: '' }] });
    else if (tag.name === 'li')
      open.push({ tag: { ...tag, name: 'ul', source: '' }, stretches: [{ tag, masked: '' }] });
    else write(prose.atoms.hold(tag));
  };
  for (const piece of prose.atoms.split(masked, 'tag')) {
    if (typeof piece === 'string') write(piece);
    else addTag(piece);
  }
  closeFrom(0);
  return root.masked;
}

function fold(element: Element, endTag: string, flow: Flow, prose: Prose): string {
  const inside = element.stretches.map(({ tag, masked }) => (tag?.source ?? '') + masked).join('');
  const build = CONTAINERS.get(element.tag.name) ?? content;
  return prose.atoms.hold({
    kind: 'block',
    source: element.tag.source + inside + endTag,
    read: () => build(element, flow, prose),
  });
}

/** Blocks where only a line of text can stand. */
export function asInline(blocks: readonly Block[]): Inline[] {
  return inlines(
    blocks.flatMap((block, index) => [
      index > 0 ? ' ' : '',
      ...(block.type === 'paragraph' ? block.children : [plainText(block)]),
    ]),
  );
}

function opens({ tag }: Stretch, ...names: string[]): boolean {
  return tag !== undefined && !tag.closing && names.includes(tag.name);
}

function buildHeading(element: Element, flow: Flow, prose: Prose): Block[] {
  const [first, ...rest] = content(element, flow, prose);
  if (!first) return [];
  const heading = {
    type: 'heading',
    depth: Number(element.tag.name[1]) as 1,
    children: asInline([first]),
  } as const;
  const label = element.tag.attributes.get('id');
  if (label) prose.onLabel(label, heading);
  return [heading, ...rest];
}

function buildList({ tag, stretches }: Element, flow: Flow): Block[] {
  const before: Block[] = [];
  const items: Block[][] = [];
  for (const stretch of stretches) {
    if (opens(stretch, 'li')) items.push([]);
    append(items.at(-1) ?? before, flow(stretch.masked));
  }
  if (items.length === 0) return before;
  const start = Number.parseInt(tag.attributes.get('start') ?? '', 10);
  const node = list(items, tag.name === 'ol');
  return [...before, start >= 0 ? { ...node, start } : node];
}

function buildDefinitions({ stretches }: Element, flow: Flow): Block[] {
  const before: Block[] = [];
  const children: DefinitionItem[] = [];
  for (const stretch of stretches) {
    const blocks = flow(stretch.masked);
    if (opens(stretch, 'dt')) children.push({ type: 'definitionItem', term: asInline(blocks), children: [] });
    else append(children.at(-1)?.children ?? before, blocks);
  }
  return children.length > 0 ? [...before, { type: 'definitionList', children }] : before;
}

interface TypedCell {
  tag: Tag;
  children: Block[];
}

function buildTable({ stretches }: Element, flow: Flow): Block[] {
  const before: Block[] = [];
  const typed: TypedCell[][] = [[]];
  for (const stretch of stretches) {
    const children = flow(stretch.masked);
    if (opens(stretch, 'tr')) typed.push([]);
    if (stretch.tag && opens(stretch, 'td', 'th')) typed.at(-1)?.push({ tag: stretch.tag, children });
    else if (opens(stretch, 'caption'))
      before.push({ type: 'paragraph', role: 'caption', children: asInline(children) });
    else append(typed.at(-1)?.at(-1)?.children ?? before, children);
  }
  const rows = placeCells(typed.filter((cells) => cells.length > 0));
  return rows.length > 0 ? [...before, squared({ type: 'table', children: rows })] : before;
}

function spanOf({ attributes }: Tag, name: string): number {
  return Math.min(Math.max(Number.parseInt(attributes.get(name) ?? '', 10) || 1, 1), WIDEST_SPAN);
}

/** The tree has no cells that span rows, so such a cell leaves empty ones below it. */
function placeCells(typed: TypedCell[][]): TableRow[] {
  const takenUntil: number[] = [];
  let inHeading = true;
  return typed.map((cells, row): TableRow => {
    const children: TableCell[] = [];
    let column = 0;
    for (const { tag, children: blocks } of cells) {
      for (; (takenUntil[column] ?? 0) > row; column++) children.push({ type: 'tableCell', children: [] });
      const columnSpan = spanOf(tag, 'colspan');
      children.push({ type: 'tableCell', ...(columnSpan > 1 && { columnSpan }), children: blocks });
      for (const end = column + columnSpan; column < end; column++)
        takenUntil[column] = row + spanOf(tag, 'rowspan');
    }
    inHeading &&= cells.every(({ tag }) => tag.name === 'th');
    return inHeading ? { type: 'tableRow', heading: true, children } : { type: 'tableRow', children };
  });
}
