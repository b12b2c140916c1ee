// Recognises HTML tags and entities. In a comment most angle brackets are C++, or stand for a
// value, so a tag counts only when its name is known and it is used as that tag would be.
import { code, type Inline } from '@george/model';
import { namedCharacter } from '../libraries.ts';
import { codeText } from '../lines.ts';
import { type Atoms, type Tag, withoutMarks } from '../prose/atoms.ts';
import type { Cursor } from '../prose/cursor.ts';
import { isContainer, isContainerPart } from './containers.ts';
import { isInlineElement } from './inline-elements.ts';

const TAG = /<(\/?)([a-z][a-z\d]{0,12})((?:\s[^<>]{0,1000})?)\/?>/iy;
const ATTRIBUTE = /\s*([\w:-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+)))?/gy;
const ENTITY = /&(?:#(\d{1,7})|#[xX]([\da-fA-F]{1,6})|([A-Za-z][A-Za-z\d]{1,31}));/y;
const INLINE_TAG = /<\/?(?:b|i|em|strong|code|tt|span|a|u|var)(?: [^<>]{0,300})?>/gi;
const BARE_ATTRIBUTES = new Set(['border', 'nowrap', 'compact', 'open', 'noshade', 'reversed']);

/** The tag at the cursor, which stays where it is. */
export function peekTag(cursor: Cursor): Tag | undefined {
  const match = cursor.peek(TAG);
  if (!match) return undefined;
  const [source, slash, name = '', rest = ''] = match;
  const attributes = new Map<string, string>();
  for (const [, key = '', ...values] of rest.matchAll(ATTRIBUTE)) {
    const value = values.find((given) => given !== undefined);
    // `a <b and c> d` is no tag.
    if (value === undefined && !BARE_ATTRIBUTES.has(key.toLowerCase())) return undefined;
    attributes.set(key.toLowerCase(), decodeEntities(value ?? ''));
  }
  if (attributes.size === 0 && !/^[\s/]*$/.test(rest)) return undefined;
  return { kind: 'tag', source, name: name.toLowerCase(), closing: slash === '/', attributes };
}

/** Masks the HTML at the cursor and moves past it. `certain` says that the text is known to be HTML. */
export function takeHtml(cursor: Cursor, atoms: Atoms, certain = false): string | undefined {
  if (cursor.text.startsWith('<!--', cursor.at) && !/['"]/.test(cursor.before())) {
    return cursor.takeUntil(/-->/g, 4) === undefined ? undefined : '';
  }
  const tag = peekTag(cursor);
  if (!tag || !isKnown(tag.name) || !(certain || isUsedAsTag(tag, cursor))) return undefined;
  const start = cursor.at;
  cursor.at += tag.source.length;
  if (tag.name === 'pre' && !tag.closing) {
    const content = cursor.takeUntil(/<\/pre>/gi) ?? cursor.takeUntil(/\n\n|$/g) ?? '';
    const value = codeText(decodeEntities(content.replace(INLINE_TAG, '')).split('\n'));
    return atoms.block(cursor.text.slice(start, cursor.at), code(value));
  }
  if (tag.name === 'br') return atoms.inline(tag.source, { type: 'break' });
  if (tag.name === 'img') return atoms.inline(tag.source, imageOf(tag));
  if (tag.name === 'hr') return atoms.block(tag.source, { type: 'thematicBreak' });
  if (PARAGRAPHS.has(tag.name)) return atoms.block(tag.source);
  const mask = atoms.hold(tag);
  return tag.source.endsWith('/>') ? mask + atoms.hold({ ...tag, source: '', closing: true }) : mask;
}

const PARAGRAPHS = new Set(['p', 'para', 'pre']);
const EMPTY = new Set(['br', 'hr', 'img']);

function isKnown(name: string): boolean {
  return (
    EMPTY.has(name) ||
    PARAGRAPHS.has(name) ||
    isInlineElement(name) ||
    isContainer(name) ||
    isContainerPart(name)
  );
}

function isUsedAsTag({ name, closing, attributes, source }: Tag, cursor: Cursor): boolean {
  if (closing || attributes.size > 0) return true;
  if (name === 'a' || name === 'img') return false;
  if (name === 'br' || name === 'li' || isContainerPart(name)) return true;
  const followsWord = /\w/.test(cursor.before());
  // `Box<B>` is a template, even in a comment that has bold text later.
  if (followsWord && /^<[A-Z]>$/.test(source)) return false;
  if (source === '<p>' || cursor.isClosedLater(name)) return true;
  if (followsWord) return false;
  if (name === 'p' || name === 'hr') return source === source.toLowerCase() || cursor.startsLine();
  const next = cursor.text.slice(cursor.at + source.length, cursor.at + source.length + 80);
  if (name === 'pre') return cursor.startsLine();
  return isContainer(name) ? /^\s*<(?:li|tr|t[dh]|dt|caption)\b/i.test(next) : /^\w/.test(next);
}

function imageOf({ attributes }: Tag): Inline {
  const title = attributes.get('title');
  const image = {
    type: 'image',
    url: attributes.get('src') ?? '',
    alt: attributes.get('alt') ?? '',
  } as const;
  return title ? { ...image, title } : image;
}

/** Masks the entity at the cursor and moves past it. `&name;` stays as typed unless HTML has that name. */
export function takeEntity(cursor: Cursor, atoms: Atoms): string | undefined {
  const match = cursor.peek(ENTITY);
  const value = match && entityValue(match[1], match[2], match[3]);
  if (!match || !value) return undefined;
  cursor.at += match[0].length;
  return atoms.literal(match[0], value);
}

function decodeEntities(value: string): string {
  return value.replace(
    new RegExp(ENTITY, 'g'),
    (source, decimal, hex, name) => entityValue(decimal, hex, name) ?? source,
  );
}

function entityValue(decimal?: string, hex?: string, name?: string): string | undefined {
  if (name) return name === 'tm' ? '™' : namedCharacter(name);
  const point = decimal ? Number(decimal) : Number.parseInt(hex ?? '', 16);
  const isCharacter = point >= 0x20 && point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
  return isCharacter ? withoutMarks(String.fromCodePoint(point)) : undefined;
}
