// Text files that both the studio and a person's editor may write.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, lstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UserError } from '@george/model';
import { isInside } from '../paths.ts';
import { writeWhole } from '../render.ts';

/** Where a path leads, whether or not its last parts exist yet. */
export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(path)), basename(path));
}

export function outsideProject(file: string): UserError {
  return new UserError(
    'outside-project',
    "this is none of the project's sources, settings, notes or output",
    {
      file,
    },
  );
}

/** Refuses a path that a symbolic link leads out of its folder, or to nothing. */
export function confined(path: string, folder: string, file: string): string {
  const real = realPathOf(path);
  const dangles = lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  if (dangles || !isInside(realPathOf(folder), real)) throw outsideProject(file);
  return real;
}

/** Names a file's content. It is empty when there is no such file. */
export function revisionOf(path: string): string {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return '';
  return createHash('sha256').update(readFileSync(path)).digest('hex').slice(0, 24);
}

export function requireRevision(path: string, revision: string, file: string): void {
  if (revisionOf(path) === revision) return;
  throw new UserError('changed-on-disk', 'this file changed on disk, so your change was not saved over it', {
    file,
  });
}

/** Keeps the file's line ends and permissions. */
export function rewrite(path: string, text: string): void {
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  const crlf = mode !== undefined && readFileSync(path).includes('\r\n');
  writeWhole(path, crlf ? text.replaceAll('\n', '\r\n') : text);
  if (mode !== undefined) chmodSync(path, mode);
}
