// Builders for HTML trees. All text goes through `words` or an attribute, and the serialiser escapes both.
import type { Element, ElementContent, Text } from 'hast';

type Attributes = Record<string, string | number | boolean | null | undefined>;

export type Content = ElementContent | string | undefined | false;

/** Characters that HTML does not allow, even as references. */
const FORBIDDEN = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu;
const CONTROL_PICTURES = 0x2400;

function legal(value: string): string {
  if (!/[^\n -~]/.test(value)) return value;
  return value.replace(/\r\n?/g, '\n').replace(FORBIDDEN, (character) => {
    const point = character.charCodeAt(0);
    return point < 0x20 ? String.fromCharCode(CONTROL_PICTURES + point) : '\ufffd';
  });
}

export function words(value: string): Text {
  return { type: 'text', value: legal(value) };
}

export const LINE_END = words('\n');

export function oneLine(value: string): string {
  return value.replace(/[ \t\r\n\f]{2,}|[\t\r\n\f]/g, ' ');
}

/** An element on one line. */
export function element(tagName: string, properties: Attributes, content: readonly Content[] = []): Element {
  for (const name in properties) {
    const value = properties[name];
    if (typeof value === 'string') properties[name] = legal(oneLine(value));
  }
  const children: ElementContent[] = [];
  for (const child of content) {
    if (child) children.push(typeof child === 'string' ? words(oneLine(child)) : child);
  }
  return { type: 'element', tagName, properties, children };
}

/** An element with each of its children on a line of its own. */
export function container(tagName: string, properties: Attributes, content: readonly Content[]): Element {
  const node = element(tagName, properties, content);
  const lines: ElementContent[] = [LINE_END];
  for (const child of node.children) lines.push(child, LINE_END);
  node.children = lines;
  return node;
}

/** Stays on one line while it has a single child, as most cells and list items do. */
export function compact(tagName: string, properties: Attributes, content: readonly Content[]): Element {
  return (content.length > 1 ? container : element)(tagName, properties, content);
}

export function anchor(href: string, content: readonly Content[], properties: Attributes = {}): Element {
  return element('a', { ...properties, href }, content);
}

export function headingTag(level: number): string {
  return `h${Math.min(level, 6)}`;
}
