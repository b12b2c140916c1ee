// The document's nodes to HTML, through mdast-util-to-hast.
import {
  type Block,
  type Document,
  type Handlers,
  type Heading,
  type Image,
  type Inline,
  type Node,
  type Reference,
  type Section,
  safeUrl,
  type Table,
  type TableCell,
  type TableRow,
  text,
} from '@george/model';
import type { Element, ElementContent } from 'hast';
import type { Nodes as MdastNode } from 'mdast';
import { defaultHandlers, type Handler, type State, toHast } from 'mdast-util-to-hast';
import { contentsList, contentsTree } from './contents.ts';
import { diagram } from './diagram.ts';
import { anchor, compact, container, element, headingTag, oneLine, words } from './hast.ts';
import { changed, type Place } from './place.ts';
import { relativeUrl, type Site } from './site.ts';
import { termIndex } from './term-index.ts';

type Result = ElementContent | ElementContent[];
type Inner = Exclude<Node, Document>;

const PIXELS_PER_POINT = 4 / 3;

/** Converts a node's children, with what the node changes about their place. */
interface Cursor {
  place: Place;
  state: State;
  all(nodes: readonly Inner[], change?: Partial<Place>): ElementContent[];
}

function linked(url: string | undefined, children: Inline[], at: Cursor, title?: string | null): Result {
  if (url === undefined || at.place.inLink) return at.all(children);
  const content = at.all(children, { inLink: true });
  return content.length > 0 ? anchor(url, content, title ? { title } : undefined) : [];
}

function reference({ anchor: target, manSection, children }: Reference, at: Cursor): Result {
  const label = manSection ? [...children, text(`(${manSection})`)] : children;
  return linked(at.place.site.urlOf(target, at.place.path), label, at);
}

function image({ url, alt, title }: Image, at: Cursor): Result {
  const picture = at.place.site.pictures.get(url);
  if (!picture) return linked(safeUrl(url, true), [text(alt || url)], at, title);
  return element('img', {
    src: at.place.site.pictureUrl(picture, at.place.path),
    alt: alt ?? '',
    title,
    width: Math.round(picture.width * PIXELS_PER_POINT),
    height: Math.round(picture.height * PIXELS_PER_POINT),
  });
}

/** The listing marks the line with the section's anchor, so the link stays the same when lines move. */
function sourceLink({ origin, anchor: target }: Section, { site, path }: Place): Element | undefined {
  const source = origin && site.listings.get(origin.file);
  return source && anchor(`${relativeUrl(path, source.path)}#${target}`, ['Source'], { class: 'source' });
}

function topDepth(blocks: Block[]): number {
  return blocks.reduce(
    (least, block) => (block.type === 'heading' ? Math.min(least, block.depth) : least),
    6,
  );
}

function minorHeading({ depth, children }: Heading, at: Cursor): Element {
  const below = Math.max(depth - (at.place.topDepth ?? 1), 0);
  return element(headingTag(at.place.level + 1 + below), { class: 'minor' }, at.all(children));
}

function section(node: Section, at: Cursor): Element {
  const level = at.place.level + 1;
  const title = at.all(node.title);
  // The style sheet counts a chapter's sections, so that a new one does not change the text of the others.
  const number = at.place.section ? undefined : at.place.site.numberOf(node);
  const properties = number
    ? { id: node.anchor, class: `${node.role} numbered`, style: `counter-reset: level1 ${number} level2` }
    : { id: node.anchor, class: node.role };
  return container('section', properties, [
    element(headingTag(level), { 'data-kind': node.kind }, title),
    sourceLink(node, at.place),
    ...at.all(node.children, { level, section: node, topDepth: topDepth(node.children) }),
  ]);
}

function tableRow(node: TableRow, at: Cursor, align?: Table['align']): Element {
  let column = 0;
  const cells = node.children.map((cell) => {
    const className = align?.[column];
    column += cell.columnSpan ?? 1;
    return tableCell(cell, at, node.heading, className === 'left' ? undefined : className);
  });
  return container('tr', {}, cells);
}

function tableCell(node: TableCell, at: Cursor, isHeading?: boolean, className?: string | null): Element {
  const colspan = (node.columnSpan ?? 1) > 1 ? node.columnSpan : undefined;
  const properties = { scope: isHeading ? 'col' : undefined, colspan, class: className };
  return compact(isHeading ? 'th' : 'td', properties, at.all(node.children));
}

function table(node: Table, at: Cursor): Element {
  const group = (tagName: string, heading: boolean): Element | false => {
    const rows = node.children.filter((row) => Boolean(row.heading) === heading);
    const content = rows.map((row) => tableRow(row, at, node.align));
    return rows.length > 0 && container(tagName, {}, content);
  };
  return container('table', { class: node.role }, [group('thead', true), group('tbody', false)]);
}

function preformatted(className: string | undefined, nodes: Inline[], at: Cursor): Element {
  return element('pre', { class: className }, [element('code', {}, at.all(nodes, { inCode: true }))]);
}

/** For the nodes that the library sets as we would. */
function standard(node: Inner & { type: keyof typeof defaultHandlers }, at: Cursor): Result {
  return (defaultHandlers[node.type] as Handler)(at.state, node, undefined) ?? [];
}

function styled(tagName: string): (node: { children: Inline[] }, at: Cursor) => Element {
  return (node, at) => element(tagName, {}, at.all(node.children));
}

function textOf({ value }: { value: string }, at: Cursor): ElementContent {
  return words(at.place.inCode ? value : oneLine(value));
}

const handlers: Handlers<Inner, Cursor, Result> = {
  section,
  part: (node, at) =>
    container('div', { class: 'part', 'data-part': node.name }, [
      element(headingTag(at.place.level + 1), {}, [node.title]),
      ...at.all(node.children, { level: at.place.level + 1, topDepth: topDepth(node.children) }),
    ]),
  paragraph: (node, at) => element('p', { class: node.role }, at.all(node.children)),
  heading: minorHeading,
  code: (node, at) => preformatted(undefined, node.highlighted ?? [text(node.value)], at),
  signature: (node, at) => preformatted('signature', node.children, at),
  list: (node, at) => {
    const start = node.ordered && node.start !== 1 ? node.start : undefined;
    return container(node.ordered ? 'ol' : 'ul', { start }, at.all(node.children));
  },
  listItem: (node, at) => compact('li', {}, at.all(node.children)),
  definitionList: (node, at) => container('dl', {}, at.all(node.children)),
  definitionItem: (node, at) => [
    element('dt', {}, at.all(node.term)),
    compact('dd', {}, at.all(node.children)),
  ],
  table,
  tableRow,
  tableCell,
  admonition: (node, at) =>
    container('div', { class: `admonition ${node.kind}`, role: 'note' }, [
      element('p', { class: 'label' }, [node.title]),
      ...at.all(node.children),
    ]),
  blockquote: (node, at) => container('blockquote', {}, at.all(node.children)),
  thematicBreak: standard,
  diagram: (node, at) => diagram(node, at.place),
  contents: (node, { place }) =>
    place.site.isOnePage
      ? contentsTree(node, place)
      : contentsList(place.site, node.title, place.path, place.level + 1),
  index: (node, at) => termIndex(node, at.place),
  text: textOf,
  inlineCode: (node) => element('code', {}, [node.value]),
  emphasis: standard,
  strong: standard,
  delete: standard,
  subscript: styled('sub'),
  superscript: styled('sup'),
  break: () => element('br', {}),
  link: (node, at) => linked(safeUrl(node.url, true), node.children, at, node.title),
  image,
  reference,
  indexTerm: () => [],
  token: (node, at) => element('span', { class: node.kind }, [textOf(node, at)]),
};

function all(this: Cursor, nodes: readonly Inner[], change?: Partial<Place>): ElementContent[] {
  const outer = this.place;
  if (change) this.place = changed(outer, change);
  const result = this.state.all({ type: 'root', children: nodes } as MdastNode);
  this.place = outer;
  return result;
}

/** The library's state is slow to make and holds nothing of ours, so one serves a whole site. */
function sharedCursor(): Cursor {
  const cursor = { all } as Cursor;
  const own: Record<string, Handler> = {
    root(state) {
      cursor.state = state;
      return [];
    },
  };
  for (const [type, handler] of Object.entries(handlers))
    own[type] = (_, node) => (handler as (node: Inner, at: Cursor) => Result)(node, cursor);
  // The tree is given to the state afterwards: the library would first search it for footnotes, at great cost.
  toHast({ type: 'root', children: [] }, { handlers: own });
  return cursor;
}

const cursors = new WeakMap<Site, Cursor>();

/** Gives a function that converts nodes of the page at `place`. */
export function converter(place: Place): (nodes: readonly (Block | Inline)[]) => ElementContent[] {
  const cursor = cursors.get(place.site) ?? sharedCursor();
  cursors.set(place.site, cursor);
  return (nodes) => {
    cursor.place = changed(place, {});
    return cursor.all(nodes);
  };
}
