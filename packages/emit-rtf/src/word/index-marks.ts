import { compareText, type IndexTerm } from '@george/model';
import type { Span } from './model.ts';
import { lineOf, type State } from './state.ts';

/** Word reads one letter of an index's name, and `i` names the main index. */
const LETTERS = 'abcdefghjklmnopqrstuvwxyz0123456789';

export function indexLetters(categories: Iterable<string>): Map<string, string> {
  const letters = new Map<string, string>();
  const free = new Set(LETTERS);
  for (const category of [...categories].sort(compareText)) {
    const letter = [...category, ...LETTERS].find((candidate) => free.has(candidate)) ?? 'z';
    free.delete(letter);
    letters.set(category, letter);
  }
  return letters;
}

/** In an XE field any double quote ends the term, `:` starts a subterm and `;` a sort key. */
const SPECIAL = /[\\":;“”„]/g;

function escapeTerm(term: string, state: State): string {
  return lineOf(term, state).replace(SPECIAL, (character) => `\\${character}`);
}

/** A mark belongs to one index, so a term whose category has its own is marked twice. */
export function addIndexMarks({ term, subterm, category }: IndexTerm, content: Span[], state: State): void {
  const instruction = `XE "${escapeTerm(term, state)}${subterm ? `:${escapeTerm(subterm, state)}` : ''}"`;
  content.push({ type: 'field', instruction });
  const letter = category === undefined ? undefined : state.lowering.indexLetters.get(category);
  if (letter) content.push({ type: 'field', instruction: `${instruction} \\f "${letter}"` });
}
