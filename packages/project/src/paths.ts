import { readFileSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { UserError } from '@george/model';

/** Whether `path` is `folder` or lies below it. Both are absolute. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** An absolute path as messages give it: relative, when it is below the working folder. */
export function shownPath(cwd: string, path: string): string {
  return isInside(cwd, path) ? relative(cwd, path) || '.' : path;
}

/** Whether a `/`-separated path stays below the folder that it is joined to, on any system. */
export function staysBelow(path: string): boolean {
  return !/[\\:\0]|(?:^|\/)\.{0,2}(?:\/|$)/.test(path);
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

/** The system's own words for a failure: `no space left on device`. */
export function causeOf(error: NodeJS.ErrnoException): string {
  return getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
}

/** What to throw when reading failed. `file` is its name in messages, and `what` says what it is. */
export function unreadable(error: unknown, file: string, what: string): unknown {
  if (!isSystemError(error)) return error;
  return new UserError('unreadable-input', `cannot read ${what}: ${causeOf(error)}`, { file });
}

/** Reads a file that the user named. */
export function readInput(path: string, file: string, what: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw unreadable(error, file, what);
  }
}
