// XML as nodes with offsets. It refuses a file that is not well formed, and expands no entity of a DOCTYPE.

import { damagedAt } from '../damage.ts';
import { mindHeap } from '../heap.ts';
import type { Span } from '../splitter.ts';
import { endOf } from '../text/sticky.ts';

export interface XmlNode extends Span {
  /** An element's name, or `#text`, `#cdata`, or `#other` for a comment or an instruction. */
  name: string;
  /** Between an element's tags. It is empty, at the end, for `<Name/>`. */
  inner: Span;
  children: XmlNode[];
}

const TAG = /<\/?[^\s<>/!?"'=]+(?:\s+[^\s<>/="']+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>/y;
const OTHER = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<\?[\s\S]*?\?>|<!DOCTYPE[^[>]*(?:\[[\s\S]*?\]\s*)?>/y;
const TEXT = /[^<]+/y;
const NAME = /[^\s<>/]+/y;
const ATTRIBUTE = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;
const BARE_AMPERSAND = /&(?!#?[\w.:-]+;)/g;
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
  const attributes = new Map<string, string>();
  const tag = source.slice(start, inner.start);
  for (let pair = ATTRIBUTE.exec(tag); pair; pair = ATTRIBUTE.exec(tag))
    attributes.set(pair[1] as string, (pair[2] as string).slice(1, -1).replace(REFERENCE, referent));
  return attributes;
}

/** The same for two spellings of one element, whatever their quotes, indentation and order of attributes. */
export function canonical(source: string, node: XmlNode): string {
  if (node.name.startsWith('#')) return source.slice(node.start, node.end).replace(/\s+/g, ' ').trim();
  const attributes = [...attributesOf(source, node)].map((pair) => pair.join('=')).sort();
  return `${[node.name, ...attributes].join(' ')}(${node.children.map((child) => canonical(source, child)).join('')})`;
}

function nextBareAmpersand(source: string, from: number): number {
  BARE_AMPERSAND.lastIndex = from;
  return BARE_AMPERSAND.exec(source)?.index ?? source.length;
}

function nameAt(source: string, start: number): string {
  return source.slice(start, endOf(NAME, source, start));
}

/** Each whole node is offered to `takes`, with those that it lies in. One that is taken is left out of the tree. */
export function scan(source: string, takes: (node: XmlNode, outer: readonly XmlNode[]) => boolean): XmlNode {
  const whole = { start: 0, end: source.length };
  const open: XmlNode[] = [{ name: '', ...whole, inner: whole, children: [] }];
  const offer = (node: XmlNode): void => {
    if (!takes(node, open)) open[open.length - 1]?.children.push(node);
  };
  let ampersand = nextBareAmpersand(source, 0);
  for (let start = 0, end = 0; start < source.length; start = end) {
    const isText = source[start] !== '<';
    const isTag = !isText && source[start + 1] !== '!' && source[start + 1] !== '?';
    end = endOf(isText ? TEXT : isTag ? TAG : OTHER, source, start);
    if (end === start) throw damagedAt(source, start, 'a "<" starts no tag; write it as &lt;');
    if (ampersand < end) {
      if (isText || isTag) throw damagedAt(source, ampersand, 'a "&" starts no reference; write it as &amp;');
      ampersand = nextBareAmpersand(source, end);
    }
    if (isTag && source[start + 1] === '/') {
      const element = open.pop() as XmlNode;
      const name = nameAt(source, start + 2);
      if (element.name !== name) {
        const expected = element.name ? `<${element.name}> is open` : 'nothing is open';
        throw damagedAt(source, start, `</${name}> stands where ${expected}`);
      }
      element.inner.end = start;
      element.end = end;
      offer(element);
      continue;
    }
    const other = source.startsWith('<![', start) ? '#cdata' : '#other';
    const name = isText ? '#text' : isTag ? nameAt(source, start + 1) : other;
    const node: XmlNode = { name, start, end, inner: { start: end, end }, children: [] };
    mindHeap();
    if (!isTag || source[end - 2] === '/') offer(node);
    else if (open.push(node) > DEEPEST) throw damagedAt(source, start, 'its elements are nested too deeply');
  }
  const last = open.at(-1) as XmlNode;
  if (open.length > 1) throw damagedAt(source, last.start, `<${last.name}> is never closed`);
  return last;
}
