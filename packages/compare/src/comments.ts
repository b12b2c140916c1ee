// What raw comments say, found with a few patterns: a parser would cost too much to run on every symbol.
import type { RawComment } from '@george/model';

export interface CommentText {
  description: string;
  /** By the parameter's name. */
  parameters?: Map<string, string>;
}

/** Each of these opens a paragraph that does not describe the symbol itself. */
const ASIDES =
  'returns?|retval|result|throws?|exception|see|sa|since|deprecated|author|date|version|todo|copydoc';
/** The rest of the line is an argument. */
const DIRECTIVES = 'ingroup|relates|relatesalso|memberof|headerfile|file|fn|def|var|typedef';
const TAG = new RegExp(
  [
    String.raw`[@\\]t?param\b(?:\s*\[[^\]\n]*\])?\s*([\w.]*)`,
    String.raw`@([\w.]+):(?!:)`,
    String.raw`[@\\](?:${ASIDES})\b|\n[ \t*/]*(?:Returns?|Parameters|Args):`,
    String.raw`([@\\](?:(?:${DIRECTIVES})\b.*|(?:class|struct|union|enum|namespace) +[\w:]+))`,
  ].join('|'),
  'g',
);
const PARAGRAPH_END = /\n[ \t*/!]*\n|[@\\](?:brief|details|note|warning|remarks?)\b/;
const LINE_BREAK = /\n[\s*/!<]*/g;
const MARKUP = /[@\\](?:[a-z]+\b|[{}]) ?|<\/?[a-z]+>|[`*]|\/{2,}|[-=]{3,}/g;
const SPACES = /\s{2,}|\t/g;
/** As kernel-doc and GTK-Doc open: `ring_open() - `, `struct ring - `, `ring_open:`. */
const TITLE = /^(?:(?:struct|union|enum|typedef) )?(\w+)(?:\(\))?(?: -+ |:(?: |$))/;
const EDGES = ' \t\n*/!<-:.';

function trimmed(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && EDGES.includes(text.charAt(start))) start++;
  while (end > start && EDGES.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function plain(paragraph: string): string {
  const text = trimmed(paragraph);
  return text && trimmed(text.replace(LINE_BREAK, ' ').replace(MARKUP, '').replace(SPACES, ' '));
}

/** Adds paragraphs to a description. Each ends a sentence, whether or not it has a full stop. */
function extended(description: string, text: string): string {
  let whole = description;
  for (const paragraph of trimmed(text).split(PARAGRAPH_END)) {
    const words = plain(paragraph);
    if (words) whole = whole ? `${whole}. ${words}` : words;
  }
  return whole;
}

function read(text: string, found: CommentText): void {
  TAG.lastIndex = 0;
  let tag = TAG.exec(text);
  found.description = extended(found.description, text.slice(0, tag?.index));
  while (tag) {
    const [start, name, isDirective] = [TAG.lastIndex, tag[1] ?? tag[2], tag[3] !== undefined];
    tag = TAG.exec(text);
    const section = text.slice(start, tag?.index);
    const end = isDirective ? 0 : section.search(PARAGRAPH_END);
    if (name) {
      found.parameters ??= new Map();
      if (!found.parameters.has(name))
        found.parameters.set(name, plain(end < 0 ? section : section.slice(0, end)));
    }
    if (end >= 0) found.description = extended(found.description, section.slice(end));
  }
}

/** Reads the comments that are marked as documentation, or else the plain ones outside the body. */
export function textOf(comments: readonly RawComment[], ownName: string): CommentText {
  const found: CommentText = { description: '' };
  const anyMarked = comments.some(({ marked }) => marked);
  for (const { text, marked, placement } of comments)
    if (anyMarked ? marked : placement !== 'body') read(text, found);
  const title = TITLE.exec(found.description);
  if (title?.[1] === ownName) found.description = found.description.slice(title[0].length);
  return found;
}
