export { type ComposeOptions, compose } from './compose.ts';
export { type ListedSymbol, listSymbols } from './listing.ts';
