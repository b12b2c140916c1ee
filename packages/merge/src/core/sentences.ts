// An edit follows a sentence that the source moved within its entry, as from a list into a table. The new
// place may lie inside a block that was adopted whole, so the edit is made afterwards, in the merged file.
import type { Block, Document, Paragraph, Piece, Splitter } from '../splitter.ts';
import { writtenIn } from './blocks.ts';
import { type Entry, entriesOf } from './entries.ts';
import { MarkedFile } from './marks.ts';
import { isNote } from './notes.ts';
import { isMark, levelOf, paragraphsOf } from './text.ts';
import { type Graft, graftsOf } from './words.ts';

export interface MovedSentence {
  /** The text of the user's paragraph, and that of the source's new one. */
  yours: string;
  theirs: string;
  grafts: Graft[];
  /** The blocks of the fresh entry. */
  generated: readonly Block[];
}

/** Where the one new paragraph of an entry has all the words that the user changed in another. */
export function movedSentence(
  was: Paragraph,
  is: Paragraph,
  base: Entry,
  fresh: Entry,
): MovedSentence | undefined {
  if (levelOf(is) || is.objects?.length) return undefined;
  const [found, second] = writtenIn(base.blocks, fresh.blocks).flatMap(({ text }) => {
    const grafts = graftsOf(was.text, is.text, text);
    return grafts ? { yours: is.text, theirs: text, grafts, generated: fresh.blocks } : [];
  });
  return second ? undefined : found;
}

/** The user's paragraph, the mark that it got, and the paragraph that has its sentence now. */
function partsIn(
  entry: Entry,
  { yours, theirs }: MovedSentence,
): Record<'mine' | 'mark' | 'home', Paragraph> | undefined {
  const paragraphs = paragraphsOf(entry.blocks);
  const having = (text: string): Paragraph[] => paragraphs.filter((one) => one.text === text && !isMark(one));
  const [[mine, ...copies], [home, ...rivals]] = [having(yours), having(theirs)];
  if (!mine || !home || copies.length + rivals.length > 0) return undefined;
  const after = paragraphs.slice(paragraphs.indexOf(mine) + 1);
  const mark = after.find(isMark);
  return mark && (isNote(mark) || mark === after[0]) ? { mine, mark, home } : undefined;
}

function grafted(home: Paragraph, mine: Paragraph, grafts: readonly Graft[]): Piece[] {
  const kept = (start: number, end?: number): Piece => ({
    text: home.text.slice(start, end),
    edited: { paragraph: home, offset: start },
  });
  const pieces = grafts.flatMap(({ start, from, to }, index) => [
    kept(grafts[index - 1]?.end ?? 0, start),
    { text: mine.text.slice(from, to), fresh: { paragraph: mine, offset: from } },
  ]);
  return [...pieces, kept(grafts.at(-1)?.end ?? 0)].filter(({ text }) => text !== '');
}

/** Gives the file, and the text that each sentence which was followed now stands in. */
export function followSentences<D extends Document>(
  splitter: Splitter<D>,
  content: Uint8Array,
  sentences: readonly MovedSentence[],
): { content: Uint8Array; followed: Map<MovedSentence, string> } {
  const file = splitter.split(content);
  const marked = new MarkedFile(splitter, file);
  const entries = entriesOf('', file).filter(({ blocks }) => paragraphsOf(blocks).some(isMark));
  const [followed, taken] = [new Map<MovedSentence, string>(), new Set<Paragraph>()];
  for (const sentence of sentences) {
    const entry = entries.find((one) => partsIn(one, sentence));
    const parts = entry && partsIn(entry, sentence);
    if (!parts || taken.has(parts.home) || taken.has(parts.mark)) continue;
    const { mine, mark, home } = parts;
    const pieces = grafted(home, mine, sentence.grafts);
    taken.add(home).add(mark);
    marked.settle(mark, 'source', entry.blocks, sentence.generated);
    marked.rewrite(home, pieces);
    followed.set(sentence, pieces.map(({ text }) => text).join(''));
  }
  return { content: followed.size > 0 ? marked.finish() : content, followed };
}
