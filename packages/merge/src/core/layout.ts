// Decides where each entry goes: where the user has it, unless only the source moved it.
import type { Entry, Matching } from './entries.ts';
import { groupBy, rising } from './sequences.ts';

/** One entry in its three versions, any of which it may lack. */
export interface Trio<E> {
  base?: E;
  edited?: E;
  fresh?: E;
}

/** The base's entries that a version has in another file, or out of order. */
function movedIn<E extends Entry>(base: readonly E[], { to }: Matching<E>): Set<E | undefined> {
  const inFile = base.filter((entry) => to.get(entry)?.path === entry.path);
  const steady = new Set(
    [...groupBy(inFile, ({ path }) => path).values()].flatMap((entries) =>
      rising(entries, (entry) => (entry.level === 0 ? -1 : (to.get(entry) as E).start)),
    ),
  );
  return new Set(base.filter((entry) => to.has(entry) && !steady.has(entry)));
}

export class Layout<E extends Entry> {
  /** Entries that are new or have moved, by the edited entry that they follow. */
  readonly arrivals = new Map<E, Trio<E>[]>();
  readonly departed = new Set<Entry | undefined>();
  /** New entries in a chapter or file that the user deleted. */
  readonly unwanted: E[] = [];
  private readonly trios: Map<Entry | undefined, Trio<E>>;
  private readonly next = new Map<E, E | undefined>();
  private readonly byUser: Set<E | undefined>;
  private readonly bySource: Set<E | undefined>;

  /** `trios` gives the trio of each edited and fresh entry. */
  constructor(
    entries: { base: readonly E[]; edited: readonly E[]; fresh: readonly E[] },
    matchings: { user: Matching<E>; source: Matching<E> },
    trios: Map<Entry | undefined, Trio<E>>,
  ) {
    this.trios = trios;
    this.byUser = movedIn(entries.base, matchings.user);
    this.bySource = movedIn(entries.base, matchings.source);
    for (const [index, entry] of entries.edited.entries()) this.next.set(entry, entries.edited[index + 1]);
    const tops = new Map(entries.edited.filter(({ level }) => level === 0).map((top) => [top.path, top]));
    for (const [path, fresh] of groupBy(entries.fresh, (entry) => entry.path))
      this.place(fresh, tops.get(path));
  }

  private place(entries: E[], top: E | undefined): void {
    let host = top;
    let afterDeleted = false;
    for (const fresh of entries) {
      const trio = this.trios.get(fresh) as Trio<E>;
      const { base, edited } = trio;
      const parent = this.trios.get(fresh.parent);
      if (base && !edited) {
        afterDeleted = true;
      } else if (!edited && (!host || (afterDeleted && parent && !parent.edited))) {
        this.unwanted.push(fresh);
      } else if (host && (!edited || (this.bySource.has(base) && !this.byUser.has(base)))) {
        host = this.pastOwnEntries(host, fresh.level);
        this.arrive(host, trio);
        afterDeleted = false;
      } else {
        // New entries follow a chapter that the user moved, but not one entry taken out of its chapter.
        const withChapter = this.byUser.has(parent?.base) || fresh.level === 1;
        if (edited?.path === fresh.path && (!this.byUser.has(base) || withChapter)) host = edited;
        afterDeleted = false;
      }
    }
  }

  private ownAfter(entry: E): E | undefined {
    const next = this.next.get(entry);
    const trio = this.trios.get(next);
    return next?.level && !trio?.base && !trio?.fresh ? next : undefined;
  }

  /** A new chapter must not take over the sections that the user wrote at the end of the one before. */
  private pastOwnEntries(host: E, level: number): E {
    let last = host;
    for (let own = this.ownAfter(last); own && own.level > level; own = this.ownAfter(last)) last = own;
    return last;
  }

  private arrive(host: E, trio: Trio<E>): void {
    const list = this.arrivals.get(host) ?? [];
    this.arrivals.set(host, list);
    list.push(trio);
    if (!trio.edited) return;
    this.departed.add(trio.edited);
    for (
      let own = this.ownAfter(trio.edited);
      own && this.departed.has(own.parent);
      own = this.ownAfter(own)
    ) {
      this.departed.add(own);
      list.push({ edited: own });
    }
  }
}
