import { compareText, type IndexTerm } from '@george/model';
import type { Field } from './model.ts';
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
function escapeTerm(term: string): string {
  return term.replace(/[\\":;“”„]/g, '\\$&');
}

/** A mark belongs to one index, so a term whose category has its own is marked twice. */
export function indexMarks(mark: IndexTerm, state: State): Field[] {
  const path = mark.subterm ? [mark.term, mark.subterm] : [mark.term];
  const instruction = `XE "${path.map((term) => escapeTerm(lineOf(term, state))).join(':')}"`;
  const main: Field = { type: 'field', instruction, mark };
  const letter = mark.category === undefined ? undefined : state.lowering.indexLetters.get(mark.category);
  return letter ? [main, { type: 'field', instruction: `${instruction} \\f "${letter}"` }] : [main];
}
