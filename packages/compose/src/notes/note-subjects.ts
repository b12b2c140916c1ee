// What the subject of a note names, and the name that a note would give each thing.
import { squeezed } from '@george/model';
import { type Catalogue, type Item, overloadKey, type Page } from '../catalogue/item.ts';
import { Names } from '../catalogue/names.ts';

export type Owner = Item | Page;

function spellings(item: Item): string[] {
  const { parameters, layout, signature } = item.symbol;
  return [
    parameters.map(({ type }) => type),
    parameters.map(({ type, name }) => type + name),
    layout.parameters.map((span) => signature.slice(...span)),
  ].map((list) => squeezed(`(${list.join(',')})`));
}

export class Subjects {
  private readonly names: Names;
  private readonly pages = new Map<string, Page>();

  constructor(private readonly catalogue: Catalogue) {
    this.names = new Names(catalogue.items);
    const { files, groups, mainPage } = catalogue;
    for (const page of files.values())
      this.pages.set(page.label.slice(page.label.lastIndexOf('/') + 1), page);
    for (const page of [...files.values(), ...groups.values()]) this.pages.set(page.label, page);
    if (mainPage) this.pages.set('mainpage', mainPage);
  }

  find(subject: string): Owner | undefined {
    const item = this.names.find(subject);
    if (item) return this.isOtherOverload(subject, item) ? undefined : item;
    return (
      this.catalogue.pages.get(subject) ?? this.pages.get(subject) ?? this.names.findAnywhere(subject, '')
    );
  }

  /** Undefined for what no name leads to, such as an unnamed enum. */
  nameOf(owner: Owner): string | undefined {
    if (!('symbol' in owner))
      return [owner.label, 'mainpage'].find((name) => name !== '' && this.find(name) === owner);
    const { name, kind, shortName } = owner.symbol;
    const call = name + overloadKey(owner);
    const choices = this.overloadsOf(owner).length > 1 ? [call] : [name, call, `${kind} ${name}`];
    return shortName === '' ? undefined : choices.find((choice) => this.find(choice) === owner);
  }

  private overloadsOf({ symbol }: Item): Item[] {
    if (symbol.kind !== 'function') return [];
    return [...this.names.lookUp(symbol.name, undefined, (other) => other.symbol.kind === 'function')];
  }

  /** A link may settle for any overload. A note on one that is gone must not pass to another. */
  private isOtherOverload(subject: string, item: Item): boolean {
    const call = squeezed(subject).replace(/(?<=\))const$/, '');
    if (item.symbol.kind !== 'function' || !/[^(]\)$/.test(call)) return false;
    return !spellings(item).some((spelling) => call.endsWith(spelling));
  }
}
