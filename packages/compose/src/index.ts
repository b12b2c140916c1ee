export { type CheckOptions, type Coverage, check, type Finding, type Rule } from './check.ts';
export { compose, composeArticle } from './compose.ts';
export { type ListedSymbol, listSymbols } from './listing.ts';
export type * from './options.ts';
export { fill } from './variables.ts';
