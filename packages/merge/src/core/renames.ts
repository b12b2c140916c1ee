// Evidence in their words that two entries are one, for where their symbols are not known.
import type { Block, Paragraph } from '../splitter.ts';
import { chapterOf, type Entry } from './entries.ts';
import { clearPairs, groupBy, likeness, surplus, tally, uniquePairs } from './sequences.ts';
import { paragraphsOf, sayTheSame, wordsOf } from './text.ts';

/** An entry's brief is repeated in a summary or two; a paragraph in more places is boilerplate. */
const RARE = 3;
const MOST_NAMESAKES = 50;
const SAME_ENTRY = 0.6;
const PARTLY_SAME = 0.5;
const NEARLY_SAME = 0.85;
/** A declaration with this many words has parameters enough to tell it from others. */
const TELLING_SIGNATURE = 6;

export function bodyOf({ blocks, level }: Entry): Block[] {
  return level > 0 && (blocks[0] as Paragraph).name === undefined ? blocks.slice(1) : blocks;
}

/** What an entry says, with its own name left out. */
interface Traits {
  words: string[];
  prose: string[];
  /** The prose before the first label, such as "Parameters". */
  description: string[];
  /** Many of these differ only in the name. */
  signature: string;
}

const traits = new WeakMap<Entry, Traits>();

function traitsOf(entry: Entry): Traits {
  const known = traits.get(entry);
  if (known) return known;
  const title = wordsOf(entry.title);
  const name = title.at(-1) ?? '';
  const [prose, signatures] = [new Set<string>(), new Set<string>()];
  const said: string[] = [];
  let description: string[] | undefined;
  for (const { text, level, stock } of paragraphsOf(bodyOf(entry))) {
    if (stock) continue;
    const all = wordsOf(text);
    const words = all.filter((word) => !title.includes(word));
    for (const word of words) said.push(word);
    if (all.includes(name) && !/[.!?]$/.test(text) && (!level || /[(;]/.test(text)))
      signatures.add(words.join(' '));
    else if (all.length > 2) prose.add(words.join(' '));
    else if (/^\p{Lu}[\p{L} ]*:?$/u.test(text)) description ??= [...prose];
  }
  const found = {
    words: said,
    prose: [...prose],
    description: description ?? [...prose],
    signature: [...signatures].join(' '),
  };
  traits.set(entry, found);
  return found;
}

export function resemblance(a: Entry, b: Entry): number {
  return likeness(traitsOf(a).words, traitsOf(b).words);
}

/**
 * Whether two entries describe one thing. What they say of parameters and results is no evidence, as the
 * functions of a family say the same; nor is a likeness of short sentences, which may differ in just the verb.
 */
function describedAlike(a: Entry, b: Entry): boolean {
  const [x, y] = [traitsOf(a).description, traitsOf(b).description];
  const share = likeness(x.flatMap(wordsOf), y.flatMap(wordsOf));
  return (
    x.length + y.length === 0 || share >= (x.some((text) => y.includes(text)) ? PARTLY_SAME : NEARLY_SAME)
  );
}

/** A function never becomes a deleted one. */
export function mayBecome(a: Entry, b: Entry): boolean {
  const isDeleted = ({ blocks }: Entry): boolean =>
    paragraphsOf(blocks).some(({ text }) => /= delete;$/.test(text));
  return !isDeleted(b) || isDeleted(a);
}

/** Pairs that share a heading or a rare paragraph, where each is clearly the other's best. */
export function byContent<E extends Entry>(
  gone: readonly E[],
  added: readonly E[],
  all: readonly E[],
): [E, E][] {
  const uses = tally(all.flatMap((entry) => traitsOf(entry).prose));
  const rare = (entry: E): string[] => traitsOf(entry).prose.filter((text) => (uses.get(text) ?? 0) <= RARE);
  const clues = (entry: E): string[] => [`heading ${entry.title}`, ...rare(entry)];
  const holders = groupBy(
    added.flatMap((entry) => clues(entry).map((clue) => ({ clue, entry }))),
    ({ clue }) => clue,
  );
  const titles = tally(all.map(({ title }) => title));
  const namesakeScore = (a: E, b: E): number => {
    const [x, y] = [traitsOf(a), traitsOf(b)];
    const missing = surplus(rare(a), rare(b)).length;
    const isNear = chapterOf(a).title === chapterOf(b).title || titles.get(a.title) === 1;
    // A namesake that has all of an entry's own words is that entry, however it is laid out now.
    if (rare(a).length > 0 && missing === 0) return resemblance(a, b) + SAME_ENTRY;
    if (isNear && x.signature !== '' && x.signature === y.signature)
      return resemblance(a, b) + 2 * SAME_ENTRY;
    const isReworded =
      likeness(x.description.flatMap(wordsOf), y.description.flatMap(wordsOf)) >= PARTLY_SAME;
    return missing < rare(a).length || (isNear && isReworded) ? resemblance(a, b) : 0;
  };
  const score = (a: E, b: E): number => {
    if (!mayBecome(a, b)) return 0;
    if (a.title === b.title) return namesakeScore(a, b);
    return describedAlike(a, b) ? resemblance(a, b) : 0;
  };
  const candidates = gone.flatMap((a) => {
    const groups = clues(a).map((clue) => holders.get(clue) ?? []);
    const found = groups.filter((group) => group.length <= MOST_NAMESAKES).flat();
    return [...new Set(found.map(({ entry }) => entry))]
      .filter((b) => (a.level === 0) === (b.level === 0))
      .map((b) => ({ a, b, score: score(a, b) }));
  });
  return clearPairs(candidates, SAME_ENTRY);
}

/** Whether an entry's opening words are gone from its namesake. */
export function areStrangers(a: Entry, b: Entry): boolean {
  if (a.level === 0 || sayTheSame(a.blocks, b.blocks)) return false;
  const [brief] = traitsOf(a).prose;
  return brief !== undefined && !traitsOf(b).prose.includes(brief);
}

/**
 * The pairs of namesakes whose name has passed to another function: they open with different words, and one
 * of them is, but for its name, the very same as an entry of the other version that has no better match.
 */
export function falseNamesakes<E extends Entry>(
  pairs: Iterable<[E, E]>,
  gone: readonly E[],
  added: readonly E[],
): [E, E][] {
  const strangers = [...pairs].filter(([a, b]) => areStrangers(a, b));
  if (strangers.length === 0) return [];
  const whole = (entry: E): string => [traitsOf(entry).signature, ...traitsOf(entry).prose].join('\n');
  const heirs = tally([...strangers.map(([, b]) => b), ...added].map(whole));
  const origins = tally([...strangers.map(([a]) => a), ...gone].map(whole));
  return strangers.filter(([a, b]) => heirs.get(whole(a)) === 1 || origins.get(whole(b)) === 1);
}

/**
 * Pairs with one declaration but for the name. It must be unlike every other, or else the two must say
 * the same and stand alone between the same neighbours, which `place` names.
 */
export function bySignature<E extends Entry>(
  gone: readonly E[],
  added: readonly E[],
  all: readonly E[],
  place: (entry: E) => string | undefined,
): [E, E][] {
  const signature = (entry: E): string | undefined => traitsOf(entry).signature || undefined;
  const uses = tally(all.flatMap((entry) => signature(entry) ?? []));
  const telling = (entry: E): boolean =>
    uses.get(signature(entry) ?? '') === 1 && wordsOf(signature(entry) ?? '').length >= TELLING_SIGNATURE;
  const agree = (a: E, b: E): boolean => traitsOf(a).prose.join('\n') === traitsOf(b).prose.join('\n');
  const neighbours = new Map(uniquePairs(gone, added, place));
  const alike = [...neighbours].filter(
    ([a, b]) => traitsOf(a).prose.length > 0 && signature(a) && signature(a) === signature(b) && agree(a, b),
  );
  const taken = new Set(alike.flat());
  const distinct = uniquePairs(gone, added, signature).filter(([a, b]) => {
    const prose = (entry: E): string[] => wordsOf(traitsOf(entry).prose.join(' '));
    const confirmed = agree(a, b) || (neighbours.get(a) === b && likeness(prose(a), prose(b)) >= SAME_ENTRY);
    return telling(a) && confirmed && !taken.has(a) && !taken.has(b);
  });
  return [...alike, ...distinct].filter(([a, b]) => mayBecome(a, b));
}
