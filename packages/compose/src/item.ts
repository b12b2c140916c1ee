import type { CodeSymbol, SourceFile } from '@george/analyse';
import type { Location } from '@george/model';
import type { Documentation } from '@george/read';

/** A symbol with all that is known about it. */
export interface Item {
  symbol: CodeSymbol;
  documentation: Documentation;
  parent?: Item;
  members: Item[];
  /** The `@name` group that it stands in. */
  memberGroup?: Page;
  /** The class whose chapter lists it, though it is no member. */
  relatedTo?: Item;
}

/** Text about something that is no symbol: a file, a page, a group. */
export interface Page {
  label: string;
  title: string;
  documentation: Documentation;
  origin: Location;
}

export interface Group extends Page {
  members: Item[];
}

export interface FilePage extends Page {
  file: SourceFile;
}

/** Everything that the sources say, read but not yet selected, arranged or linked. */
export interface Catalogue {
  /** The global scope. */
  items: Item[];
  /** By path. */
  files: Map<string, FilePage>;
  mainPage?: Page;
  /** By label. */
  pages: Map<string, Page>;
  groups: Map<string, Group>;
}

/** Each item, then all inside it. */
export function allItems(items: readonly Item[], found: Item[] = []): Item[] {
  for (const item of items) {
    found.push(item);
    allItems(item.members, found);
  }
  return found;
}

export function isRecord({ symbol }: Item): boolean {
  return symbol.kind === 'class' || symbol.kind === 'struct' || symbol.kind === 'union';
}

export function isType(item: Item): boolean {
  return isRecord(item) || ['enum', 'typedef', 'concept'].includes(item.symbol.kind);
}

export function hasTrait({ symbol }: Item, trait: string): boolean {
  return symbol.traits.includes(trait);
}

export function originOf({ symbol }: Item): Location {
  return { file: symbol.file, line: symbol.line };
}

/** What tells a function from its overloads: `(int, const char *) const`. */
export function overloadKey(item: Item): string {
  const types = item.symbol.parameters.map(({ type }) => type).join(', ');
  return `(${types})${hasTrait(item, 'const') ? ' const' : ''}`;
}
