// XML as nodes with offsets. It refuses a file that is not well formed.
import { attributesAt, XmlDamage, XmlScanner } from '@george/syntax';
import { damagedAt } from '../damage.ts';
import { mindHeap } from '../heap.ts';
import type { Span } from '../splitter.ts';

export interface XmlNode extends Span {
  /** An element's name, or `#text`, `#cdata`, or `#other` for a comment or an instruction. */
  name: string;
  /** Between an element's tags. It is empty, at the end, for `<Name/>`. */
  inner: Span;
  children: XmlNode[];
}

export function attributesOf(source: string, { start }: XmlNode): Map<string, string> {
  return attributesAt(source, start);
}

/** The same for two spellings of one element, whatever their quotes, indentation and order of attributes. */
export function canonical(source: string, node: XmlNode): string {
  if (node.name.startsWith('#')) return source.slice(node.start, node.end).replace(/\s+/g, ' ').trim();
  const attributes = [...attributesOf(source, node)].map((pair) => pair.join('=')).sort();
  return `${[node.name, ...attributes].join(' ')}(${node.children.map((child) => canonical(source, child)).join('')})`;
}

/** Each whole node is offered to `takes`, with those that it lies in. One that is taken is left out of the tree. */
export function treeOf(
  source: string,
  takes: (node: XmlNode, outer: readonly XmlNode[]) => boolean,
): XmlNode {
  const whole = { start: 0, end: source.length };
  const root: XmlNode = { name: '', ...whole, inner: whole, children: [] };
  const open = [root];
  const offer = (node: XmlNode): void => {
    if (!takes(node, open)) open[open.length - 1]?.children.push(node);
  };
  const scanner = new XmlScanner(source);
  try {
    while (scanner.next() !== 'end') {
      const { token, start, end } = scanner;
      if (token === 'close') {
        const element = open.pop() as XmlNode;
        element.inner.end = start;
        element.end = end;
        offer(element);
        continue;
      }
      const name = scanner.opens ? scanner.name : `#${token}`;
      const node: XmlNode = { name, start, end, inner: { start: end, end }, children: [] };
      mindHeap();
      if (token === 'open') open.push(node);
      else offer(node);
    }
  } catch (error) {
    throw error instanceof XmlDamage ? damagedAt(source, error.offset, error.message) : error;
  }
  return root;
}
