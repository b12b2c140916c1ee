import { type Inline, text } from '@george/model';
import { fieldsOf, requiredOf } from './attributes.ts';
import { type Content, decoded, type Element, type Source } from './elements.ts';

export interface Reading {
  source: Source;
  /** White space counts, as in code. */
  verbatim: boolean;
}

const TOKEN_KINDS = [
  'keyword',
  'type',
  'name',
  'parameter',
  'string',
  'number',
  'comment',
  'directive',
] as const;

/** In prose, the indentation of a wrapped line is not part of the text. */
function written(raw: string, parent: Element, { source, verbatim }: Reading): string {
  const lines = verbatim ? [raw] : raw.split('\n');
  const last = lines.length - 1;
  const trimmed = lines.map((line, index) => {
    const begun = index > 0 ? line.replace(/^[ \t]+/, '') : line;
    return index < last ? begun.replace(/(?<![ \t])[ \t]+$/, '') : begun;
  });
  return decoded(trimmed.join('\n'), parent, source);
}

function character(element: Element, source: Source): string {
  const { code } = requiredOf(element, { code: 'text' }, source);
  if (!/^[\da-f]{1,4}$/i.test(code))
    throw source.fault(element.offset, `'${code}' is not a hexadecimal code`);
  return String.fromCharCode(Number.parseInt(code, 16));
}

/** All the characters in an element, whatever marks them up. */
export function wordsIn(element: Element, reading: Reading): string {
  const words = (child: Content): string => {
    if (typeof child === 'string') return written(child, element, reading);
    if (child.name === 'Char') return character(child, reading.source);
    return child.name === 'Break' ? '\n' : wordsIn(child, reading);
  };
  return (element.attributes.get('value') ?? '') + element.children.map(words).join('');
}

type Reader = (element: Element, reading: Reading) => Inline;

function styled(type: 'emphasis' | 'strong' | 'delete' | 'subscript' | 'superscript'): Reader {
  return (element, reading) => ({ type, children: readInlines(element, reading) });
}

const readers = new Map<string, Reader>(
  Object.entries({
    Text: (element, reading) => text(wordsIn(element, reading)),
    Code: (element, reading) => ({ type: 'inlineCode', value: wordsIn(element, reading) }),
    Token: (element, reading) => ({
      type: 'token',
      ...requiredOf(element, { kind: TOKEN_KINDS }, reading.source),
      value: wordsIn(element, reading),
    }),
    Emphasis: styled('emphasis'),
    Strong: styled('strong'),
    Struck: styled('delete'),
    Subscript: styled('subscript'),
    Superscript: styled('superscript'),
    Break: () => ({ type: 'break' }),
    Link: (element, reading) => ({
      type: 'link',
      ...requiredOf(element, { url: 'text' }, reading.source),
      ...fieldsOf(element, { title: 'text' }, reading.source),
      children: readInlines(element, reading),
    }),
    Image: (element, { source }) => ({
      type: 'image',
      ...requiredOf(element, { url: 'text' }, source),
      ...fieldsOf(element, { alt: 'text', title: 'text' }, source),
    }),
    XRef: (element, reading) => ({
      type: 'reference',
      ...fieldsOf(element, { anchor: 'text', target: 'text', manSection: 'text' }, reading.source),
      children: readInlines(element, reading),
    }),
    Marker: (element, { source }) => ({
      type: 'indexTerm',
      ...requiredOf(element, { term: 'text' }, source),
      ...fieldsOf(element, { subterm: 'text', category: 'text' }, source),
    }),
  } satisfies Record<string, Reader>),
);
const EMPTY = new Set(['Break', 'Image', 'Marker']);

export function isInline(content: Content): boolean {
  return typeof content === 'string' || content.name === 'Char' || readers.has(content.name);
}

export function readInlines(parent: Element, reading: Reading): Inline[] {
  const nodes: Inline[] = [];
  let pending = '';
  const flush = (): void => {
    if (pending) nodes.push(text(pending));
    pending = '';
  };
  const read = (child: Content): void => {
    if (typeof child === 'string') pending += written(child, parent, reading);
    else if (child.name === 'Char') pending += character(child, reading.source);
    else element(child);
  };
  const element = (child: Element): void => {
    const reader = readers.get(child.name);
    if (reader) {
      flush();
      nodes.push(reader(child, reading));
      if (!EMPTY.has(child.name) || wordsIn(child, reading).trim() === '') return;
    }
    reading.source.warn(
      child,
      'unknown-element',
      `<${child.name}> cannot hold text here; its words are kept`,
    );
    for (const inner of child.children) read(inner);
  };
  for (const child of parent.children) read(child);
  flush();
  return nodes;
}

/** A paragraph's own line ends, after its start tag and before its end tag, are not part of it. */
export function readProse(paragraph: Element, source: Source): Inline[] {
  const last = paragraph.children.length - 1;
  const children = paragraph.children.map((child, index) => {
    if (typeof child !== 'string') return child;
    const begun = index === 0 ? child.replace(/^[ \t]*\n[ \t\n]*/, '') : child;
    const words = begun.replace(/(?<![ \t\n])[ \t\n]+$/, '');
    return index === last && begun.includes('\n', words.length) ? words : begun;
  });
  return readInlines({ ...paragraph, children }, { source, verbatim: false });
}
