export { type AnalyseOptions, analyse, type CacheSlot } from './analyse.ts';
export { splitWords } from './build/shell.ts';
export type * from './symbols.ts';
