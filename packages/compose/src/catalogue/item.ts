import type { CodeSymbol, SourceFile } from '@george/analyse';
import type { Image, Location } from '@george/model';
import type { Documentation } from '@george/read';
import type { Notes } from '../notes/notes.ts';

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
  /** A Markdown file with no heading over all of it, whose title is only its name. */
  untitled?: boolean;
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
  /** For pictures that were not named in the file whose text shows them. */
  pictureOrigins: Map<Image, Location>;
  notes?: Notes;
}

export function isParsed({ file }: FilePage): boolean {
  return file.language === 'c' || file.language === 'c++';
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
  const { kind } = item.symbol;
  return isRecord(item) || kind === 'enum' || kind === 'typedef' || kind === 'concept';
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

/** A record that only holds data is one entry, with its fields in a table. */
export function hasChapter(item: Item): boolean {
  if (item.symbol.kind === 'namespace') return true;
  if (!isRecord(item) || item.symbol.shortName === '') return false;
  if (item.parent && isRecord(item.parent) && !hasChapter(item.parent)) return false;
  return item.symbol.kind === 'class' || item.members.some(needsEntry);
}

function needsEntry(item: Item): boolean {
  const { kind, language, shortName } = item.symbol;
  if (kind === 'variable') return false;
  return language === 'c++' && (shortName !== '' || item.members.some(needsEntry));
}
