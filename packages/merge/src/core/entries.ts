// Cuts files at their headings, and finds which entry of one version each entry of another became.
import type { Block, Document, Paragraph, Span } from '../splitter.ts';
import { bodyOf, byContent, bySignature, falseNamesakes, resemblance } from './renames.ts';
import { groupBy, likeness, surplus, uniquePairs } from './sequences.ts';
import { isMark, levelOf, textOf, textOfAll, wordsOf } from './text.ts';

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

export function entriesIn<D extends Document>(files: ReadonlyMap<string, D>): Entry<D>[] {
  return [...files].flatMap(([path, file]) => entriesOf(path, file));
}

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
    const doubted = guess ? falseNamesakes(this.to, this.a, this.b) : [];
    this.release(doubted);
    const unsettled = (): boolean => guess && this.a.length > 0 && this.b.length > 0;
    if (unsettled()) this.take(byContent(this.a, this.b, a));
    this.take(doubted.filter(([x, y]) => !this.to.has(x) && !this.from.has(y)));
    if (unsettled()) this.take(bySignature(this.a, this.b, a, this.gaps(a, b)));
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

  private release(pairs: [E, E][]): void {
    for (const [a, b] of pairs) {
      this.to.delete(a);
      this.from.delete(b);
      this.a.push(a);
      this.b.push(b);
    }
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

  /** Names the gap between matched entries that an unmatched one stands in. */
  private gaps(a: readonly E[], b: readonly E[]): (entry: E) => string | undefined {
    const numbers = new Map<E | undefined, number>();
    for (const [index, [x, y]] of [...this.to].entries()) numbers.set(x, index).set(y, index);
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

  private underMatchedParents(): void {
    const numbers = new Map<Entry | undefined, number>();
    for (const [index, [a, b]] of [...this.to].entries()) numbers.set(a, index).set(b, index);
    this.byKey(({ parent, title }) => (numbers.has(parent) ? `${numbers.get(parent)} ${title}` : undefined));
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

export function matchVersions<E extends Entry>(base: E[], found: E[], fresh: E[]): Matches<E> {
  const [user, source] = [new Matching(base, found), new Matching(base, fresh)];
  const twins = new Matching(
    found.filter((entry) => !user.from.has(entry)),
    fresh.filter((entry) => !source.from.has(entry)),
    false,
  );
  const originOf = (entry: E): E | undefined => user.from.get(entry) ?? twins.to.get(entry);
  return { user, source, twins, edited: foldOwnHeadings(found, originOf, source) };
}

/**
 * Makes the user's own headings part of the entry that they were written in: those below its level, and
 * those that some of its text now follows or that the source now has in it. Gives the entries that remain.
 */
function foldOwnHeadings<E extends Entry>(
  edited: readonly E[],
  originOf: (entry: E) => E | undefined,
  source: Matching<E>,
): E[] {
  const entries: E[] = [];
  for (const entry of edited) {
    const host = entries.at(-1);
    const base = host && originOf(host);
    const own = host && base && entry.level > 0 && !originOf(entry);
    if (own && [base, source.to.get(base)].some((version) => version && belongsTo(entry, host, version))) {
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
