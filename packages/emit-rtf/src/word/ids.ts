import { hashNumber } from '@george/model';

/** Numbers that come from a key, not from a position, so that an unchanged entry keeps its markup. */
export class StableIds {
  private readonly ids = new Map<string, number>();
  private readonly taken = new Set<number>();
  private readonly range: number;
  private collisions = 0;

  constructor(range = 2 ** 30) {
    this.range = range;
  }

  /** The same key always gets the same id, which is above 0. */
  of(key: string): number {
    const id = this.ids.get(key) ?? this.once(key);
    this.ids.set(key, id);
    return id;
  }

  /** For a key that does not come again. */
  once(key: string): number {
    const id = 1 + (hashNumber(key) % this.range);
    if (this.taken.has(id)) return this.range + ++this.collisions;
    this.taken.add(id);
    return id;
  }
}
