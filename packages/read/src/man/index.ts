export { readCover } from './cover.ts';
export type { SourceFile } from './interpreter.ts';
export { nameLineOf, readMan } from './page.ts';
export type { ManOptions } from './reading.ts';
