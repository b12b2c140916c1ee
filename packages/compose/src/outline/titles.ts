// How a symbol is named in headings, tables and the index.
import type { IndexTerm } from '@george/model';
import { hasTrait, type Item, isType } from '../catalogue/item.ts';

/** An unnamed type is shown by its first member. */
export function titleOf({ symbol, members: [first, second] }: Item): string {
  if (symbol.shortName !== '') return symbol.shortName;
  return first
    ? `${symbol.kind} { ${first.symbol.shortName}${second ? ', …' : ''} }`
    : `unnamed ${symbol.kind}`;
}

export function qualifiedTitle(item: Item): string {
  return item.symbol.shortName === '' ? titleOf(item) : item.symbol.name;
}

/** The qualified title, less the scope that it is shown in. */
export function relativeTitle(item: Item, scope: Item | undefined): string {
  const title = qualifiedTitle(item);
  return scope && title.startsWith(`${scope.symbol.name}::`)
    ? title.slice(scope.symbol.name.length + 2)
    : title;
}

export function indexTerms(item: Item): IndexTerm[] {
  const { kind, name, shortName } = item.symbol;
  if (shortName === '' || hasTrait(item, 'constructor') || hasTrait(item, 'destructor')) return [];
  const scope = name.slice(0, -shortName.length - '::'.length);
  const category = isType(item) ? 'type' : kind === 'enumerator' ? 'constant' : kind;
  return [{ type: 'indexTerm', term: scope ? `${shortName} (${scope})` : shortName, category }];
}
