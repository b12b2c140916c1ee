export { type AnalyseOptions, analyse } from './analyse.ts';
export type * from './symbols.ts';
