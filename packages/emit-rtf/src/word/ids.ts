import { shortHash } from '@george/model';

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
    let id = this.ids.get(key);
    if (id !== undefined) return id;
    id = 1 + (Number.parseInt(shortHash(key).slice(7), 36) % this.range);
    if (this.taken.has(id)) id = this.range + ++this.collisions;
    this.taken.add(id);
    this.ids.set(key, id);
    return id;
  }
}
