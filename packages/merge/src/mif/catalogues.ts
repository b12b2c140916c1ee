// Brings new formats, and changes of the theme, into the edited file.
import { insertion, markupOf, type Patch, replacement } from '../core/text.ts';
import type { Context, Versions } from '../splitter.ts';
import { type Definition, mergeDefinitions } from './definitions.ts';
import type { Mif } from './document.ts';
import { endOfDefinitions } from './scatter.ts';
import { STAMP_VARIABLE } from './stamp.ts';
import { all, first, lineSpan, type Statement, stringOf } from './statements.ts';

/** Each catalogue, and the statement that names an entry of it. */
const CATALOGUES = Object.entries({
  ColorCatalog: 'ColorTag',
  PgfCatalog: 'PgfTag',
  FontCatalog: 'FTag',
  RulingCatalog: 'RulingTag',
  TblCatalog: 'TblTag',
  VariableFormats: 'VariableName',
  XRefFormats: 'XRefName',
});
const POINTS = new Map(Object.entries({ pt: 1, '"': 72, in: 72, mm: 72 / 25.4, cm: 72 / 2.54, pc: 12 }));

interface Entry extends Definition {
  file: Mif;
  statement: Statement;
}

function entryOf(file: Mif, statement: Statement): Entry {
  const span = lineSpan(file.source, statement);
  return { ...span, markup: markupOf(file, span), file, statement };
}

function entriesOf(file: Mif, catalogue: string, tag: string): Map<string, Entry> {
  const statements = all(file.root, catalogue).flatMap(({ children }) => children);
  const entries = new Map(statements.map((each) => [stringOf(first(each, tag)), entryOf(file, each)]));
  if (catalogue === 'VariableFormats') entries.delete(STAMP_VARIABLE);
  return entries;
}

/** The innermost statements of an entry, by their paths. A save adds many, and spells lengths in its own way. */
function propertiesOf({ file, statement }: Entry): Map<string, Definition & { value: string }> {
  const properties = new Map<string, Definition & { value: string }>();
  const visit = ({ children, name, start, end }: Statement, parent: string): void => {
    let path = `${parent} ${name}`;
    for (const child of children) visit(child, path);
    if (children.length > 0) return;
    while (properties.has(path)) path += '+';
    const markup = markupOf(file, { start, end });
    const value = markup
      .replace(/(-?[\d.]+) ?(pt|"|in|mm|cm|pc)/g, (_, size, unit) =>
        (size * (POINTS.get(unit) ?? 1)).toFixed(1),
      )
      .replace(/\s+/g, '');
    properties.set(path, { start, end, markup, value });
  };
  visit(statement, '');
  return properties;
}

/** The user's change of a property wins over the theme's. */
function mergeProperties(base: Entry, edited: Entry, fresh: Entry, notify: Context['notify']): Patch[] {
  const [old, mine] = [propertiesOf(base), propertiesOf(edited)];
  return [...propertiesOf(fresh)].flatMap(([path, theirs]) => {
    const [was, own] = [old.get(path)?.value, mine.get(path)];
    if (was === theirs.value || own?.value === theirs.value) return [];
    if (own && own.value === was) return replacement(own, theirs.markup);
    notify('overruled', own?.markup ?? '', theirs.markup);
    return [];
  });
}

/** The page size and the pages must agree, so they change together or not at all. */
function mergePages({ base, edited, fresh }: Versions<Mif>, notify: Context['notify']): Patch[] {
  const setUp = (file: Mif | undefined): Entry[] =>
    file ? [...all(file.root, 'Document'), ...all(file.root, 'Page')].map((each) => entryOf(file, each)) : [];
  const spelt = (entries: Entry[]): string => entries.map(({ markup }) => markup).join('');
  const [old, mine, theirs] = [setUp(base), setUp(edited), setUp(fresh)];
  if (!base || spelt(old) === spelt(theirs) || spelt(mine) === spelt(theirs)) return [];
  if (spelt(old) === spelt(mine) && mine.length === theirs.length) {
    return mine.map((entry, index) => replacement(entry, theirs[index]?.markup ?? ''));
  }
  notify('overruled', 'the pages as they were saved', 'another page size, margins or title page');
  return [];
}

/** Patches of the edited source. */
export function mergeCatalogues(files: Versions<Mif>, notify: Context['notify']): Patch[] {
  const { base, edited, fresh } = files;
  if (!fresh) return [];
  const patches = CATALOGUES.flatMap(([name, tag]) => {
    const [mine, theirs] = [first(edited.root, name), first(fresh.root, name)];
    if (!mine)
      return theirs
        ? insertion(endOfDefinitions(edited.source, edited.root), entryOf(fresh, theirs).markup)
        : [];
    return mergeDefinitions(
      {
        base: base && entriesOf(base, name, tag),
        edited: entriesOf(edited, name, tag),
        fresh: entriesOf(fresh, name, tag),
      },
      { end: mine.end - 1, bothChanged: (old, own, changed) => mergeProperties(old, own, changed, notify) },
    );
  });
  return [...patches, ...mergePages(files, notify)];
}
