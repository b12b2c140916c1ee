// The HTML splitter.
import { insertion, markupOf, type Patch, patched, replacement } from '../core/text.ts';
import type { Document, Paragraph } from '../splitter.ts';
import { characterReference, escapeMarkup } from '../text/escape.ts';
import { partsOf } from '../text/rewrite.ts';
import { textSplitter } from '../text/splitter.ts';
import { MARK_CLASS, parse } from './blocks.ts';
import { stamping } from './stamping.ts';

const SECTION_TAGS =
  /<!--[\s\S]*?-->|<(script|style|textarea)\b[\s\S]*?<\/\1|<section\b[^>]*>(?:\s*<h([1-6]))?|<\/(?:section\s*>\s*|main\b|body\b)/gi;

/** A visible note, in a paragraph with the source's words. Deleting the note accepts them. */
function mark(content: { paragraph: Paragraph; from: Document } | string, advice: string): string {
  const note = (words: string): string =>
    `<mark class="${MARK_CLASS}">[george: ${escapeMarkup(words)}]</mark>`;
  if (typeof content === 'string') return `<p>${note(advice)} ${escapeMarkup(content)}</p>\n`;
  const lead = note(`the source changed words that you had edited; its version follows. ${advice}`);
  const [, inner] = partsOf(content.from, content.paragraph);
  const isCode = markupOf(content.from, content.paragraph).startsWith('<pre');
  return isCode ? `<pre>${lead.replace('</mark>', '\n$&')}${inner}</pre>\n` : `<p>${lead} ${inner}</p>\n`;
}

/** Entries come and go without their end tags, so each section is ended where the next heading demands. */
function nestSections(source: string): string {
  const tags = [...source.matchAll(SECTION_TAGS)].filter(([tag]) => /^<(?:section|\/)/i.test(tag));
  const coming: number[] = [];
  for (let index = tags.length - 1; index >= 0; index--)
    coming[index] = Number(tags[index]?.[2] ?? coming[index + 1] ?? 0);
  /** The level of each open section; a section of the user's with no heading has none, and is left alone. */
  const open: (number | undefined)[] = [];
  const patches: Patch[] = [];
  const endTo = (level: number, offset: number): void => {
    for (; (open.at(-1) ?? -1) >= level; open.pop()) patches.push(insertion(offset, '</section>\n'));
  };
  for (const [index, { 0: tag, 2: level, index: start }] of tags.entries()) {
    if (tag[1] !== '/') {
      if (level) endTo(Number(level), start);
      open.push(level ? Number(level) : undefined);
    } else if (!/^<\/section/i.test(tag)) {
      endTo(0, start);
    } else if (open.length > 0 && (open.at(-1) ?? Infinity) >= (coming[index] ?? 0)) {
      open.pop();
    } else {
      patches.push(replacement({ start, end: start + tag.length }, ''));
    }
  }
  return patched(source, { start: 0, end: source.length }, patches);
}

export const splitter = textSplitter({
  stamping,
  spell: characterReference,
  parse,
  edit: () => ({ mark, finish: nestSections }),
});
