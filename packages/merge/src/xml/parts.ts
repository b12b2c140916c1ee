// Merges what surrounds the flow, element by element, so that a file's indentation does not matter.
import { firstTag, setAttribute } from '@george/syntax';
import { insertion, markupOf, type Patch } from '../core/text.ts';
import { type Definition, mergeDefinitions } from '../mif/definitions.ts';
import type { Context, Versions } from '../splitter.ts';
import type { Xml } from './document.ts';
import { attributesOf, canonical, type XmlNode } from './tree.ts';

/** The children of `<Manual>` in their order, and the attribute that names a child of each. */
const PARTS = new Map<string, string | undefined>([
  ['Metadata', undefined],
  ['Catalog', 'name'],
  ['Flow', undefined],
  ['Sections', 'anchor'],
  ['Assets', 'url'],
  ['Listings', 'file'],
]);

interface Entry extends Definition {
  file: Xml;
  node: XmlNode;
}

function entriesOf(
  file: Xml,
  parent: XmlNode | undefined,
  key: (node: XmlNode) => string | undefined,
): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  let start = parent?.inner.start ?? 0;
  for (const node of parent?.children ?? []) {
    const span = { start, end: node.end };
    const name = node.name.startsWith('#') ? undefined : key(node);
    if (name !== undefined) entries.set(name, { ...span, markup: markupOf(file, span), file, node });
    if (node.name !== '#text') start = node.end;
  }
  return entries;
}

function same(a: Entry, b: Entry): boolean {
  return a.markup === b.markup || canonical(a.file.source, a.node) === canonical(b.file.source, b.node);
}

/** An element with no children is merged by its attributes. Otherwise, and where both changed one, the user's stays. */
function mergeAttributes(entries: [Entry, Entry, Entry], notify: Context['notify']): Patch[] {
  const [, edited, fresh] = entries;
  if (entries.some(({ node }) => node.children.length > 0)) {
    notify('overruled', edited.markup, fresh.markup);
    return [];
  }
  const [old, mine, theirs] = entries.map(({ file, node }) => attributesOf(file.source, node));
  let { markup } = edited;
  for (const name of new Set([...(old?.keys() ?? []), ...(theirs?.keys() ?? [])])) {
    const [was, own, now] = [old?.get(name), mine?.get(name), theirs?.get(name)];
    if (was === now || own === now) continue;
    if (own !== was) notify('overruled', own ?? '', now ?? '');
    else markup = setAttribute(markup, name, firstTag(fresh.markup).attribute(name) ?? null);
  }
  return [{ start: edited.start, end: edited.end, text: markup }];
}

/** Patches of the edited source. `used` has the pictures that the merged flow shows. */
export function mergeParts(
  { base, edited, fresh }: Versions<Xml>,
  used: Set<string>,
  notify: Context['notify'],
): Patch[] {
  if (!fresh) return [];
  const partsOf = (file: Xml): Map<string, Entry> => entriesOf(file, file.manual, ({ name }) => name);
  const [old, mine, theirs] = [base && partsOf(base), partsOf(edited), partsOf(fresh)];
  const bothChanged = (...entries: [Entry, Entry, Entry]): Patch[] => mergeAttributes(entries, notify);
  let end = edited.manual.inner.start;
  return [...PARTS].flatMap(([name, key]) => {
    const [was, own, now] = [old?.get(name), mine.get(name), theirs.get(name)];
    end = own?.end ?? end;
    if (name === 'Flow' || was?.markup === now?.markup) return [];
    if (!own) return now ? insertion(end, now.markup) : [];
    const isEmpty = own.node.children.length === 0;
    const entries = (part: Entry | undefined): Map<string, Entry> => {
      if (!part) return new Map();
      if (!key || isEmpty) return new Map([[name, part]]);
      return entriesOf(part.file, part.node, (node) => attributesOf(part.file.source, node).get(key));
    };
    const versions = { base: old && entries(was), edited: entries(own), fresh: entries(now) };
    const last = [...versions.edited.values()].at(-1)?.end ?? own.node.inner.start;
    const isSpare = (entry: string): boolean => name !== 'Catalog' && !(name === 'Assets' && used.has(entry));
    return mergeDefinitions(versions, { end: last, same, isSpare, bothChanged });
  });
}
