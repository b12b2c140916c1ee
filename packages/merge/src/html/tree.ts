// A tolerant reading of HTML. Unlike a browser's, it never moves a node, so offsets stay in order.

import { damaged } from '../damage.ts';
import type { Span } from '../splitter.ts';

export interface Node extends Span {
  /** A tag's name, or `#text` or `#comment`. */
  name: string;
  inner: Span;
  children: Node[];
}

const names = (list: string): Set<string> => new Set(list.split(' '));

export const VOID = names('area base br col embed hr img input link meta source track wbr');
export const BLOCKS = names(
  'address article aside blockquote body caption center colgroup dd details div dl dt fieldset figcaption figure ' +
    'footer form h1 h2 h3 h4 h5 h6 head header hr html li main menu nav ol p pre section summary table tbody td ' +
    'tfoot th thead tr ul',
);
/** Their content is not read. */
export const OPAQUE = names(
  'audio canvas iframe math object script select style svg template textarea title video',
);

const CELLS = 'td th';
/** The open elements that a tag ends, beside a paragraph. */
const ENDS = new Map([
  ['li', names('li')],
  ['dt', names('dt dd')],
  ['dd', names('dt dd')],
  ['td', names(CELLS)],
  ['th', names(CELLS)],
  ['tr', names(`${CELLS} tr`)],
  ['tbody', names(`${CELLS} tr thead tbody`)],
  ['tfoot', names(`${CELLS} tr thead tbody`)],
  ['body', names('head')],
]);

const TAG = /<!--[\s\S]*?(?:-->|$)|<(\/?)([a-z][^\s/<>]*)(?:=\s*(?:"[^"]*"|'[^']*')|[^<>])*?>/gi;
const DEEPEST = 200;

export function attribute(source: string, node: Node, name: string): string | undefined {
  const pattern = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i');
  const match = pattern.exec(source.slice(node.start, node.inner.start));
  return match ? (match[1] ?? match[2] ?? match[3]) : undefined;
}

function leaf(name: string, start: number, end: number): Node {
  return { name, start, end, inner: { start: end, end }, children: [] };
}

export function parseTree(source: string): Node {
  const root = leaf('#root', 0, 0);
  const open = [root];
  const top = (): Node => open.at(-1) as Node;
  const closeFrom = (depth: number, at: number): void => {
    for (const node of open.splice(depth)) node.end = node.inner.end = at;
  };
  const tags = new RegExp(TAG);
  let position = 0;
  for (let match = tags.exec(source); match; match = tags.exec(source)) {
    const { index: start, 0: tag, 1: closing } = match;
    const name = match[2]?.toLowerCase() ?? '#comment';
    if (start > position) top().children.push(leaf('#text', position, start));
    position = tags.lastIndex;
    if (closing) {
      const depth = open.findLastIndex((node) => node.name === name);
      const node = open[depth];
      if (!node) continue;
      closeFrom(depth, start);
      node.end = position;
      continue;
    }
    while (BLOCKS.has(name)) {
      const depth = open.findLastIndex((node) => BLOCKS.has(node.name));
      const outer = open[depth]?.name ?? '';
      if (outer !== 'p' && !ENDS.get(name)?.has(outer)) break;
      closeFrom(depth, start);
    }
    const node = leaf(name, start, position);
    top().children.push(node);
    if (OPAQUE.has(name) && !tag.endsWith('/>')) {
      const end = new RegExp(`</${name}\\s*>|$`, 'gi');
      end.lastIndex = position;
      end.exec(source);
      node.end = tags.lastIndex = position = end.lastIndex;
    } else if (name !== '#comment' && !VOID.has(name) && !OPAQUE.has(name) && open.push(node) > DEEPEST) {
      throw damaged(`its elements nest more than ${DEEPEST} deep`);
    }
  }
  if (open.some(({ name }) => name === 'main')) throw damaged('it ends before </main>');
  if (position < source.length) top().children.push(leaf('#text', position, source.length));
  closeFrom(0, source.length);
  return root;
}

export function find(node: Node, name: string): Node | undefined {
  if (node.name === name) return node;
  for (const child of node.children) {
    const found = find(child, name);
    if (found) return found;
  }
  return undefined;
}
