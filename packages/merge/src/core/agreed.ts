// Finds what the user wrote and the source now says too, as it does after a harvest, so that it stands once.
import { squeezed } from '@george/model';
import type { Block, Paragraph } from '../splitter.ts';
import { align, type RowHeirs } from './align.ts';
import { wordedBeyond, wordedIn } from './objects.ts';
import { isMark, levelOf, paragraphsOf, textOf } from './text.ts';

type Blocks = readonly Block[];

/** A paragraph of the user's, or an object in one. */
interface Saying {
  words: string;
  /** The outermost block that holds it. */
  block: Block;
  paragraph?: Paragraph;
}

const NOTE = /^(?:footnote|endnote) /;
/** The most that a field, such as a cross-reference, is taken to show. */
const LONGEST_FIELD = 200;

export function footnotesOf({ objects = [] }: Paragraph): string[] {
  return objects.filter((name) => NOTE.test(name)).map((name) => name.replace(NOTE, ''));
}

export function picturesOf({ objects = [] }: Paragraph): string[] {
  return objects.filter((name) => name.startsWith('picture '));
}

/** Less the brackets that a man page puts after a name, and less pictures, which the source may set apart. */
export function bareWords(text: string): string {
  return squeezed(text).replace(/\ufffc|\(3?\)/g, '');
}

export function fieldsIn({ objects = [] }: Paragraph): number {
  return objects.filter((name) => name.startsWith('field ')).length;
}

/** What `whole` has besides the letters of `part`, if it has them all in their order. */
function besides(whole: string, part: string): string | undefined {
  let [rest, position] = ['', 0];
  for (const letter of whole.split('')) {
    if (letter === part[position]) position++;
    else rest += letter;
  }
  return position === part.length ? rest : undefined;
}

/** The number of a footnote and the result of a field are no part of the user's text, but are of the source's. */
function spells({ words, paragraph }: Saying, theirs: string): boolean {
  if (words === theirs) return true;
  const rest = paragraph?.objects && besides(theirs, words);
  if (!rest) return false;
  if (fieldsIn(paragraph) > 0) return rest.length <= fieldsIn(paragraph) * LONGEST_FIELD;
  return /^\d+$/.test(rest) && rest.length <= 3 * footnotesOf(paragraph).length;
}

/** A footnote may be a paragraph to the other side. Any other object with words must be the same object there. */
function heldBy(paragraph: Paragraph): string[] {
  return wordedIn([paragraph]).map((name) => (NOTE.test(name) ? bareWords(name.replace(NOTE, '')) : name));
}

function sayingsOf(block: Block): Saying[] {
  const paragraphs = paragraphsOf([block]).filter((paragraph) => !paragraph.marked);
  const own = paragraphs.map((paragraph) => ({ words: bareWords(paragraph.text), block, paragraph }));
  const held = [...paragraphs.flatMap(heldBy), ...paragraphs.flatMap(picturesOf)];
  return [...own, ...held.map((words) => ({ words, block }))].filter(({ words }) => words !== '');
}

function wantedBy(paragraph: Paragraph): string[] {
  const words = bareWords(paragraph.text);
  if (words !== '') return [words, ...heldBy(paragraph)];
  return picturesOf(paragraph).length > 0 ? picturesOf(paragraph) : [paragraph.text.trim()].filter(Boolean);
}

/** Lines of code are one paragraph to the source, and may be several to the user. */
function find(sayings: Saying[], taken: Set<Saying>, words: string): Saying[] | undefined {
  for (const [index, first] of sayings.entries()) {
    if (taken.has(first)) continue;
    if (spells(first, words)) return [first];
    let [said, end] = ['', index];
    for (let next = sayings[end]; next && !taken.has(next); next = sayings[++end]) {
      if (!words.startsWith(next.words, said.length)) break;
      said += next.words;
      if (said === words) return sayings.slice(index, end + 1);
    }
  }
  return undefined;
}

/** The blocks of `theirs` that say nothing but what `mine` say, however those are nested, each with the last of them. */
export function echoes(mine: Blocks, theirs: Blocks): { standing: Map<Block, Block>; echoed: Set<Block> } {
  const sayings = mine.flatMap(sayingsOf);
  const taken = new Set<Saying>();
  const standing = new Map<Block, Block>();
  for (const [index, block] of theirs.entries()) {
    const found: Saying[] = [];
    const whole = paragraphsOf([block])
      .flatMap(wantedBy)
      .every((words) => {
        const some = find(sayings, taken, words);
        for (const saying of some ?? []) taken.add(saying);
        found.push(...(some ?? []));
        return some !== undefined;
      });
    const last = found.at(-1);
    if (!whole) for (const saying of found) taken.delete(saying);
    if (!whole || !last) continue;
    standing.set(block, last.block);
    // A rule parts footnotes from the text.
    const rule = theirs[index - 1];
    if (!last.paragraph && !last.words.startsWith('picture ') && rule && textOf(rule) === '')
      standing.set(rule, last.block);
  }
  const echoed = new Set([...taken].map(({ block }) => block));
  for (const saying of sayings) if (saying.paragraph && !taken.has(saying)) echoed.delete(saying.block);
  return { standing, echoed };
}

/** The blocks that are new or reworded. A table that both versions have is compared cell by cell instead. */
export function changedIn(blocks: Blocks, origins: ReadonlyMap<Block, Block>): Block[] {
  return blocks.filter((block, index) => {
    if (block.kind === 'generated' || isMark(block) || (index === 0 && levelOf(block))) return false;
    const origin = origins.get(block);
    if (!origin || block.kind !== 'paragraph') return !origin;
    return textOf(origin) !== block.text || String((origin as Paragraph).objects) !== String(block.objects);
  });
}

export interface Agreement {
  /** Each version, less what is agreed and what that took the place of. */
  base: Blocks;
  edited: Blocks;
  fresh: Blocks;
  /** The user's block that stands for each fresh one that was left out. */
  standing: ReadonlyMap<Block, Block>;
}

export function withoutAgreed(base: Blocks, edited: Blocks, fresh: Blocks, rowHeirs?: RowHeirs): Agreement {
  const user = align(base, edited, 'user');
  const mine = changedIn(edited, user.from);
  const rows = edited.filter(
    (block) => block.kind === 'row' && textOf(block) !== textOf(user.from.get(block) ?? block),
  );
  if (mine.length + rows.length === 0) return { base, edited, fresh, standing: new Map() };
  const source = align(base, fresh, 'source', rowHeirs);
  // The same words are no agreement where the source took a note or the like out of them.
  const theirs = changedIn(fresh, source.from).filter(
    (block) => wordedBeyond([source.from.get(block) ?? block], [block]).length === 0,
  );
  // A row whose first cell changed is still that row to the user, but a new one to the source.
  const added = new Set(theirs.map((block) => bareWords(textOf(block))));
  const renamed = rows.filter((row) => added.has(bareWords(textOf(row))));
  const { standing, echoed } = echoes([...renamed, ...mine], theirs);
  const superseded = (block: Block): boolean => {
    const [yours, theirs] = [user.to.get(block), source.to.get(block)];
    return Boolean(yours || theirs) && (!yours || echoed.has(yours)) && (!theirs || standing.has(theirs));
  };
  return {
    base: base.filter((block) => !superseded(block)),
    edited: edited.filter((block) => !echoed.has(block)),
    fresh: fresh.filter((block) => !standing.has(block)),
    standing,
  };
}
