// The title and date of a manual whose settings give none.
import { statSync } from 'node:fs';
import { basename, dirname, parse, relative, sep } from 'node:path';
import { UserError } from '@george/model';
import { isInside } from '../paths.ts';

/** Folders that say what they hold, and not whose it is. */
const GENERIC = /^(?:includes?|inc|src|sources?|headers?|lib|libs|api|public|code|c|cpp|usr|local|opt|tmp)$/i;
const LAST_SECOND_OF_9999 = 253_402_300_799;

/** The deepest folder or file that holds all these absolute paths. */
function commonPath(paths: readonly string[]): string {
  return paths.reduce((common, path) => {
    let folder = common;
    while (!isInside(folder, path) && folder !== dirname(folder)) folder = dirname(folder);
    return folder;
  });
}

/** `git2`, for a folder with only `git2/` and perhaps `git2.h` in it. */
function onlyChild(folder: string, files: readonly string[]): string | undefined {
  const routes = files.map((file) => relative(folder, file).split(sep));
  const names = new Set(routes.map(([first = '', next]) => (next ? first : parse(first).name)));
  return names.size === 1 && routes.some((route) => route.length > 1) ? [...names][0] : undefined;
}

/** `sources` are the paths that the user named, and `files` what was found there. */
export function guessTitle(sources: readonly string[], files: readonly string[]): string {
  // A glob holds no file, and a make command gives no paths.
  const holding = sources.filter((source) => files.some((file) => isInside(source, file)));
  if (files.length === 0) return 'API';
  let folder = commonPath(holding.length > 0 ? holding : files);
  if (files.includes(folder)) return parse(folder).name;
  if (GENERIC.test(basename(folder))) {
    const child = onlyChild(folder, files);
    if (child && !GENERIC.test(child)) return child;
  }
  while (GENERIC.test(basename(folder))) folder = dirname(folder);
  return basename(folder) || 'API';
}

function dayOf(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(0, 10);
}

export function guessDate(files: readonly string[], epoch: string | undefined): string {
  if (!epoch) return dayOf(files.reduce((newest, file) => Math.max(newest, statSync(file).mtimeMs), 0));
  if (!/^\d+$/.test(epoch) || Number(epoch) > LAST_SECOND_OF_9999) {
    throw new UserError(
      'bad-epoch',
      `SOURCE_DATE_EPOCH must be a count of seconds since 1970, not '${epoch}'`,
    );
  }
  return dayOf(Number(epoch) * 1000);
}
