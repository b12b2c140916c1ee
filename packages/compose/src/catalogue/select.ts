// Decides which symbols, files and parts of comments belong in a manual.
import type { Block } from '@george/model';
import type { Documentation } from '@george/read';
import type { Selection } from '../options.ts';
import { type Matcher, matcher } from '../patterns.ts';
import { saysSomething } from './documentation.ts';
import {
  allItems,
  type Catalogue,
  type FilePage,
  hasChapter,
  hasTrait,
  type Item,
  overloadKey,
} from './item.ts';

/** What only one source file can see: its static functions, and its own types and macros. */
function isLocal(item: Item, catalogue: Catalogue): boolean {
  const { symbol, parent } = item;
  if (catalogue.files.get(symbol.file)?.file.isHeader !== false) return false;
  if (symbol.kind === 'namespace' || (parent && parent.symbol.kind !== 'namespace')) return false;
  return hasTrait(item, 'static') || (symbol.kind !== 'function' && symbol.kind !== 'variable');
}

function isDescribed(item: Item): boolean {
  return saysSomething(item.documentation) || item.members.some(isDescribed);
}

function fitsName(fits: Matcher, item: Item): boolean {
  const { name, shortName, kind } = item.symbol;
  return fits(name, shortName) || (kind === 'function' && fits(name + overloadKey(item)));
}

function fitsFile(fits: Matcher, { file: { path, includeName } }: FilePage): boolean {
  // Any ending of the path, so that a pattern does not depend on the folder that george is run in.
  const endings = path.split('/').map((_, index, parts) => parts.slice(index).join('/'));
  return fits(includeName, `/${path}`, ...endings);
}

/** The purpose of a thing is its brief and its description. */
function sectionFilter({ sections, excludeSections = [] }: Selection): (key: string) => boolean {
  const keys = (names: string[]): Set<string> =>
    new Set(
      names
        .map((name) => name.toLowerCase())
        .flatMap((key) => (key === 'purpose' ? [key, 'brief', 'description'] : key)),
    );
  const wanted = sections && keys(sections);
  const unwanted = keys(excludeSections);
  return (key) => !unwanted.has(key) && (wanted?.has(key) ?? true);
}

function withSections(from: Documentation, shows: (key: string) => boolean): Documentation {
  const kept = <Value>(key: string, values: Value[]): Value[] => (shows(key) ? values : []);
  const keyOf = (block: Block): string => (block.type === 'admonition' ? block.kind : 'description');
  return {
    ...from,
    brief: kept('brief', from.brief),
    body: from.body.filter((block) => shows(keyOf(block))),
    templateParameters: kept('templateparameters', from.templateParameters),
    parameters: kept('parameters', from.parameters),
    members: kept('members', from.members),
    returns: kept('returns', from.returns),
    returnValues: kept('returns', from.returnValues),
    throws: kept('throws', from.throws),
    seeAlso: kept('seealso', from.seeAlso),
    sections: from.sections.filter(({ key }) => shows(key.toLowerCase())),
  };
}

class Selector {
  private readonly include: Matcher | undefined;
  private readonly exclude: Matcher | undefined;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly selection: Selection,
  ) {
    this.include = selection.include && matcher(selection.include);
    this.exclude = selection.exclude && matcher(selection.exclude);
  }

  /** `asked` says which tests an outer scope has passed on behalf of all inside it. */
  items(items: Item[], asked: { name: boolean; kind: boolean }): Item[] {
    const { kinds, documented, sections } = this.selection;
    return items.filter((item) => {
      if (this.rejects(item)) return false;
      const isNamespace = item.symbol.kind === 'namespace';
      const name = asked.name || !this.include || fitsName(this.include, item);
      const kind = asked.kind || !kinds || kinds.includes(item.symbol.kind);
      // A struct or enum is shown whole; a class or namespace is kept for the sake of what it holds.
      const whole = !isNamespace && !item.members.some(({ symbol }) => symbol.kind === 'function');
      if (whole && (documented || sections) && !isDescribed(item) && !isPart(item)) return false;
      item.members = this.items(item.members, { name, kind: kind && !isNamespace });
      if (item.members.length > 0) return true;
      return (
        name &&
        kind &&
        (saysSomething(item.documentation) || (!isNamespace && (whole || !(documented || sections))))
      );
    });
  }

  private rejects(item: Item): boolean {
    const { access = ['public', 'protected'], excludeKinds = [], internal } = this.selection;
    const { symbol, documentation } = item;
    if ((symbol.access && !access.includes(symbol.access)) || (documentation.internal && !internal))
      return true;
    if (excludeKinds.includes(symbol.kind) || (this.exclude && fitsName(this.exclude, item))) return true;
    if (symbol.kind !== 'namespace' && !isPart(item) && !this.catalogue.files.has(symbol.file)) return true;
    return (hasTrait(item, 'decoration') || isLocal(item, this.catalogue)) && !isDescribed(item);
  }
}

/** An enumerator, or a field of a record that only holds data. */
function isPart({ symbol, parent }: Item): boolean {
  if (!parent || parent.symbol.kind === 'namespace') return false;
  return symbol.kind === 'enumerator' || (symbol.kind === 'variable' && !hasChapter(parent));
}

function selectFiles(catalogue: Catalogue, { files, excludeFiles = [] }: Selection): void {
  if (!files && excludeFiles.length === 0) return;
  const [wanted, unwanted] = [files && matcher(files), matcher(excludeFiles)];
  const rejected = new Set<string>();
  for (const [path, page] of catalogue.files) {
    if ((wanted && !fitsFile(wanted, page)) || fitsFile(unwanted, page)) rejected.add(path);
  }
  for (const path of rejected) catalogue.files.delete(path);
  for (const pages of [catalogue.pages, catalogue.groups]) {
    for (const [label, { origin }] of pages)
      if (rejected.has(origin.file) || unwanted(label)) pages.delete(label);
  }
  if (rejected.has(catalogue.mainPage?.origin.file ?? '')) catalogue.mainPage = undefined;
}

/** Prunes the catalogue. By default it keeps the public interface, and whatever else somebody described. */
export function select(catalogue: Catalogue, selection: Selection = {}): void {
  selectFiles(catalogue, selection);
  if (selection.sections || selection.excludeSections) {
    const shows = sectionFilter(selection);
    for (const owner of [...allItems(catalogue.items), ...catalogue.files.values()]) {
      owner.documentation = withSections(owner.documentation, shows);
    }
  }
  catalogue.items = new Selector(catalogue, selection).items(catalogue.items, { name: false, kind: false });
  if (catalogue.groups.size === 0) return;
  const kept = new Set(allItems(catalogue.items));
  for (const group of catalogue.groups.values())
    group.members = group.members.filter((item) => kept.has(item));
}
