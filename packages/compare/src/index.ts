export { compare } from './compare.ts';
export { compareParameters } from './parameters.ts';
export { recordsOf } from './records.ts';
export { asRecords } from './stored.ts';
export type * from './types.ts';
