// How the XML spells text and attributes. Every string can be read back exactly.
import { hexCode } from '@george/model';

/** `undefined` leaves an attribute out. Those that are `null` are named in the attribute `null`. */
export type Attributes = Record<string, string | number | boolean | null | undefined>;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** What XML forbids even as a reference. */
const FORBIDDEN = String.raw`[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]`;
/** A reader drops the blanks round a line end in prose, so only a line end between two words stays bare. */
const IN_PROSE = new RegExp(String.raw`[&<>\r]|(?<![^ \t\n])\n|\n(?![^ \t\n])|${FORBIDDEN}`, 'gu');
const IN_CODE = new RegExp(String.raw`[&<>\r]|${FORBIDDEN}`, 'gu');
/** An attribute can hold no element, so there `_x001B_` is a character, and `_x005F_` its own underscore. */
const IN_ATTRIBUTE = new RegExp(String.raw`[&<>"\t\n\r]|_(?=x[\dA-F]{4})|${FORBIDDEN}`, 'gu');

function escaped(text: string, unsafe: RegExp, byCode: (code: string) => string): string {
  return text.replace(unsafe, (sign) => {
    const code = sign.charCodeAt(0);
    if ('\t\n\r'.includes(sign)) return `&#${code};`;
    return ENTITIES[sign] ?? byCode(hexCode(code));
  });
}

export function content(text: string, verbatim: boolean): string {
  return escaped(text, verbatim ? IN_CODE : IN_PROSE, (code) => `<Char code="${code}"/>`);
}

export function openTag(name: string, attributes: Attributes): string {
  let tag = `<${name}`;
  const nulls: string[] = [];
  for (const [key, value] of Object.entries(attributes)) {
    if (value === null) nulls.push(key);
    else if (value !== undefined)
      tag += ` ${key}="${escaped(String(value), IN_ATTRIBUTE, (code) => `_x${code}_`)}"`;
  }
  return nulls.length > 0 ? `${tag} null="${nulls.join(' ')}"` : tag;
}

export function element(name: string, attributes: Attributes, markup = ''): string {
  return markup ? `${openTag(name, attributes)}>${markup}</${name}>` : `${openTag(name, attributes)}/>`;
}

/** An element whose children stand on lines of their own, which also keeps their words apart. */
export function container(
  name: string,
  attributes: Attributes,
  children: readonly string[],
  indent: string,
): string {
  const lines = children.map((child) => `\n${indent}  ${child}`).join('');
  return `${openTag(name, attributes)}>${lines && `${lines}\n${indent}`}</${name}>`;
}
