import { type Inline, inlines } from '@george/model';
import type { Prose, Tag } from '../prose/atoms.ts';
import { asCode, linkTo } from '../prose/nodes.ts';

type Style = 'strong' | 'emphasis' | 'delete' | 'subscript' | 'superscript';

const ELEMENTS = new Map<string, Style | 'code' | 'plain' | 'link'>([
  ['a', 'link'],
  ['sub', 'subscript'],
  ['sup', 'superscript'],
  ...['b', 'strong'].map((name) => [name, 'strong'] as const),
  ...['i', 'em', 'var', 'dfn', 'cite', 'u', 'ins'].map((name) => [name, 'emphasis'] as const),
  ...['s', 'strike', 'del'].map((name) => [name, 'delete'] as const),
  ...['code', 'tt', 'kbd', 'samp', 'c'].map((name) => [name, 'code'] as const),
  ...['span', 'small', 'big', 'font', 'abbr', 'mark'].map((name) => [name, 'plain'] as const),
]);

export function isInlineElement(name: string): boolean {
  return ELEMENTS.has(name);
}

export function inlineElement({ name, attributes }: Tag, children: Inline[], prose: Prose): Inline[] {
  const meaning = ELEMENTS.get(name) ?? 'plain';
  const label = attributes.get('name') ?? attributes.get('id');
  const url = attributes.get('href');
  if (label) prose.onLabel(label);
  if (meaning === 'link') return url ? [linkTo({ url }, children)] : children;
  if (meaning === 'code') return asCode(children);
  return meaning === 'plain' || children.length === 0
    ? children
    : [{ type: meaning, children: inlines(children) }];
}
