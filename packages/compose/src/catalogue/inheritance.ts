// What classes take from their bases: who derives from whom, and which functions override which.
import { append, groupBy, remembering } from '../collections.ts';
import { joinDocumentation, NOTHING, saysSomething } from './documentation.ts';
import { allItems, hasTrait, type Item, overloadKey } from './item.ts';
import type { Names } from './names.ts';

export class Inheritance {
  private readonly derived = new Map<Item, Item[]>();
  private readonly overridden = new Map<Item, Item | undefined>();
  private readonly overriders = new Map<Item, Item[]>();
  /** A derived class may spell a type with or without its namespace. */
  private readonly slotOf = remembering((item: Item) => overloadKey(item).replace(/\w*::|\s/g, ''));
  /** By their names. */
  private readonly functionsOf = remembering(({ members }: Item) =>
    groupBy(
      members.filter(({ symbol }) => symbol.kind === 'function'),
      ({ symbol }) => symbol.shortName,
    ),
  );

  constructor(
    items: readonly Item[],
    private readonly names: Names,
  ) {
    for (const record of allItems(items).filter(({ symbol }) => symbol.bases?.length)) {
      for (const base of names.basesOf(record)) append(this.derived, base, record);
      for (const member of record.members) {
        const overridden = this.overriddenBy(member);
        if (overridden) append(this.overriders, overridden, member);
      }
    }
  }

  derivedFrom(base: Item): Item[] {
    return this.derived.get(base) ?? [];
  }

  overridersOf(item: Item): Item[] {
    return this.overriders.get(item) ?? [];
  }

  /** The virtual function of the nearest base that this one takes the place of. */
  overriddenBy(item: Item): Item | undefined {
    if (item.symbol.kind !== 'function' || !item.parent?.symbol.bases?.length) return undefined;
    if (!this.overridden.has(item)) {
      const above: Item[] = [];
      for (const base of this.names.ancestorsOf(item.parent))
        for (const other of this.functionsOf(base).get(item.symbol.shortName) ?? [])
          if (this.slotOf(other) === this.slotOf(item)) above.push(other);
      const isVirtual = (other: Item): boolean => hasTrait(other, 'virtual') || hasTrait(other, 'override');
      this.overridden.set(item, above.some(isVirtual) ? above[0] : undefined);
    }
    return this.overridden.get(item);
  }

  /** For each base that users can see through, the members that nothing nearer hides; overloads count once. */
  inheritedBy(record: Item): [base: Item, members: Item[]][] {
    if (!record.symbol.bases?.length) return [];
    const hidden = new Set(record.members.map(({ symbol }) => symbol.shortName));
    const visible = ({ symbol: { shortName, traits } }: Item): boolean => {
      if (shortName === '' || shortName === 'operator=' || hidden.has(shortName)) return false;
      hidden.add(shortName);
      return !['constructor', 'destructor', 'friend'].some((trait) => traits.includes(trait));
    };
    return this.openAncestors(record)
      .map((base): [Item, Item[]] => [base, base.members.filter(visible)])
      .filter(([, members]) => members.length > 0);
  }

  /** An override with no comment, or one that asks for it, says what the function that it overrides says. */
  handDownDocumentation(): void {
    const done = new Set<Item>();
    const complete = (item: Item): void => {
      if (done.has(item)) return;
      done.add(item);
      const above = this.overriddenBy(item);
      if (!above || (saysSomething(item.documentation) && !item.documentation.inherits)) return;
      complete(above);
      const { documentation: theirs } = above;
      const isPlain = theirs.labels.length === 0 && theirs.synopsis === undefined;
      const handed = isPlain ? theirs : { ...theirs, labels: [], synopsis: undefined };
      item.documentation =
        item.documentation === NOTHING ? handed : joinDocumentation(item.documentation, handed);
    };
    for (const item of [...this.overriders.values()].flat()) complete(item);
  }

  private openAncestors(record: Item): Item[] {
    const found = new Set([record]);
    for (const known of found) {
      for (const { name, access } of known.symbol.bases ?? []) {
        const base = access !== 'private' && this.names.findBase(name, known);
        if (base) found.add(base);
      }
    }
    return [...found].slice(1);
  }
}
