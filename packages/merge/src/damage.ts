// How a splitter says that it cannot read a file, and where.
import { UserError } from '@george/model';

export function damaged(cause: string, line?: number): UserError {
  const message = `this file is damaged, and is left as it was: ${cause}; mend it, or restore a backup`;
  return new UserError('damaged-file', message, { line });
}

export function damagedAt(source: string, offset: number, cause: string): UserError {
  return damaged(cause, source.slice(0, offset).split('\n').length);
}
