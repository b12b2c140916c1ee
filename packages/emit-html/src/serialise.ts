// An HTML tree as text. hast-util-to-html must serve any tree, and is several times slower.
import type { Element } from 'hast';
import { attribute, escapeCode, type Html } from './escape.ts';

const VOID_ELEMENTS = new Set(['br', 'hr', 'img', 'link', 'meta']);

function startTag({ tagName, properties }: Element): Html {
  let tag = `<${tagName}`;
  for (const name in properties) {
    const value = properties[name];
    if (value === true) tag += ` ${name}`;
    else if (typeof value === 'string' || typeof value === 'number') tag += attribute(name, String(value));
  }
  return `${tag}>`;
}

export function serialise(element: Element): Html {
  const { tagName } = element;
  let html = startTag(element);
  if (element.children.length === 0 && VOID_ELEMENTS.has(tagName)) return html;
  for (const child of element.children) {
    if (child.type === 'element') html += serialise(child);
    else html += child.type === 'raw' ? child.value : escapeCode(child.value);
  }
  return `${html}</${tagName}>`;
}
