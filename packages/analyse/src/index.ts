export type * from './symbols.ts';
