// Names that a comment refers to outright: `#name`, `::name`, `Class#member`.
import { type InlineLike, mention, type Reference } from '@george/model';
import type { Scanner } from './scanner.ts';

const OPERATOR = String.raw`operator ?(?:\(\)|\[\]|[-+*/%^&|~!=<>]{1,3})`;
const PART = String.raw`(?:${OPERATOR}|~?[\p{L}_][\p{L}\p{N}_]*)`;

/** The source of a pattern for a qualified name, perhaps with a parameter list. */
export const SYMBOL = String.raw`(?:::|#)?${PART}(?:(?:::|#)${PART})*(?:\([^()\n]{0,200}\))?`;

const MARKED_NAME = new RegExp(String.raw`(?:#|::)${PART}(?:(?:::|#)${PART})*(?:\(\))?`, 'uy');
const DIRECTIVE =
  /^#(?:include|import|define|undef|if|ifn?def|el(?:se|if)|endif|pragma|error|warning|line)(?:s|d|ed|ing|_next)?$/;
const COLOUR = /^#(?:(?=[a-f]*\d)(?:[\da-f]{3}){1,2}|[\da-f]{6}|[\da-f]{8}|(?:aa)?rrggbb(?:aa)?)$/i;

// A character's code or a keyword of XML, part of an IPv6 address, and the global names of C++.
const LOOKALIKE =
  /^#(?:x[\dA-F]+|IMPLIED|REQUIRED|FIXED|PCDATA)$|^::(?:[fF]{4}$|(?:operator|new|delete|std)\b)/;

/** `#size()` and `Box#size` as the `size` and `Box::size` that they mean. */
export function spelling(name: string): string {
  return name.replace(/^(?:#|::)/, '').replaceAll('#', '::');
}

/** An empty parameter list only says "a function", and is no part of the target. */
export function referenceTo(name: string, ...children: InlineLike[]): Reference {
  const shown = spelling(name);
  const target = shown.endsWith('operator()') ? shown : shown.replace(/\(\)$/, '');
  return mention(target, ...(children.length > 0 ? children : [shown]));
}

export function takeMention({ cursor, atoms }: Scanner, sign: string): string | undefined {
  const isMember = /^[A-Z]/.test(sign);
  if (!isMember && !/^[\s([,;*"/|]?$/.test(cursor.before())) return undefined;
  const start = cursor.at;
  if (isMember) cursor.at += sign.length - 1;
  const name = cursor.take(MARKED_NAME)?.[0];
  if (!name || DIRECTIVE.test(name) || COLOUR.test(name) || LOOKALIKE.test(name)) return undefined;
  // In quotes it is a literal, such as the fragment of an address.
  if (cursor.before(1, start) === '"') return undefined;
  const source = cursor.text.slice(start, cursor.at);
  // `#channel` may be no name at all, so its sign stays until the name is found.
  return atoms.inline(
    source,
    source.startsWith('#') ? referenceTo(source, `#${spelling(source)}`) : referenceTo(source),
  );
}
