// An HTML tree as text. hast-util-to-html, which must serve any tree, takes an eighth of a whole build for it.
import type { Element, ElementContent } from 'hast';
import { oneLine } from './hast.ts';

/** Characters that HTML does not allow, even as references. */
const FORBIDDEN = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu;
const CONTROL_PICTURES = 0x2400;
const REFERENCES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '"': '&quot;' };
const VOID_ELEMENTS = new Set(['br', 'hr', 'img', 'link', 'meta']);

function legal(value: string): string {
  if (!/[^\n -~]/.test(value)) return value;
  return value.replace(/\r\n?/g, '\n').replace(FORBIDDEN, (character) => {
    const point = character.charCodeAt(0);
    return point < 0x20 ? String.fromCharCode(CONTROL_PICTURES + point) : '\ufffd';
  });
}

function referenceTo(sign: string): string {
  return REFERENCES[sign] ?? sign;
}

function escapeText(value: string): string {
  return /[^\n -%'-;=-~]/.test(value) ? legal(value).replace(/[&<]/g, referenceTo) : value;
}

function escapeAttribute(value: string): string {
  return /[^!#-%'-;=-~]/.test(value) ? legal(oneLine(value)).replace(/[&<"]/g, referenceTo) : value;
}

/** References are not read in a style sheet, so CSS's own escape keeps a `<` from ending it. */
function escapeStyle(value: string): string {
  return legal(value).replace(/<(?=[/!])/g, '\\3c ');
}

function startTag({ tagName, properties }: Element): string {
  let tag = `<${tagName}`;
  for (const name in properties) {
    const value = properties[name];
    if (value === true) tag += ` ${name}`;
    else if (typeof value === 'string') tag += ` ${name}="${escapeAttribute(value)}"`;
    else if (typeof value === 'number') tag += ` ${name}="${value}"`;
  }
  return `${tag}>`;
}

export function serialise(element: Element): string {
  const { tagName } = element;
  let html = startTag(element);
  if (element.children.length === 0 && VOID_ELEMENTS.has(tagName)) return html;
  for (const child of element.children as ElementContent[]) {
    if (child.type === 'element') html += serialise(child);
    else html += tagName === 'style' ? escapeStyle(child.value) : escapeText(child.value);
  }
  return `${html}</${tagName}>`;
}
