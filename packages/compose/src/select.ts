// Decides which symbols belong in a manual.
import { saysSomething } from './documentation.ts';
import { allItems, type Catalogue, hasTrait, type Item } from './item.ts';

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

function selectItems(items: Item[], catalogue: Catalogue): Item[] {
  return items.filter((item) => {
    const { symbol, documentation } = item;
    if (symbol.access === 'private' || documentation.internal) return false;
    if (isLocal(item, catalogue) && !isDescribed(item)) return false;
    item.members = selectItems(item.members, catalogue);
    return symbol.kind !== 'namespace' || item.members.length > 0 || saysSomething(documentation);
  });
}

/** Prunes the catalogue to the public interface, and whatever else somebody took the trouble to describe. */
export function select(catalogue: Catalogue): void {
  catalogue.items = selectItems(catalogue.items, catalogue);
  const kept = new Set(allItems(catalogue.items));
  for (const group of catalogue.groups.values())
    group.members = group.members.filter((item) => kept.has(item));
}
