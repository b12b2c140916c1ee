import type { Block, Document, Paragraph, Span } from '../splitter.ts';
import { joined } from '../text/large.ts';
import { countUpTo } from './sequences.ts';

/** Scripts with no spaces are compared letter by letter. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`;
const WORD = String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}_])+`;
const WORDS = new RegExp(WORD, 'gu');
export const TOKENS = new RegExp(String.raw`${WORD}|\s+|[^]`, 'gu');

export function wordsOf(text: string): string[] {
  // The plain pattern is much the faster, and most text needs no other.
  return text.match(/[^\t-~]/.test(text) ? WORDS : /\w+/g) ?? [];
}

export function paragraphsOf(blocks: readonly Block[], found: Paragraph[] = []): Paragraph[] {
  for (const block of blocks) {
    if (block.kind === 'paragraph') found.push(block);
    else if (block.kind !== 'generated') paragraphsOf(block.children, found);
  }
  return found;
}

export function allParagraphs({ blocks, asides = [] }: Document): Paragraph[] {
  return paragraphsOf(
    asides.flatMap((aside) => aside.blocks),
    paragraphsOf(blocks),
  );
}

export function textOf(block: Block): string {
  return 'text' in block ? block.text : textOfAll(block.children);
}

export function textOfAll(blocks: readonly Block[]): string {
  const texts: string[] = [];
  for (const block of blocks) if (block.kind !== 'generated') texts.push(textOf(block));
  return texts.join('\n');
}

/** Whether two lists of blocks have one shape, and the same words and objects. Most entries pass this quick test. */
export function sayTheSame(a: readonly Block[], b: readonly Block[]): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!saysTheSame(a[at] as Block, b[at] as Block)) return false;
  return true;
}

function saysTheSame(a: Block, b: Block): boolean {
  if ('children' in a) return 'children' in b && sayTheSame(a.children, b.children);
  if (a.kind === 'generated' || b.kind !== 'paragraph') return a.kind === b.kind;
  return a.text === b.text && (a.objects === b.objects || a.objects?.join('\0') === b.objects?.join('\0'));
}

export function isMark(block: Block): block is Paragraph & { marked: true } {
  return block.kind === 'paragraph' && block.marked === true;
}

export function levelOf(block: Block | undefined): number | undefined {
  return block?.kind === 'paragraph' && !block.marked ? block.level : undefined;
}

/** The words and objects of some paragraphs: what can be lost. */
export function contentOf(paragraphs: readonly Pick<Paragraph, 'text' | 'objects'>[]): string[] {
  const content: string[] = [];
  for (const { text, objects = [] } of paragraphs) {
    for (const word of wordsOf(text)) content.push(word);
    for (const object of objects) content.push(object);
  }
  return content;
}

export function markupOf({ source }: Document, { start, end }: Span): string {
  return source.slice(start, end);
}

/** Gives the line of an offset. The lines are counted once, when the first is asked for. */
export function lineFinder(source: string): (offset: number) => number {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= Array.from(source.matchAll(/\n/g), ({ index }) => index + 1);
    return countUpTo(starts, offset) + 1;
  };
}

/** Less the dates that a build writes. */
export function undated(text: string): string {
  return text.replace(/\d{4}\\?-\d\d\\?-\d\d/g, '');
}

export function excerpt(text: string, longest = 80): string {
  const letters = [...text.replace(/[\s\p{Cc}]+/gu, ' ').trim()];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join('')}…` : letters.join('');
}

export interface Patch extends Span {
  text: string;
}

/** A span of a source, patched. Insertions at one offset keep their order, and go before a replacement there. */
export function patched(
  source: string,
  span: Span,
  patches: readonly Patch[],
  carry = (markup: string): string => markup,
): string {
  const parts: string[] = [];
  let offset = span.start;
  for (const { start, end, text } of patches.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < offset) throw new Error(`patches overlap at offset ${start}`);
    parts.push(carry(source.slice(offset, start)), text);
    offset = end;
  }
  parts.push(carry(source.slice(offset, span.end)));
  return joined(parts);
}

export function insertion(offset: number, text: string): Patch {
  return { start: offset, end: offset, text };
}

export function replacement({ start, end }: Span, text: string): Patch {
  return { start, end, text };
}
