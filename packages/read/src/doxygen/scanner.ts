import type { Diagnostic } from '@george/model';
import type { Atoms } from '../prose/atoms.ts';
import type { Cursor } from '../prose/cursor.ts';

/** What the functions that mask a Doxygen comment share. */
export interface Scanner {
  cursor: Cursor;
  atoms: Atoms;
  /** The format that each picture was first named for, by its file name less the extension. */
  images?: Map<string, string | undefined>;
  keywords?: ReadonlyMap<string, string>;
  /** The text of a file that the comment names, if it may be read. */
  readFile(name: string): string | undefined;
  /** An `@if` had no end, so none is looked for again. */
  hasUnclosedBranch?: boolean;
  /** Reports at the line that holds an offset of the text. */
  report(offset: number, level: Diagnostic['level'], code: string, message: string): void;
}

/**
 * Masks a command whose name the cursor has just passed; `start` is the place of its `@` or `\`.
 * It gives nothing when the command's arguments are missing, and the text then stays as typed.
 */
export type Masker = (scanner: Scanner, start: number) => string | undefined;

export function each<Value>(names: string, value: Value): [string, Value][] {
  return names.split(' ').map((name) => [name, value]);
}

export function sourceFrom({ cursor }: Scanner, start: number): string {
  return cursor.text.slice(start, cursor.at);
}
