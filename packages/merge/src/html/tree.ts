// A tolerant reading of HTML. Unlike a browser's, it never moves a node, so offsets stay in order.

import { damaged } from '../damage.ts';
import type { Span } from '../splitter.ts';
import { endOf } from '../text/sticky.ts';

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

const TAG = /<!--[\s\S]*?(?:-->|$)|<\/?[a-z][^\s/<>]*(?:=\s*(?:"[^"]*"|'[^']*')|[^<>])*?>/iy;
const NAME = /[^\s/<>]*/y;
const DEEPEST = 200;

export function attribute(source: string, node: Node, name: string): string | undefined {
  const pattern = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i');
  const match = pattern.exec(source.slice(node.start, node.inner.start));
  return match ? (match[1] ?? match[2] ?? match[3]) : undefined;
}

function leaf(name: string, start: number, end: number): Node {
  return { name, start, end, inner: { start: end, end }, children: [] };
}

function nameAt(source: string, start: number): string {
  return source[start] === '!' ? '#comment' : source.slice(start, endOf(NAME, source, start)).toLowerCase();
}

/** The depth of the innermost open element of a name, or of any block. */
function depthOf(open: readonly Node[], name?: string): number {
  let depth = open.length - 1;
  for (; depth >= 0; depth--) {
    const own = (open[depth] as Node).name;
    if (name === undefined ? BLOCKS.has(own) : own === name) break;
  }
  return depth;
}

export function parseTree(source: string): Node {
  const root = leaf('#root', 0, 0);
  const open = [root];
  const top = (): Node => open[open.length - 1] as Node;
  const closeFrom = (depth: number, at: number): void => {
    while (open.length > depth) {
      const node = open.pop() as Node;
      node.end = node.inner.end = at;
    }
  };
  let position = 0;
  for (
    let start = source.indexOf('<');
    start >= 0;
    start = source.indexOf('<', Math.max(position, start + 1))
  ) {
    const end = endOf(TAG, source, start);
    if (end === start) continue;
    const closing = source[start + 1] === '/';
    const name = nameAt(source, start + (closing ? 2 : 1));
    if (start > position) top().children.push(leaf('#text', position, start));
    position = end;
    if (closing) {
      const depth = depthOf(open, name);
      const node = open[depth];
      if (!node) continue;
      closeFrom(depth, start);
      node.end = position;
      continue;
    }
    while (BLOCKS.has(name)) {
      const depth = depthOf(open);
      const outer = open[depth]?.name ?? '';
      if (outer !== 'p' && !ENDS.get(name)?.has(outer)) break;
      closeFrom(depth, start);
    }
    const node = leaf(name, start, position);
    top().children.push(node);
    if (OPAQUE.has(name) && source[end - 2] !== '/') {
      const closer = new RegExp(`</${name}\\s*>|$`, 'gi');
      closer.lastIndex = position;
      closer.exec(source);
      node.end = position = closer.lastIndex;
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
