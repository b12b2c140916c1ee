// Decides where each entry goes: where the user has it, unless only the source moved it.
import type { Entry } from './entries.ts';
import { type Slot, withFloating } from './floating.ts';
import type { Matching } from './matching.ts';
import { isKeptHeading, isNoted } from './notes.ts';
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
  private readonly byUser: Set<E | undefined>;
  private readonly bySource: Set<E | undefined>;

  /** `trios` gives the trio of each edited and fresh entry. Nothing is left of those that are `gone`. */
  constructor(
    entries: { base: readonly E[]; edited: readonly E[]; fresh: readonly E[] },
    matchings: { user: Matching<E>; source: Matching<E> },
    trios: Map<Entry | undefined, Trio<E>>,
    gone: ReadonlySet<Entry>,
  ) {
    this.trios = trios;
    this.byUser = movedIn(entries.base, matchings.user);
    this.bySource = movedIn(entries.base, matchings.source);
    const tops = new Map(entries.edited.filter(({ level }) => level === 0).map((top) => [top.path, top]));
    for (const [path, fresh] of groupBy(entries.fresh, (entry) => entry.path))
      this.place(fresh, tops.get(path));
    this.float(entries.edited, gone);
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
      } else if (
        host &&
        (!edited || this.isStray(trio, parent) || (this.bySource.has(base) && !this.byUser.has(base)))
      ) {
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

  /** Whether an entry that the source has again was left under another heading than the source gives it. */
  private isStray({ base, edited }: Trio<E>, home: Trio<E> | undefined): boolean {
    if (base || !edited?.parent || edited.parent === home?.edited) return false;
    return (
      isNoted(edited) ||
      isKeptHeading(edited.parent) ||
      (edited.anchor !== undefined && home?.base !== undefined)
    );
  }

  private arrive(host: E, trio: Trio<E>): void {
    const list = this.arrivals.get(host) ?? [];
    this.arrivals.set(host, list);
    list.push(trio);
    if (trio.edited) this.departed.add(trio.edited);
  }

  /** The entries that the source does not have, less those under which the user put one that it has. */
  private floatingIn(edited: readonly E[], gone: ReadonlySet<Entry>): Map<Entry | undefined, Trio<E>> {
    const floating = new Map<Entry | undefined, Trio<E>>();
    for (const entry of edited) {
      const trio = this.trios.get(entry);
      if (entry.level > 0 && trio && !trio.fresh && !gone.has(entry)) floating.set(entry, trio);
      if (!trio?.fresh || this.departed.has(entry)) continue;
      for (let above = entry.parent; above; above = above.parent)
        if (!floating.get(above)?.base || this.byUser.has(trio.base)) floating.delete(above);
    }
    return floating;
  }

  /** A new chapter must not take over an orphan, or a section that the user wrote, at the end of the one before. */
  private float(edited: readonly E[], gone: ReadonlySet<Entry>): void {
    const floating = this.floatingIn(edited, gone);
    if (floating.size === 0) return;
    const slotOf = (trio: Trio<E>, fixed: boolean): Slot<E> => {
      const { base, edited, fresh } = trio;
      const isRegraded = base && fresh && base.level !== fresh.level;
      return { trio, fixed, level: ((isRegraded ? fresh : edited) ?? (fresh as E)).level };
    };
    const settled = edited.flatMap((entry) => {
      const stays =
        entry.level === 0 || !(floating.has(entry) || gone.has(entry) || this.departed.has(entry));
      const arrivals = (this.arrivals.get(entry) ?? []).map((trio) => slotOf(trio, false));
      return stays ? [slotOf(this.trios.get(entry) ?? { edited: entry }, true), ...arrivals] : arrivals;
    });
    const fixed = settled.flatMap(({ trio, fixed }) => (fixed ? (trio.edited as E) : []));
    this.arrivals.clear();
    let [host, passed] = [edited[0] as E, 0];
    const isInPlace = ({ path, start }: E, next: E | undefined): boolean =>
      path === host.path && start >= host.start && (next?.path !== path || start < next.start);
    for (const slot of withFloating(settled, edited, floating)) {
      const entry = slot.trio.edited as E;
      if (slot.fixed || (floating.has(entry) && isInPlace(entry, fixed[passed]))) host = entry;
      else this.arrive(host, slot.trio);
      if (slot.fixed) passed++;
    }
  }
}
