// Decides which chapters there are, and which chapter each symbol goes in.
import { compareText } from '@george/model';
import { emptyDocumentation } from '@george/read';
import { saysSomething } from '../catalogue/documentation.ts';
import {
  allItems,
  type Catalogue,
  type FilePage,
  type Group,
  hasChapter,
  type Item,
  isRecord,
  type Page,
} from '../catalogue/item.ts';
import type { Names } from '../catalogue/names.ts';
import { groupBy } from '../collections.ts';
import type { Grouping } from '../options.ts';

/** The chapter of a namespace or class. */
export interface ScopeChapter {
  kind: 'scope';
  item: Item;
  /** What its summary lists: its entries, and the members that have chapters of their own. */
  members: Item[];
}

export interface FileChapter {
  kind: 'file';
  page: FilePage;
  members: Item[];
  /** Groups that cover this file and no more, and so need no section of their own. */
  groups: Group[];
}

/** Entries that the settings gather by group, by letter, or as the global scope. */
export interface ListChapter {
  kind: 'list';
  page: Page;
  members: Item[];
}

export type Chapter = ScopeChapter | FileChapter | ListChapter;

export interface Outline {
  pages: Page[];
  /** The groups that only list their members. */
  groups: Group[];
  chapters: Chapter[];
  /** Files with a description and no entries, which share a chapter for each folder. */
  descriptions: FileChapter[];
  /** For each entry, the file that its chapter tells the reader to include. */
  fileOfChapter: Map<Item, string>;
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
        { kind: 'scope', item, members: [...own, ...(related.get(item) ?? [])] },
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

function fileChapters(items: Item[], { files, groups }: Catalogue): FileChapter[] {
  const membersByFile = groupBy(items.flatMap(withNestedTypes), ({ symbol }) => symbol.file);
  const groupsByFile = groupBy(groups.values(), ({ origin }) => origin.file);
  const chapters = [...files].map(([path, page]): FileChapter => {
    const own = groupsByFile.get(path) ?? [];
    const folded = own.length === 1 ? own.filter((group) => coversOneFile(group, groups)) : [];
    return { kind: 'file', page, members: membersByFile.get(path) ?? [], groups: folded };
  });
  return chapters.sort((a, b) => compareText(pathKey(a), pathKey(b)));
}

function listChapter(label: string, title: string, items: Item[]): ListChapter {
  const page = {
    label,
    title,
    documentation: emptyDocumentation(),
    origin: { file: items[0]?.symbol.file ?? '', line: 1 },
  };
  return { kind: 'list', page, members: items.flatMap(withNestedTypes) };
}

function alphabet(items: Item[]): ListChapter[] {
  const nameOf = ({ symbol, members }: Item): string =>
    (symbol.shortName || members[0]?.symbol.shortName || '').replace(/^_+/, '');
  const sorted = items.toSorted((a, b) => compareText(nameOf(a).toLowerCase(), nameOf(b).toLowerCase()));
  const letters = groupBy(sorted, (item) => /^\p{L}/u.exec(nameOf(item))?.[0].toUpperCase() ?? 'Other');
  return [...letters].map(([letter, members]) => listChapter(letter, letter, members));
}

/** A symbol that is in several groups has its entry in the first. */
function groupLists(items: Item[], groups: Catalogue['groups']): ListChapter[] {
  const free = new Set(items);
  return [...groups.values()].map((page) => ({
    kind: 'list',
    page,
    members: page.members.filter((item) => free.delete(item)).flatMap(withNestedTypes),
  }));
}

/** All that stands at the level of a file, whatever namespaces it is in. */
function outermost(items: Item[]): Item[] {
  return items.flatMap((item) => (item.symbol.kind === 'namespace' ? outermost(item.members) : item));
}

function listsFor(grouping: Grouping, items: Item[], { groups }: Catalogue): ListChapter[] {
  if (grouping === 'alphabet') return alphabet(items);
  if (grouping === 'group') return groupLists(items, groups);
  const global = items.filter((item) => !hasChapter(item));
  return grouping === 'namespace' && global.length > 0
    ? [listChapter('global', 'Global scope', global.sort(byName))]
    : [];
}

/** Where namespaces do not hold the entries, one has a chapter only for its description. */
function describedNamespaces(items: Item[]): ScopeChapter[] {
  return allItems(items)
    .filter(({ symbol, documentation }) => symbol.kind === 'namespace' && saysSomething(documentation))
    .map((item) => ({ kind: 'scope', item, members: [] }));
}

function filesOfChapters(chapters: Chapter[]): Outline['fileOfChapter'] {
  const files: Outline['fileOfChapter'] = new Map();
  for (const chapter of chapters) {
    if (chapter.kind === 'list' || (chapter.kind === 'scope' && !isRecord(chapter.item))) continue;
    const file = chapter.kind === 'file' ? chapter.page.file.path : chapter.item.symbol.file;
    for (const item of chapter.members) files.set(item, file);
  }
  return files;
}

export function planOutline(catalogue: Catalogue, names: Names, grouping: Grouping = 'auto'): Outline {
  const related = relate(catalogue.items, names);
  const byScope = grouping === 'auto' || grouping === 'namespace';
  const loose = (byScope ? catalogue.items : outermost(catalogue.items)).filter(
    ({ symbol, relatedTo }) => symbol.kind !== 'namespace' && !relatedTo,
  );
  const lists = listsFor(grouping, loose, catalogue);
  const listed = new Set(lists.flatMap(({ members }) => members));
  const files = fileChapters(
    loose.filter((item) => !listed.has(item)),
    grouping === 'group' ? { ...catalogue, groups: new Map() } : catalogue,
  );
  const hasEntries = ({ members }: FileChapter): boolean =>
    byScope ? !members.every(hasChapter) : members.length > 0;
  const described = files.filter((file) => !hasEntries(file) && saysSomething(file.page.documentation));
  const isCHeader = ({ page: { file } }: FileChapter): boolean =>
    grouping === 'auto' && file.language === 'c' && file.isHeader;
  const own = files.filter(
    (file) => hasEntries(file) || (isCHeader(file) && saysSomething(file.page.documentation)),
  );
  const descriptions = described.filter((file) => !isCHeader(file));
  const chapters: Chapter[] = byScope
    ? [...scopeChapters(catalogue.items, related), ...lists, ...own]
    : [
        ...describedNamespaces(catalogue.items),
        ...[...lists, ...own].flatMap((chapter) => [chapter, ...scopeChapters(chapter.members, related)]),
      ];
  const folded = new Set([...own, ...descriptions].flatMap(({ groups }) => groups));
  const groups =
    grouping === 'group' ? [] : [...catalogue.groups.values()].filter((group) => !folded.has(group));
  return {
    pages: orderedPages(catalogue),
    groups,
    chapters,
    descriptions,
    fileOfChapter: filesOfChapters(chapters),
  };
}
