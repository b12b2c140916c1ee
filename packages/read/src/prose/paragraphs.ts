// A short cut for the commonest text by far: paragraphs, and no other kind of block.
import type { Block } from '@george/model';
import { append, fitted, indentOf } from '../lines.ts';
import { MARKS, type Prose } from './atoms.ts';
import { readParagraph } from './inline.ts';
import { mayBeDrawn } from './preformatted.ts';

// A list, a heading, a rule or a quotation.
const MARKER = String.raw`(?:[-*+•=_/#>]|\d+[.)] )`;
// A first line that has a marker, or is set in.
const MARKED = new RegExp(String.raw`^(?: ?\n?  |\s*${MARKER})`);
// A table, or a line that has a marker or is set in under a colon or a blank line.
const STRUCTURE = new RegExp(String.raw`\||: *\n |\n(?:\n  | +\n| *${MARKER})`);

/** Whether unmasked text is sure to be only paragraphs. */
export function isPlain(text: string): boolean {
  if (MARKED.test(text)) return false;
  if (!text.includes('\n')) return true;
  // Definitions take two rows, and a drawing at the margin two lines, so its first need not be seen.
  const dash = text.indexOf('- ');
  return !(dash >= 0 && text.includes('- ', dash + 1)) && !STRUCTURE.test(text) && !mayBeDrawn(text);
}

/** Some may be blank. */
export function splitParagraphs(text: string): string[] {
  return text.includes('\n\n') ? text.split('\n\n') : [text];
}

/**
 * Masked text as its paragraphs, or nothing if it might hold more than that. `runsIn` says that the first line is
 * the rest of a line, so that its indent means nothing.
 */
export function plainParagraphs(masked: string, { atoms }: Prose, runsIn = false): string[] | undefined {
  const text = masked.slice(runsIn ? indentOf(masked) : 0).trimEnd();
  if (text === '') return [];
  return !text.includes(MARKS.block) && isPlain(atoms.unmask(text)) ? splitParagraphs(text) : undefined;
}

export function readParagraphs(paragraphs: readonly string[], prose: Prose): Block[] {
  if (paragraphs.length === 1) return readParagraph(paragraphs[0] ?? '', prose);
  const blocks: Block[] = [];
  for (const paragraph of paragraphs) append(blocks, readParagraph(paragraph, prose));
  return fitted(blocks);
}
