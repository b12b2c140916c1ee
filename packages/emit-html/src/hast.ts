// Builders for HTML trees. Properties have the names of their attributes, and serialise.ts escapes all text.
import type { Element, ElementContent, Text } from 'hast';

type Attributes = Record<string, string | number | boolean | null | undefined>;

export type Content = ElementContent | string | undefined | false;

export function words(value: string): Text {
  return { type: 'text', value };
}

const LINE_END = words('\n');

export function oneLine(value: string): string {
  return / {2}|[\t\r\n\f]/.test(value) ? value.replace(/[ \t\r\n\f]+/g, ' ') : value;
}

function nodeOf(content: ElementContent | string): ElementContent {
  return typeof content === 'string' ? words(oneLine(content)) : content;
}

function areNodes(content: readonly Content[]): content is ElementContent[] {
  for (const child of content) if (typeof child !== 'object') return false;
  return true;
}

/** An element on one line. */
export function element(tagName: string, properties: Attributes, content: readonly Content[] = []): Element {
  if (areNodes(content)) return { type: 'element', tagName, properties, children: content };
  const children: ElementContent[] = [];
  for (const child of content) if (child) children.push(nodeOf(child));
  return { type: 'element', tagName, properties, children };
}

/** An element with each of its children on a line of its own. */
export function container(tagName: string, properties: Attributes, content: readonly Content[]): Element {
  const children: ElementContent[] = [LINE_END];
  for (const child of content) if (child) children.push(nodeOf(child), LINE_END);
  return { type: 'element', tagName, properties, children };
}

/** Stays on one line while it has a single child, as most cells and list items do. */
export function compact(tagName: string, properties: Attributes, content: readonly Content[]): Element {
  return (content.length > 1 ? container : element)(tagName, properties, content);
}

export function anchor(href: string, content: readonly Content[], properties?: Attributes): Element {
  return element('a', properties ? { ...properties, href } : { href }, content);
}

export function headingTag(level: number): string {
  return `h${Math.min(level, 6)}`;
}
