// XML as nodes with offsets. It refuses a file that is not well formed, and expands no entity of a DOCTYPE.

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

const TOKEN =
  /([^<]+)|<(\/?)([^\s<>/!?"'=]+)(?:\s+[^\s<>/="']+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*(\/?)>|<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<\?[\s\S]*?\?>|<!DOCTYPE[^[>]*(?:\[[\s\S]*?\]\s*)?>|</g;
const BARE_AMPERSAND = /&(?!#?[\w.:-]+;)/;
export const REFERENCE = /&#?[\w.:-]+;/g;
const ENTITIES = new Map(
  Object.entries({ '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" }),
);
const DEEPEST = 500;

/** A reference that is not XML's own reads as itself. */
export function referent(reference: string): string {
  const code = reference[1] === '#' ? Number(reference.slice(2, -1).replace('x', '0x')) : Number.NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(reference) ?? reference);
}

export function attributesOf(source: string, { start, inner }: XmlNode): Map<string, string> {
  const pairs = source.slice(start, inner.start).matchAll(/([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g);
  return new Map(
    [...pairs].map(([, name = '', value = '']) => [name, value.slice(1, -1).replace(REFERENCE, referent)]),
  );
}

/** The same for two spellings of one element, whatever their quotes, indentation and order of attributes. */
export function canonical(source: string, node: XmlNode): string {
  if (node.name.startsWith('#')) return source.slice(node.start, node.end).replace(/\s+/g, ' ').trim();
  const attributes = [...attributesOf(source, node)].map((pair) => pair.join('=')).sort();
  return `${[node.name, ...attributes].join(' ')}(${node.children.map((child) => canonical(source, child)).join('')})`;
}

/** Each whole node is offered to `takes`, with those that it lies in. One that is taken is left out of the tree. */
export function scan(source: string, takes: (node: XmlNode, outer: readonly XmlNode[]) => boolean): XmlNode {
  const whole = { start: 0, end: source.length };
  const open: XmlNode[] = [{ name: '', ...whole, inner: whole, children: [] }];
  const offer = (node: XmlNode): void => {
    if (takes(node, open)) open.at(-1)?.children.pop();
  };
  for (const { 0: token, 1: text, 2: closing, 3: element, 4: empty, index: start } of source.matchAll(
    TOKEN,
  )) {
    const parent = open.at(-1) as XmlNode;
    const end = start + token.length;
    if (token === '<') throw damagedAt(source, start, 'a "<" starts no tag; write it as &lt;');
    const ampersand = text || element ? token.search(BARE_AMPERSAND) : -1;
    if (ampersand >= 0)
      throw damagedAt(source, start + ampersand, 'a "&" starts no reference; write it as &amp;');
    if (closing) {
      const expected = parent.name ? `<${parent.name}> is open` : 'nothing is open';
      if (parent.name !== element) throw damagedAt(source, start, `</${element}> stands where ${expected}`);
      parent.inner.end = start;
      parent.end = end;
      open.pop();
      offer(parent);
      continue;
    }
    const name = element ?? (text ? '#text' : token.startsWith('<![') ? '#cdata' : '#other');
    const node: XmlNode = { name, start, end, inner: { start: end, end }, children: [] };
    mindHeap();
    parent.children.push(node);
    if (!element || empty) offer(node);
    else if (open.push(node) > DEEPEST) throw damagedAt(source, start, 'its elements are nested too deeply');
  }
  const last = open.at(-1) as XmlNode;
  if (open.length > 1) throw damagedAt(source, last.start, `<${last.name}> is never closed`);
  return last;
}
