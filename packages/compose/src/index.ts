export { type CheckOptions, type Coverage, check, type Finding, type Rule } from './check.ts';
export { compose, composeArticle } from './compose.ts';
export { highlight } from './highlight.ts';
export { overloadKey } from './item.ts';
export { type ListedSymbol, listSymbols } from './listing.ts';
export type * from './options.ts';
export { matcher } from './patterns.ts';
export { fill } from './variables.ts';
