// The three-way merge of a paragraph, word by word.
import type { Paragraph, Piece, Place } from '../splitter.ts';
import { common, forEachGap, likeness } from './sequences.ts';
import { excerpt, TOKENS, wordsOf } from './text.ts';

interface Token {
  text: string;
  /** Absent on the break between two paragraphs. */
  place?: Place;
}

/** Tokens `start` to `end` of the base became `tokens`. */
interface Hunk {
  start: number;
  end: number;
  tokens: Token[];
}

interface Side {
  hunks: Hunk[];
  /** The side's own token for each of the base's that it kept. */
  kept: Map<number, Token>;
}

const BREAK = '\u2029';
/** Below this likeness a side was written anew, and the words that it shares are chance. */
const REWRITTEN = 0.4;
/** About three words and their spaces. */
const CONTEXT_TOKENS = 6;
/** Fewer words than this may stand in two sentences by chance. */
const LEAST_CONTEXT_WORDS = 4;
const LONGEST_CONTRAST = 160;

function tokenise(paragraphs: readonly Paragraph[], separator: string): Token[] {
  return paragraphs.flatMap((paragraph, index) => [
    ...(index > 0 ? [{ text: separator }] : []),
    ...[...paragraph.text.matchAll(TOKENS)].map((match) => ({
      text: match[0],
      place: { paragraph, offset: match.index },
    })),
  ]);
}

function spell(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join('');
}

function compare(base: Token[], side: Token[]): Side {
  const pairs = common(
    base.map(({ text }) => text),
    side.map(({ text }) => text),
  );
  const rewritten = likeness(wordsOf(spell(base)), wordsOf(spell(side))) < REWRITTEN;
  const ranges: { start: number; end: number; from: number; to: number }[] = [];
  forEachGap(pairs, [base.length, side.length], ([start, from], [end, to]) => {
    const last = ranges.at(-1);
    // A space between two changed words is no common ground.
    if (last && (rewritten || spell(base.slice(last.end, start)) === ' ')) Object.assign(last, { end, to });
    else ranges.push({ start, end, from, to });
  });
  return {
    hunks: ranges.map(({ start, end, from, to }) => ({ start, end, tokens: side.slice(from, to) })),
    kept: new Map(pairs.map(([x, y]) => [x, side[y] as Token])),
  };
}

function isInsertion({ start, end }: Hunk): boolean {
  return start === end;
}

/** Whether one side's change already holds the other's. */
function covers(hunk: Hunk, other: Hunk): boolean {
  if (hunk.start !== other.start || hunk.end !== other.end) return false;
  const [text, part] = [spell(hunk.tokens), spell(other.tokens)];
  if (text === part) return true;
  const held = wordsOf(part).join(' ');
  return isInsertion(hunk) && held !== '' && ` ${wordsOf(text).join(' ')} `.includes(` ${held} `);
}

function clash(yours: Hunk, theirs: Hunk, base: Token[]): boolean {
  if (isInsertion(yours) && isInsertion(theirs) && yours.start === theirs.start) {
    // Two new sentences can follow each other; two new words in one place may contradict.
    const before = spell(base.slice(Math.max(0, yours.start - 2), yours.start));
    return yours.start > 0 && !/[.!?\n]\s*$/.test(before);
  }
  if (yours.start < theirs.end && theirs.start < yours.end) return true;
  const [first, second] = yours.end === theirs.start ? [yours, theirs] : [theirs, yours];
  return first.end === second.start && fuses(first.tokens.at(-1), second.tokens[0]);
}

function fuses(left: Token | undefined, right: Token | undefined): boolean {
  const joined = `${left?.text}${right?.text}`;
  return left !== undefined && right !== undefined && wordsOf(joined)[0] === joined;
}

/**
 * The pieces of each edited paragraph, or undefined if both sides changed the same words. A side has
 * several paragraphs where the user split or joined them.
 */
export function mergeWords(
  bases: readonly Paragraph[],
  editeds: readonly Paragraph[],
  freshes: readonly Paragraph[],
): Piece[][] | undefined {
  const base = tokenise(bases, ' ');
  const user = compare(base, tokenise(editeds, BREAK));
  const source = compare(base, tokenise(freshes, ' '));
  const paragraphs: Piece[][] = [[]];
  const put = (piece: Piece): void => {
    if (piece.text === BREAK && !piece.edited && !piece.fresh) paragraphs.push([]);
    else paragraphs.at(-1)?.push(piece);
  };
  let position = 0;
  const copyTo = (end: number): void => {
    for (; position < end; position++) {
      const { text, place } = base[position] as Token;
      put({
        text,
        base: place,
        edited: user.kept.get(position)?.place,
        fresh: source.kept.get(position)?.place,
      });
    }
  };
  const apply = (hunk: Hunk, side: 'edited' | 'fresh'): void => {
    copyTo(hunk.start);
    for (const { text, place } of hunk.tokens) put({ text, [side]: place });
    position = hunk.end;
  };
  for (let [u, s] = [0, 0]; u < user.hunks.length || s < source.hunks.length; ) {
    const [yours, theirs] = [user.hunks[u], source.hunks[s]];
    if (yours && theirs && covers(yours, theirs)) s++;
    else if (yours && theirs && clash(yours, theirs, base)) return undefined;
    else if (theirs && (!yours || (theirs.start - yours.start || theirs.end - yours.end) <= 0)) {
      apply(theirs, 'fresh');
      s++;
    } else if (yours) {
      apply(yours, 'edited');
      u++;
    }
  }
  copyTo(base.length);
  return paragraphs;
}

function tokensOf(text: string): Token[] {
  return (text.match(TOKENS) ?? []).map((token) => ({ text: token }));
}

/** Characters `start` to `end` of one text give way to `from` to `to` of another. */
export interface Graft {
  start: number;
  end: number;
  from: number;
  to: number;
}

/** The one place in `other` that has a hunk's old words, with enough of the words around them. */
function placeOf({ start, end }: Hunk, base: Token[], other: Token[]): number | undefined {
  const least = Math.max(2, Math.min(LEAST_CONTEXT_WORDS, wordsOf(spell(base)).length));
  const [place, second] = Array.from({ length: other.length + 1 }, (_, at) => at).filter((at) => {
    const agrees = (index: number): boolean =>
      index in base && base[index]?.text === other[index - start + at]?.text;
    let [first, last] = [start, start];
    while (agrees(last)) last++;
    while (agrees(first - 1)) first--;
    return last >= end && wordsOf(spell(base.slice(first, last))).length >= least;
  });
  return second === undefined ? place : undefined;
}

/** How to make in `other` the changes that turned `was` into `is`, if it has all the words that they touch. */
export function graftsOf(was: string, is: string, other: string): Graft[] | undefined {
  const [base, target] = [tokensOf(was), tokensOf(other)];
  const lengthTo = (tokens: Token[], end: number): number => spell(tokens.slice(0, end)).length;
  const grafts: Graft[] = [];
  let growth = 0;
  for (const hunk of compare(base, tokensOf(is)).hunks) {
    const at = placeOf(hunk, base, target);
    if (at === undefined) return undefined;
    const [start, end] = [lengthTo(target, at), lengthTo(target, at + hunk.end - hunk.start)];
    if (start < (grafts.at(-1)?.end ?? 0)) return undefined;
    const from = lengthTo(base, hunk.start) + growth;
    grafts.push({ start, end, from, to: from + spell(hunk.tokens).length });
    growth += spell(hunk.tokens).length - (end - start);
  }
  return grafts.length > 0 ? grafts : undefined;
}

/** Two texts, shortened for a message. A long one keeps the words that differ, and a few around them. */
export function contrasted(yours: string, theirs: string): [string, string] {
  const isLong = (text: string): boolean => excerpt(text).endsWith('…');
  if (!yours || !theirs || !(isLong(yours) || isLong(theirs))) return [excerpt(yours), excerpt(theirs)];
  const differing = (text: string, other: string): string => {
    const tokens = tokensOf(text);
    const shown = new Set<number>();
    for (const { start, end } of compare(tokens, tokensOf(other)).hunks)
      for (let at = start - CONTEXT_TOKENS; at < end + CONTEXT_TOKENS; at++) shown.add(at);
    const kept = tokens.map(({ text }, at) => (shown.has(at) ? text : '…')).join('');
    return excerpt(shown.size > 0 ? kept.replace(/…+/g, '…') : text, LONGEST_CONTRAST);
  };
  return [differing(yours, theirs), differing(theirs, yours)];
}

/** Two texts as one, with `[-removed-]` and `{+added+}` words. */
export function wordDifference(before: string, after: string): string {
  const base = tokensOf(before);
  let [difference, position] = ['', 0];
  for (const { start, end, tokens: added } of compare(base, tokensOf(after)).hunks) {
    difference += spell(base.slice(position, start));
    if (end > start) difference += `[-${spell(base.slice(start, end))}-]`;
    if (added.length > 0) difference += `{+${spell(added)}+}`;
    position = end;
  }
  return difference + spell(base.slice(position));
}
