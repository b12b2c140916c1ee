export { type AnalyseOptions, analyse } from './analyse.ts';
export { splitWords } from './build/shell.ts';
export type { CacheSlot } from './cache/cache.ts';
export type * from './symbols.ts';
export { work } from './threads/work.ts';
