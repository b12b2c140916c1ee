// Commands that stand inside a sentence.
import { emphasis, type Inline, inlineCode, link, plainText, strong } from '@george/model';
import { collapseSpaces } from '../lines.ts';
import { withoutTrailingPunctuation } from '../prose/masks.ts';
import { referenceTo, SYMBOL, spelling } from './mentions.ts';
import { each, type Masker, type Scanner, sourceFrom } from './scanner.ts';

const GAP = /(?: +\n? *|\n *)(?=\S)/y;
// Spaces belong to the word inside brackets and quotes, as in `\c max(a, b)`.
const WORD =
  /"[^"\n]{0,200}"|'[^'\n]{1,4}'|(?:\([^()\n\\]{0,100}\)|<[\w:*&, ]{1,100}>|[\\@][^a-zA-Z\s]|(?!<\/|<br|[\\@][a-z]+\s)\S){1,300}/y;
const TARGET = new RegExp(String.raw`[\w/-]+(?:[.-]\w+)+(?![\w(:])|${SYMBOL}|\d[\w-]*`, 'uy');
const QUOTED_TEXT = /\s{1,80}"([^"]{1,300})"/y;
const IMAGE =
  /(?:\{[^{}\n]{0,100}\})? +(html|latex|rtf|docbook|xml) +(?:"([^"\n]+)"|(\S+))(?: +"([^"]{0,500})")?(?: +(?:width|height)=\S+){0,2}/y;

function takeWord({ cursor }: Scanner): string | undefined {
  // In `\a and \v` the first is an escape sequence too.
  if (cursor.peek(/ (?:and|or) \\[a-z](?! [A-Z])\b/y) || !cursor.take(GAP)) return undefined;
  const typed = cursor.peek(WORD)?.[0] ?? '';
  const bare = /^["']/.test(typed)
    ? typed
    : withoutTrailingPunctuation(typed, '.,;:!?\'"').replace(/'s$/, '');
  // `\c ...` and `\c ;` mean the punctuation itself.
  const word = bare || typed;
  cursor.at += word.length;
  return word.replace(/\\([\\@&$#<>%".|])/g, '$1');
}

function styled(build: (word: string) => Inline): Masker {
  return (scanner) => {
    const word = takeWord(scanner);
    // When another command follows, that one styles the word.
    if (!word) return word;
    const isMention = /^(?:#|::)[A-Za-z_][\w:]*(?:\(\))?$/.test(word) && /[A-Z_(]|^::/.test(word);
    const node = isMention
      ? referenceTo(word, build(spelling(word)))
      : build(word.replace(/^`(.+)`$|^%([A-Z][a-z]{3,}\w*)$/, '$1$2'));
    return scanner.atoms.inline(word, node);
  };
}

function takeReference({ cursor, atoms }: Scanner): { mask: string; target: string } | undefined {
  const target = cursor.take(GAP) && cursor.take(TARGET)?.[0];
  if (!target) return undefined;
  const label = cursor.take(QUOTED_TEXT)?.[1];
  const node = label ? referenceTo(target, collapseSpaces(label)) : referenceTo(target);
  return { mask: atoms.inline(plainText(node), node), target };
}

const subpage: Masker = (scanner) => {
  const { mask, target } = takeReference(scanner) ?? {};
  return mask && scanner.atoms.hold({ kind: 'inline', source: '', nodes: [], subpage: target }) + mask;
};

const linkCommand: Masker = (scanner, start) => {
  const { cursor, atoms } = scanner;
  const target = cursor.take(GAP) && (cursor.take(/https?:\S+/y) ?? cursor.take(TARGET))?.[0];
  if (!target) return undefined;
  const label = cursor.take(/([\s\S]{0,500}?)[@\\]endlink\b/y)?.[1] ?? '';
  return atoms.inline(sourceFrom(scanner, start), linkNode(target, label));
};

function linkNode(
  target: string,
  typedLabel: string,
  style: (text: string) => Inline | string = String,
): Inline {
  const label = collapseSpaces(typedLabel.replace(/[@\\][abcep] +|<\/?(?:b|i|em|tt|code)>/g, '')).trim();
  if (/^https?:/.test(target)) return link(target, label || target);
  return referenceTo(target, label || style(spelling(target)));
}

const anchor: Masker = ({ cursor, atoms }) => {
  const label = cursor.take(/(?:\{[^{}\n]{0,100}\})? +([\w:-]+)/y)?.[1];
  return label && atoms.hold({ kind: 'inline', source: '', nodes: [], label });
};

const image: Masker = (scanner, start) => {
  const { cursor, atoms } = scanner;
  const [source, format, quoted, bare, caption] = cursor.take(IMAGE) ?? [];
  const url = quoted ?? bare;
  if (!url) return undefined;
  // Doxygen needs one command for each format, often with a file of a different type.
  const stem = url.replace(/\.\w+$/, '');
  scanner.images ??= new Map();
  const isRepeat = (scanner.images.get(stem) ?? format) !== format;
  if (isRepeat) return '';
  scanner.images.set(stem, format);
  const title = caption && collapseSpaces(caption);
  const node: Inline = title ? { type: 'image', url, alt: title, title } : { type: 'image', url, alt: '' };
  const typed = sourceFrom(scanner, start);
  return source?.startsWith('{inline')
    ? atoms.inline(typed, node)
    : atoms.block(typed, { type: 'paragraph', children: [node] });
};

const indexTerm: Masker = ({ cursor, atoms }) => {
  const term = cursor.take(/ +(\S.*)/y)?.[1];
  return term && atoms.inline('', { type: 'indexTerm', term });
};

const citation: Masker = ({ cursor, atoms }) => {
  const label = cursor.take(/ +([\w:/+-]+)/y)?.[1];
  return label && atoms.literal(`[${label}]`);
};

const listItem: Masker = ({ cursor }, start) => {
  if (!cursor.take(GAP)) return undefined;
  return cursor.startsLine(start) ? '• ' : '\n• ';
};

/** `\n` is a line break, except where the sentence is about the character. */
const lineBreak: Masker = ({ cursor, atoms }, start) => {
  const before = cursor.before(8, start);
  const isCharacter =
    /\\r$|['"(]$|\b(?:a|an|by|with|the|or|and|of|to|as) $/.test(before) ||
    !cursor.peek(before.endsWith(' ') ? / *$| +[^a-z ]|[@\\]n\b/my : /\s|$|[@\\]n\b/y);
  return isCharacter ? undefined : atoms.inline('\\n', { type: 'break' });
};

export const INLINE_COMMANDS: ReadonlyMap<string, Masker> = new Map([
  ...each('a e em', styled(emphasis)),
  ...each('c p', styled(inlineCode)),
  ...each('li arg', listItem),
  ...each('ref refitem', ((scanner) => takeReference(scanner)?.mask) satisfies Masker),
  ['b', styled(strong)],
  ['subpage', subpage],
  ['link', linkCommand],
  ['anchor', anchor],
  ['image', image],
  ['addindex', indexTerm],
  ['cite', citation],
  ['n', lineBreak],
]);

const JAVADOC_TAG =
  /\{@(code|literal|link|linkplain|value)\s((?:[^{}]|\{(?:[^{}]|\{[^{}]{0,500}\}){0,500}\}){0,2000})\}/y;

/** Javadoc's `{@code …}`, `{@literal …}` and `{@link …}`. */
export function takeJavadocTag({ cursor, atoms }: Scanner): string | undefined {
  if (cursor.take(/\{@inheritDoc\}/iy)) {
    return atoms.hold({ kind: 'command', source: '', name: 'inheritdoc', arguments: [], offset: cursor.at });
  }
  const [source, name, typed = ''] = cursor.take(JAVADOC_TAG) ?? [];
  if (source === undefined) return undefined;
  const content = collapseSpaces(typed).trim();
  if (name === 'literal') return atoms.literal(source, content);
  if (name === 'code') return atoms.inline(source, inlineCode(content));
  const [, target, label = ''] = /^((?:[^\s(]|\([^()]*\))+)(.*)/.exec(content) ?? [];
  if (!target) return undefined;
  return atoms.inline(source, linkNode(target, label, name === 'linkplain' ? String : inlineCode));
}
