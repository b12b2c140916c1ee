// Cuts files at their headings, and finds which entry of one version each entry of another became.
import type { Block, Document, Paragraph, Span } from '../splitter.ts';
import { groupBy, likeness, surplus, tally, uniquePairs } from './sequences.ts';
import { isMark, levelOf, paragraphsOf, textOf, textOfAll, wordsOf } from './text.ts';

/** A heading and what follows it, up to the next heading. What precedes the first is an entry of level 0. */
export interface Entry<D extends Document = Document> extends Span {
  path: string;
  file: D;
  level: number;
  title: string;
  anchor: string | undefined;
  parent: Entry<D> | undefined;
  blocks: Block[];
}

export function entriesOf<D extends Document>(path: string, file: D): Entry<D>[] {
  const { start } = file.body;
  let entry: Entry<D> = {
    path,
    file,
    level: 0,
    title: '',
    anchor: path,
    parent: undefined,
    blocks: [],
    start,
    end: start,
  };
  const entries = [entry];
  for (const block of file.blocks) {
    const level = levelOf(block);
    if (level) {
      let parent = entry;
      while (parent.parent && parent.level >= level) parent = parent.parent;
      const { text, name: title = text, anchor, start, end } = block as Paragraph;
      entry = { path, file, level, title, anchor, parent, blocks: [], start, end };
      entries.push(entry);
    }
    entry.blocks.push(block);
    entry.end = block.end;
  }
  return entries;
}

function bodyOf({ blocks, level }: Entry): Block[] {
  return level > 0 && (blocks[0] as Paragraph).name === undefined ? blocks.slice(1) : blocks;
}

function resemblance(a: Entry, b: Entry): number {
  const words = (entry: Entry): string[] => {
    const name = new Set(wordsOf(entry.title));
    return wordsOf(textOfAll(bodyOf(entry))).filter((word) => !name.has(word));
  };
  return likeness(words(a), words(b));
}

/** Paragraphs that say something of their own. A signature does not: many differ only in the name. */
function evidenceOf(entry: Entry): string[] {
  const name = wordsOf(entry.title).at(-1) ?? '';
  const texts = paragraphsOf(bodyOf(entry)).map(({ text }) => text);
  return [...new Set(texts)].filter((text) => {
    const words = wordsOf(text);
    return words.length > 2 && !(words.includes(name) && !/[.!?]$/.test(text));
  });
}

/** An entry's brief is repeated in a summary or two; a paragraph in more places is boilerplate. */
const RARE = 3;
const MOST_NAMESAKES = 50;
const SAME_ENTRY = 0.6;
const CLEAR_LEAD = 0.05;

export class Matching<E extends Entry> {
  readonly to = new Map<E, E>();
  readonly from = new Map<E, E>();
  private a: E[];
  private b: E[];

  /** With `guess` off, only an anchor or a heading makes a match. */
  constructor(a: readonly E[], b: readonly E[], guess = true) {
    this.a = [...a];
    this.b = [...b];
    const place = (entry: E): string | undefined =>
      entry.parent && `${entry.parent.title || entry.path}\n${entry.title}`;
    this.byKey((entry) => entry.anchor && `${entry.anchor}\n${entry.title}`);
    this.byKey((entry) => entry.parent && `${place(entry)}\n${textOfAll(entry.blocks)}`, true);
    this.byKey(place);
    this.byAnchor();
    if (guess && this.a.length > 0 && this.b.length > 0) this.byContent(a);
    this.underMatchedParents();
  }

  private take(pairs: [E, E][]): void {
    for (const [a, b] of pairs) {
      this.to.set(a, b);
      this.from.set(b, a);
    }
    this.a = this.a.filter((entry) => !this.to.has(entry));
    this.b = this.b.filter((entry) => !this.from.has(entry));
  }

  /** Entries that are `interchangeable` pair off in order; otherwise a key must be unique. */
  private byKey(key: (entry: E) => string | undefined, interchangeable = false): void {
    if (!interchangeable) {
      this.take(uniquePairs(this.a, this.b, key));
      return;
    }
    const others = groupBy(this.b, key);
    this.take(
      [...groupBy(this.a, key)].flatMap(([name, group]) =>
        (others.get(name) ?? []).slice(0, group.length).map((b, index): [E, E] => [group[index] as E, b]),
      ),
    );
  }

  private byAnchor(): void {
    const confirmed = ([a, b]: [E, E]): boolean =>
      resemblance(a, b) >= 0.3 ||
      likeness(wordsOf(a.title), wordsOf(b.title)) >= 0.3 ||
      bodyOf(a).length + bodyOf(b).length === 0;
    this.take(uniquePairs(this.a, this.b, (entry) => entry.anchor).filter(confirmed));
  }

  /** Renamed, moved and overloaded entries: each of the two must be clearly the other's best. */
  private byContent(all: readonly E[]): void {
    const uses = tally(all.flatMap(evidenceOf));
    const clues = (entry: E): string[] => [
      `heading ${entry.title}`,
      ...evidenceOf(entry).filter((text) => (uses.get(text) ?? 0) <= RARE),
    ];
    const holders = groupBy(
      this.b.flatMap((entry) => clues(entry).map((clue) => ({ clue, entry }))),
      ({ clue }) => clue,
    );
    const candidates = this.a.flatMap((a) => {
      const groups = clues(a).map((clue) => holders.get(clue) ?? []);
      const found = groups.filter((group) => group.length <= MOST_NAMESAKES).flat();
      return [...new Set(found.map(({ entry }) => entry))]
        .filter((b) => (a.level === 0) === (b.level === 0))
        .map((b) => ({ a, b, score: resemblance(a, b) }));
    });
    candidates.sort((p, q) => q.score - p.score);
    const [ofA, ofB] = [groupBy(candidates, ({ a }) => a), groupBy(candidates, ({ b }) => b)];
    const clear = candidates.filter(
      (candidate) =>
        candidate.score >= SAME_ENTRY &&
        [ofA.get(candidate.a), ofB.get(candidate.b)].every(
          (rivals) => rivals?.[0] === candidate && candidate.score - (rivals[1]?.score ?? 0) >= CLEAR_LEAD,
        ),
    );
    this.take(clear.map(({ a, b }) => [a, b]));
  }

  private underMatchedParents(): void {
    const numbers = new Map<Entry | undefined, number>();
    for (const [index, [a, b]] of [...this.to].entries()) numbers.set(a, index).set(b, index);
    this.byKey(({ parent, title }) => (numbers.has(parent) ? `${numbers.get(parent)} ${title}` : undefined));
  }
}

/**
 * Makes the user's own headings part of the entry that they were written in: those below its level, and
 * those that some of its text now follows. Gives the entries that remain.
 */
export function foldOwnHeadings<E extends Entry>(
  edited: readonly E[],
  isKnown: (entry: E) => boolean,
  baseOf: (entry: E) => E | undefined,
): E[] {
  const entries: E[] = [];
  for (const entry of edited) {
    const host = entries.at(-1);
    const base = host && baseOf(host);
    if (host && base && entry.level > 0 && !isKnown(entry) && belongsTo(entry, host, base)) {
      for (const block of entry.blocks) host.blocks.push(block);
      host.end = entry.end;
    } else {
      entries.push(entry);
    }
  }
  return entries;
}

function belongsTo(entry: Entry, host: Entry, base: Entry): boolean {
  if (entry.blocks.some(isMark) && entry.anchor) return false;
  if (host.level > 0 && entry.level > host.level) return true;
  const missing = new Set(surplus(base.blocks.map(textOf), host.blocks.map(textOf)));
  return entry.blocks.map(textOf).some((text) => text !== '' && missing.has(text));
}
