export { overloadKey } from './catalogue/item.ts';
export { type CheckOptions, type Coverage, check, type Finding, type Rule } from './check.ts';
export { compose, composeArticle } from './compose.ts';
export { highlight } from './links/highlight.ts';
export { type ListedSymbol, listSymbols } from './listing.ts';
export { fill } from './notes/variables.ts';
export type * from './options.ts';
export { matcher } from './patterns.ts';
