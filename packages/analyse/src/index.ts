export { type AnalyseOptions, analyse } from './analyse.ts';
export { splitWords } from './build/shell.ts';
export type * from './symbols.ts';
