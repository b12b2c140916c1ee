// Finds which entry of one version each entry of another became.
import type { Entry } from './entries.ts';
import { isNoted } from './notes.ts';
import { bodyOf, byContent, bySignature, falseNamesakes, mayBecome, resemblance } from './renames.ts';
import { groupBy, likeness, surplus, tally, uniquePairs } from './sequences.ts';
import { isMark, textOf, textOfAll, wordsOf } from './text.ts';

function placeOf({ parent, path, title }: Entry): string | undefined {
  return parent && `${parent.title || path}\n${title}`;
}

function anchorAndTitle({ anchor, title }: Entry): string | undefined {
  return anchor && `${anchor}\n${title}`;
}

/** The places that several entries have, as overloads do. */
function sharedPlaces(...versions: (readonly Entry[])[]): Set<string | undefined> {
  const counts = versions.flatMap((entries) => [...tally(entries.flatMap((entry) => placeOf(entry) ?? []))]);
  return new Set(counts.flatMap(([place, count]) => (count > 1 ? place : [])));
}

export class Matching<E extends Entry> {
  readonly to = new Map<E, E>();
  readonly from = new Map<E, E>();
  /** The entries of each version that are still free. */
  private a: E[];
  private b: E[];

  /** From a base to a fresh manual. What the symbols say in `heirs` is final. */
  static ofSource<E extends Entry>(
    base: readonly E[],
    fresh: readonly E[],
    heirs: ReadonlyMap<E, E | undefined> = new Map(),
  ): Matching<E> {
    const matching = new Matching(
      base.filter((entry) => !heirs.has(entry)),
      fresh,
    );
    matching.take([...heirs].flatMap(([a, b]): [E, E][] => (b ? [[a, b]] : [])));
    // That one overload is left over on each side does not make the two the same.
    const overloaded = sharedPlaces(base, fresh);
    const isSingle = (entry: E): boolean => !overloaded.has(placeOf(entry));
    matching.underMatchedParents(isSingle);
    matching.byHeadings(isSingle);
    const deleted = [...matching.to].filter(([a, b]) => !heirs.has(a) && !mayBecome(a, b));
    matching.release(deleted);
    matching.byWords(base, fresh, heirs);
    matching.underMatchedParents(isSingle);
    return matching;
  }

  /** From a file to what a person made of it. */
  static ofEdits<E extends Entry>(base: readonly E[], edited: readonly E[]): Matching<E> {
    // An orphan must not take the place of a namesake that the source has now.
    const orphans = new Set(base.some(isNoted) ? [] : edited.filter(isNoted));
    const matching = new Matching(
      base,
      edited.filter((entry) => !orphans.has(entry)),
    );
    matching.byHeadings();
    matching.byWords(base, edited);
    matching.underMatchedParents();
    matching.b = [...orphans].filter(({ blocks }) => blocks.length > 1);
    matching.byKey((entry) => anchorAndTitle(entry) ?? placeOf(entry));
    return matching;
  }

  /** Only an anchor or a heading makes a match. `all` are the entries that `fresh` was taken from. */
  static ofHeadings<E extends Entry>(edited: readonly E[], fresh: readonly E[], all = fresh): Matching<E> {
    const matching = new Matching(edited, fresh);
    const overloaded = sharedPlaces(all);
    const isSure = (entry: E): boolean => !isNoted(entry) || !overloaded.has(placeOf(entry));
    matching.byHeadings(isSure);
    matching.underMatchedParents(isSure);
    return matching;
  }

  private constructor(a: readonly E[], b: readonly E[]) {
    this.a = [...a];
    this.b = [...b];
  }

  /** `isPlaced` tells the entries whose place is enough to know them by. */
  private byHeadings(isPlaced = (_: E): boolean => true): void {
    this.byKey(anchorAndTitle);
    this.inOrder((entry) => entry.parent && `${placeOf(entry)}\n${textOfAll(entry.blocks)}`);
    this.byKey((entry) => (isPlaced(entry) ? placeOf(entry) : undefined));
    const confirmed = ([a, b]: [E, E]): boolean =>
      resemblance(a, b) >= 0.3 ||
      likeness(wordsOf(a.title), wordsOf(b.title)) >= 0.3 ||
      bodyOf(a).length + bodyOf(b).length === 0;
    this.take(uniquePairs(this.a, this.b, (entry) => entry.anchor).filter(confirmed));
  }

  private byWords(a: readonly E[], b: readonly E[], settled: ReadonlyMap<E, unknown> = new Map()): void {
    const open = [...this.to].filter(([entry]) => !settled.has(entry));
    const doubted = falseNamesakes(open, this.a, this.b);
    this.release(doubted);
    const isOpen = (): boolean => this.a.length > 0 && this.b.length > 0;
    if (isOpen()) this.take(byContent(this.a, this.b, a));
    this.take(doubted.filter(([x, y]) => !this.to.has(x) && !this.from.has(y)));
    if (isOpen()) this.take(bySignature(this.a, this.b, a, this.gaps(a, b)));
  }

  private take(pairs: [E, E][]): void {
    for (const [a, b] of pairs) {
      this.to.set(a, b);
      this.from.set(b, a);
    }
    this.a = this.a.filter((entry) => !this.to.has(entry));
    this.b = this.b.filter((entry) => !this.from.has(entry));
  }

  private release(pairs: [E, E][]): void {
    for (const [a, b] of pairs) {
      this.to.delete(a);
      this.from.delete(b);
      this.a.push(a);
      this.b.push(b);
    }
  }

  private byKey(key: (entry: E) => string | undefined): void {
    this.take(uniquePairs(this.a, this.b, key));
  }

  /** Entries with one key are interchangeable, and pair off in order. */
  private inOrder(key: (entry: E) => string | undefined): void {
    const others = groupBy(this.b, key);
    this.take(
      [...groupBy(this.a, key)].flatMap(([name, group]) =>
        (others.get(name) ?? []).slice(0, group.length).map((b, index): [E, E] => [group[index] as E, b]),
      ),
    );
  }

  /** One number for the two entries of each pair. */
  private numbers(): Map<Entry | undefined, number> {
    const numbers = new Map<Entry | undefined, number>();
    for (const [index, [a, b]] of [...this.to].entries()) numbers.set(a, index).set(b, index);
    return numbers;
  }

  /** Names the gap between matched entries that an unmatched one stands in. */
  private gaps(a: readonly E[], b: readonly E[]): (entry: E) => string | undefined {
    const numbers = this.numbers();
    const gaps = new Map<E, string>();
    for (const entries of [a, b])
      for (const [index, entry] of entries.entries()) {
        const [before, after] = [entries[index - 1], entries[index + 1]];
        const last = !after || after.path !== entry.path;
        if (numbers.has(before) && (last || numbers.has(after)))
          gaps.set(entry, `${numbers.get(before)} ${last ? '' : numbers.get(after)}`);
      }
    return (entry) => gaps.get(entry);
  }

  private underMatchedParents(isPlaced = (_: E): boolean => true): void {
    const numbers = this.numbers();
    this.byKey((entry) =>
      numbers.has(entry.parent) && isPlaced(entry)
        ? `${numbers.get(entry.parent)} ${entry.title}`
        : undefined,
    );
  }
}

export interface Matches<E extends Entry> {
  /** From the base to the edited entries, and to the fresh ones. */
  user: Matching<E>;
  source: Matching<E>;
  /** From the edited to the fresh entries that both sides added. */
  twins: Matching<E>;
  /** The edited entries that remain when the user's own headings are folded in. */
  edited: E[];
}

export function matchVersions<E extends Entry>(
  base: E[],
  found: E[],
  fresh: E[],
  heirs?: ReadonlyMap<E, E | undefined>,
  mayBeGenerated?: (entry: E) => boolean,
): Matches<E> {
  const [user, source] = [Matching.ofEdits(base, found), Matching.ofSource(base, fresh, heirs)];
  const twins = Matching.ofHeadings(
    found.filter((entry) => !user.from.has(entry)),
    fresh.filter((entry) => !source.from.has(entry)),
    fresh,
  );
  const originOf = (entry: E): E | undefined => user.from.get(entry) ?? twins.to.get(entry);
  return {
    user,
    source,
    twins,
    edited: foldOwnHeadings(found, originOf, (entry) => source.to.get(entry), mayBeGenerated),
  };
}

/**
 * Makes the user's own headings part of the entry that they were written in: those below its level, and
 * those that some of its text now follows or that the source now has in it. Gives the entries that remain.
 */
export function foldOwnHeadings<E extends Entry>(
  edited: readonly E[],
  originOf: (entry: E) => E | undefined,
  heirOf: (entry: E) => E | undefined = () => undefined,
  mayBeGenerated: (entry: E) => boolean = () => false,
): E[] {
  const entries: E[] = [];
  const holders = new Set<Entry | undefined>(edited.filter(isNoted).map(({ parent }) => parent));
  for (const entry of edited) {
    const host = entries.at(-1);
    const base = host && originOf(host);
    const own = host && base && entry.level > 0 && !originOf(entry) && !isNoted(entry) && !holders.has(entry);
    const isOrphan = own && entry.anchor && entry.blocks.some(isMark);
    const isInside = own && host.level > 0 && entry.level > host.level && !mayBeGenerated(entry);
    if (
      own &&
      !isOrphan &&
      (isInside || [base, heirOf(base)].some((version) => version && continues(entry, host, version)))
    ) {
      for (const block of entry.blocks) host.blocks.push(block);
      host.end = entry.end;
    } else {
      entries.push(entry);
    }
  }
  return entries;
}

/** Whether an entry has text that its host's origin has and the host lacks. */
function continues(entry: Entry, host: Entry, base: Entry): boolean {
  const missing = new Set(surplus(base.blocks.map(textOf), host.blocks.map(textOf)));
  return entry.blocks.map(textOf).some((text) => text !== '' && missing.has(text));
}
