// Makes any text safe to stand in HTML. Nearly all of it is safe as it is, which one test finds out.
import { controlPicture } from '@george/model';

/** Markup, in which all text is escaped already. */
export type Html = string;

/** Characters that HTML does not allow, even as references. */
const FORBIDDEN = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu;
const REFERENCES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '"': '&quot;' };

const UNUSUAL_IN_CODE = /[^\n -%'-;=-~]/;
const UNUSUAL_IN_PROSE = /[^ -%'-;=-~]| {2}/;
const UNUSUAL_IN_ATTRIBUTE = /[^!#-%'-;=-~]/;

function legal(value: string): string {
  if (!/[^\n -~]/.test(value)) return value;
  return value.replace(/\r\n?/g, '\n').replace(FORBIDDEN, controlPicture);
}

function referenceTo(sign: string): string {
  return REFERENCES[sign] ?? sign;
}

export function oneLine(value: string): string {
  return value.replace(/ [ \t\r\n\f]+|[\t\r\n\f][ \t\r\n\f]*/g, ' ');
}

/** Keeps white space as it is. */
export function escapeCode(value: string): Html {
  return UNUSUAL_IN_CODE.test(value) ? legal(value).replaceAll('&', '&amp;').replaceAll('<', '&lt;') : value;
}

/** Puts it on one line. */
export function escapeProse(value: string): Html {
  return UNUSUAL_IN_PROSE.test(value) ? escapeCode(oneLine(value)) : value;
}

export function escapeAttribute(value: string): Html {
  return UNUSUAL_IN_ATTRIBUTE.test(value) ? legal(oneLine(value)).replace(/[&<"]/g, referenceTo) : value;
}

/** With a space before it; nothing, if there is no value. */
export function attribute(name: string, value: string | null | undefined): Html {
  return typeof value === 'string' ? ` ${name}="${escapeAttribute(value)}"` : '';
}

/** References are not read in a style sheet, so CSS's own escape keeps a `<` from ending it. */
export function escapeStyle(value: string): Html {
  return legal(value).replace(/<(?=[/!])/g, '\\3c ');
}
