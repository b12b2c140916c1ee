// What the heading of a stretch of a comment means, in any convention.
import { type AdmonitionKind, admonition, type Block } from '@george/model';
import { addSeeAlso } from '../doxygen/see-also.ts';
import type { Draft } from '../draft.ts';
import { append } from '../lines.ts';

export interface Rubric {
  /** A `section` has no field of its own in `Documentation`. */
  role: 'description' | 'parameters' | 'returns' | 'seeAlso' | 'section' | AdmonitionKind;
  key: string;
  title: string;
  direction?: 'in' | 'out' | 'in,out';
}

const USUAL: [RegExp, Rubric['role'], Partial<Rubric>?][] = [
  [/^(?:purpose|description)$/, 'description'],
  [/^(?:param(?:eter)?s?|arg(?:ument)?s?)$/, 'parameters'],
  [/^inputs?(?: (?:parameter|argument)s?)?$/, 'parameters', { direction: 'in' }],
  [/^outputs?(?: (?:parameter|argument)s?)?$/, 'parameters', { direction: 'out' }],
  [
    /^(?:in(?:put)? ?\/ ?out(?:put)?|inout)(?: (?:parameter|argument)s?)?$/,
    'parameters',
    { direction: 'in,out' },
  ],
  [/^(?:returns?|return values?)$/, 'returns'],
  [/^see(?:[ _-]?also)?$/, 'seeAlso'],
  [/^notes?$/, 'note'],
  [/^(?:warning|caution)s?$/, 'warning'],
  [/^deprecated$/, 'deprecated'],
  [/^todo$/, 'todo', { title: 'To do' }],
  [/^authors?$/, 'section', { key: 'author' }],
  [/^(?:since|version|date|history)$/, 'section'],
];

/** `SIDE_EFFECTS` as `Side effects`. Words that are not all in capitals stay as they are. */
function titleFor(words: string): string {
  if (words !== words.toUpperCase() && words !== words.toLowerCase()) return words;
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase().replaceAll('_', ' ');
}

/** A section that goes by the writer's own word. */
export function ownRubric(words: string, title = titleFor(words)): Rubric {
  const key = words.toLowerCase();
  return { role: key === 'purpose' ? 'description' : 'section', key, title };
}

export function teamRubric(
  words: string,
  keywords: ReadonlyMap<string, string> | undefined,
): Rubric | undefined {
  if (!keywords?.size) return undefined;
  const key = words.toLowerCase();
  for (const [word, title] of keywords)
    if (word.toLowerCase() === key) return ownRubric(word, title || undefined);
  return undefined;
}

export function usualRubric(words: string): Rubric | undefined {
  const key = words.toLowerCase().replace('(s)', 's');
  const [, role, rest] = USUAL.find(([pattern]) => pattern.test(key)) ?? [];
  return role && { role, key, title: titleFor(words), ...rest };
}

/** Puts the blocks where their heading says, and gives back those that belong in the running text. */
export function fileUnder(draft: Draft, { role, key, title }: Rubric, blocks: Block[]): Block[] {
  switch (role) {
    case 'description':
      return blocks;
    case 'seeAlso':
      return addSeeAlso(draft.current, blocks);
    case 'returns':
      append(draft.current.returns, blocks);
      return [];
    case 'parameters':
    case 'section':
      if (blocks.length > 0) draft.addSection(key, title, blocks);
      return [];
    default:
      return [admonition(role, title, blocks)];
  }
}
