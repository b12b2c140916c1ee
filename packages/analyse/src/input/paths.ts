import { type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import type { Report } from '@george/model';

/** The path from a folder to something in it, with forward slashes; undefined if it lies outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  // `relative` is slow, and on paths that are absolute and normal it is needed only where case is ignored.
  if (sep === '/')
    return isWithin(folder, path) ? path.slice(folder === sep ? 1 : folder.length + 1) : undefined;
  const parts = relative(folder, path).split(sep);
  return parts[0] === '..' || isAbsolute(parts.join(sep)) ? undefined : parts.join('/');
}

/** As messages give it. */
export function displayPath(absolute: string, cwd: string): string {
  return pathWithin(cwd, absolute) || absolute;
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function reportUnreadable(file: string, error: unknown, report: Report): void {
  const cause = (error as NodeJS.ErrnoException).code ?? String(error);
  report({ level: 'warning', code: 'unreadable-source', message: `cannot be read (${cause})`, file });
}

export function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? '';
  for (const folder of folders) {
    while (pathWithin(common, folder) === undefined && dirname(common) !== common) common = dirname(common);
  }
  return common;
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
