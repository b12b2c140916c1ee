// The objects that hold words of their own: notes, comments, text boxes and the results of fields.
import { type Block, OBJECT, type Piece } from '../splitter.ts';
import { surplus } from './sequences.ts';
import { paragraphsOf, textOfAll } from './text.ts';

const WORDED = /^(?:footnote|endnote|comment|drawing|field \w+) \S/;
const DRAWN = /^(?:picture|drawing) /;

function objectsIn(blocks: readonly Block[]): string[] {
  return paragraphsOf(blocks).flatMap(({ objects = [] }) => objects);
}

export function wordedIn(blocks: readonly Block[]): string[] {
  return objectsIn(blocks).filter((name) => WORDED.test(name));
}

/** Those of some blocks that others lack. */
export function wordedBeyond(blocks: readonly Block[], others: readonly Block[]): string[] {
  return surplus(wordedIn(blocks), wordedIn(others));
}

/** What each side has in the place of an object that both changed. A paragraph's text does not show that. */
export function rivalObjects(
  ...versions: [base: readonly Block[], edited: readonly Block[], fresh: readonly Block[]]
): [yours: string, theirs: string] | undefined {
  const [base = [], yours = [], theirs = []] = versions.map(objectsIn);
  const gone = base.filter((name) => !yours.includes(name) && !theirs.includes(name));
  const [mine, other] = [surplus(yours, [...base, ...theirs]), surplus(theirs, [...base, ...yours])];
  const worded = (names: string[]): string => names.filter((name) => WORDED.test(name)).join('; ');
  if (worded(gone) && worded([...mine, ...other])) return [worded(mine), worded(other)];
  return gone.length > 0 && other.length > 0 ? ['your own picture', 'another picture'] : undefined;
}

/** Whether the source took out a picture or text box that the user changed. To the words, it is the same character. */
export function dropsChangedObject(
  merged: Piece[][],
  base: readonly Block[],
  edited: readonly Block[],
): boolean {
  const count = (text: string): number => text.split(OBJECT).length - 1;
  const kept = merged.flat().reduce((sum, piece) => sum + (piece.edited ? count(piece.text) : 0), 0);
  if (kept === count(textOfAll(edited))) return false;
  const drawnIn = (blocks: readonly Block[]): string[] =>
    objectsIn(blocks).filter((name) => DRAWN.test(name));
  const [old, yours] = [drawnIn(base), drawnIn(edited)];
  return surplus(old, yours).length > 0 && surplus(yours, old).length > 0;
}
