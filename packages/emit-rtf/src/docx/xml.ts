const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const MARKUP = /[&<>"]/;

/** For text and attribute values alike. */
export function escapeXml(text: string): string {
  if (!MARKUP.test(text)) return text;
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

type Attributes = Record<string, string | number | undefined>;

/** `content` is markup. An attribute with no value is left out. */
export function element(name: string, attributes: Attributes = {}, content = ''): string {
  let tag = name;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) tag += ` ${key}="${escapeXml(String(value))}"`;
  }
  return content === '' ? `<${tag}/>` : `<${tag}>${content}</${name}>`;
}

/** An element around some others, or nothing when there are none. */
export function group(name: string, ...children: string[]): string {
  let content = '';
  for (const child of children) content += child;
  return content && `<${name}>${content}</${name}>`;
}

/** `<name w:val="…"/>`, or nothing when there is no value. */
export function setting(name: string, value: string | number | boolean | undefined): string {
  if (value === undefined) return '';
  return element(name, value === true ? {} : { 'w:val': value === false ? 0 : value });
}

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN_NAMESPACE = { 'xmlns:w': 'http://schemas.openxmlformats.org/wordprocessingml/2006/main' };

export const RELATIONSHIP_TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export function hex(colour: string): string {
  return colour.slice(1).toUpperCase();
}

const styleIds = new Map<string, string>();

/** `heading 1` is `Heading1` and `toc 1` is `TOC1`, as in Word's own files. Every table and diagram asks, so they are kept. */
export function styleId(name: string): string {
  let id = styleIds.get(name);
  if (id === undefined) {
    id = name.replace(/^toc/, 'TOC').replace(/(?:^|[ -])(.)/g, (_, letter: string) => letter.toUpperCase());
    styleIds.set(name, id);
  }
  return id;
}
