// Decides which chapters there are, and which chapter each symbol goes in.
import { compareText } from '@george/model';
import { append, groupBy } from './collections.ts';
import { saysSomething } from './documentation.ts';
import {
  allItems,
  type Catalogue,
  type FilePage,
  type Group,
  type Item,
  isRecord,
  type Page,
} from './item.ts';
import type { Names } from './names.ts';

/** The chapter of a namespace or class. */
export interface ScopeChapter {
  item: Item;
  /** What its summary lists: its entries, and the members that have chapters of their own. */
  members: Item[];
}

export interface FileChapter {
  page: FilePage;
  members: Item[];
  /** Groups that cover this file and no more, and so need no section of their own. */
  groups: Group[];
}

export interface Outline {
  pages: Page[];
  groups: Group[];
  scopes: ScopeChapter[];
  files: FileChapter[];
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

function byName(a: Item, b: Item): number {
  return compareText(a.symbol.name.toLowerCase(), b.symbol.name.toLowerCase());
}

/** C declares a named type that stands inside a struct in the scope of the file. */
function withNestedTypes(item: Item): Item[] {
  if (!isRecord(item) || hasChapter(item)) return [item];
  return [item, ...nestedTypes(item)];
}

function nestedTypes(record: Item): Item[] {
  return record.members.flatMap((member) => {
    const { kind, shortName } = member.symbol;
    const part = kind === 'variable' || (isRecord(member) && shortName === '');
    return part ? nestedTypes(member) : withNestedTypes(member);
  });
}

type Related = Map<Item | undefined, Item[]>;

/** Moves the free functions that say `@relates` to the chapter of their class. */
function relate(items: Item[], names: Names): Related {
  for (const item of allItems(items)) {
    const { relates } = item.documentation;
    if (!relates || item.symbol.kind !== 'function' || (item.parent && isRecord(item.parent))) continue;
    const type = names.findType(relates, item.parent);
    if (type && hasChapter(type)) item.relatedTo = type;
  }
  return groupBy(allItems(items), (item) => item.relatedTo);
}

/** The main page, then the others in the order of their sources; each is followed by its subpages. */
function orderedPages({ mainPage, pages }: Catalogue): Page[] {
  const all = [...(mainPage ? [mainPage] : []), ...pages.values()];
  const nested = new Set(all.flatMap(({ documentation }) => documentation.subpages));
  const ordered = new Set<Page>();
  const add = (page: Page | undefined): void => {
    if (!page || ordered.has(page)) return;
    ordered.add(page);
    for (const label of page.documentation.subpages) add(pages.get(label));
  };
  for (const page of [...all.filter(({ label }) => !nested.has(label)), ...all]) add(page);
  return [...ordered];
}

/** Each scope is followed by its classes, and then by the namespaces inside it. */
function scopeChapters(items: Item[], related: Related): ScopeChapter[] {
  const isNamespace = (item: Item): number => Number(item.symbol.kind === 'namespace');
  return items
    .filter(hasChapter)
    .sort((a, b) => isNamespace(a) - isNamespace(b) || byName(a, b))
    .flatMap((item) => {
      // A class is in the order that its author chose; a namespace is spread over files, and has none.
      const members = isNamespace(item) ? item.members.toSorted(byName) : item.members;
      const own = members.filter((member) => !member.relatedTo).flatMap(withNestedTypes);
      return [
        { item, members: [...own, ...(related.get(item) ?? [])] },
        ...scopeChapters(item.members, related),
      ];
    });
}

/** A folder's own files come before its subfolders. */
function pathKey({ page }: FileChapter): string {
  return page.file.includeName
    .toLowerCase()
    .replace(/(^|\/)([^/]*)$/, '$1\u0001$2')
    .replaceAll('/', '\u0002');
}

function coversOneFile(group: Group, groups: Catalogue['groups']): boolean {
  const local = (item: Item): boolean => !item.parent && item.symbol.file === group.origin.file;
  if (!group.members.every(local)) return false;
  return ![...groups.values()].some(({ documentation }) => documentation.groups.includes(group.label));
}

export function planOutline(catalogue: Catalogue, names: Names): Outline {
  const related = relate(catalogue.items, names);
  const membersByFile = new Map<string, Item[]>();
  for (const item of catalogue.items.flatMap(withNestedTypes)) {
    if (item.symbol.kind !== 'namespace' && !item.relatedTo) append(membersByFile, item.symbol.file, item);
  }
  const groupsByFile = groupBy(catalogue.groups.values(), ({ origin }) => origin.file);
  const folded = new Set<Group>();
  const files: FileChapter[] = [];
  for (const [path, page] of catalogue.files) {
    const members = membersByFile.get(path) ?? [];
    if (members.every(hasChapter) && !saysSomething(page.documentation)) continue;
    const own = groupsByFile.get(path) ?? [];
    const groups = own.length === 1 ? own.filter((group) => coversOneFile(group, catalogue.groups)) : [];
    for (const group of groups) folded.add(group);
    files.push({ page, members, groups });
  }
  return {
    pages: orderedPages(catalogue),
    groups: [...catalogue.groups.values()].filter((group) => !folded.has(group)),
    scopes: scopeChapters(catalogue.items, related),
    files: files.sort((a, b) => compareText(pathKey(a), pathKey(b))),
  };
}
