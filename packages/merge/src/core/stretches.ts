// Recognises paragraphs that the user split or joined.
import type { Block } from '../splitter.ts';
import type { Alignment } from './align.ts';
import { surplus } from './sequences.ts';
import { isMark, levelOf, textOf, wordsOf } from './text.ts';

/** Blocks of the base and what the user made of them: one for one, none, or several for one. */
export interface Stretch {
  base: Block[];
  edited: Block[];
}

/** This share of a neighbour's words must be ones that the match lacks. */
const PART = 0.6;

function isProse(block: Block | undefined): block is Block {
  return block?.kind === 'paragraph' && !isMark(block) && !levelOf(block);
}

/** The block at `index`, with the free neighbours that hold the rest of the words of `whole`. */
function spread(whole: Block, blocks: readonly Block[], index: number, taken: Set<Block>): Block[] {
  const parts = [blocks[index] as Block];
  if (!isProse(whole) || !isProse(parts[0]) || textOf(whole) === textOf(parts[0])) return parts;
  let missing = surplus(wordsOf(textOf(whole)), wordsOf(textOf(parts[0])));
  for (const step of [1, -1]) {
    for (let next = index + step; ; next += step) {
      const block = blocks[next];
      if (!isProse(block) || taken.has(block)) break;
      const words = wordsOf(textOf(block));
      const rest = surplus(missing, words);
      if (words.length === 0 || missing.length - rest.length < PART * words.length) break;
      missing = rest;
      taken.add(block);
      parts[step > 0 ? 'push' : 'unshift'](block);
    }
  }
  return parts;
}

export function stretchesOf(base: readonly Block[], edited: readonly Block[], user: Alignment): Stretch[] {
  const places = new Map(edited.map((block, index) => [block, index]));
  const taken = new Set([...user.to.keys(), ...user.from.keys()]);
  const matched = base.flatMap((block, index): Stretch[] => {
    const mine = user.to.get(block);
    if (!mine) return [];
    const parts = spread(block, edited, places.get(mine) ?? 0, taken);
    return [{ base: parts.length > 1 ? [block] : spread(mine, base, index, taken), edited: parts }];
  });
  const deleted = base.filter((block) => !taken.has(block));
  return [...matched, ...deleted.map((block) => ({ base: [block], edited: [] }))];
}
