// Builders for the frame of a page. Properties have the names of their attributes, and serialise.ts escapes all text.
import type { Element, ElementContent, Text } from 'hast';
import { type Html, oneLine } from './escape.ts';

type Attributes = Record<string, string | number | boolean | null | undefined>;

export type Content = ElementContent | string | undefined | false;

function words(value: string): Text {
  return { type: 'text', value };
}

const LINE_END = words('\n');

export function raw(value: Html): ElementContent {
  return { type: 'raw', value };
}

function nodeOf(content: ElementContent | string): ElementContent {
  return typeof content === 'string' ? words(oneLine(content)) : content;
}

/** An element on one line. */
export function element(tagName: string, properties: Attributes, content: readonly Content[] = []): Element {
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

export function anchor(href: string, content: readonly Content[], properties?: Attributes): Element {
  return element('a', properties ? { ...properties, href } : { href }, content);
}

export function headingTag(level: number): string {
  return `h${Math.min(level, 6)}`;
}
