import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { type Report, UserError } from '@george/model';

/**
 * A `fragment` (`.inl`) and a `table` (`.def`) only make sense inside the file that includes them, and are
 * read there. A fragment that nobody includes is read on its own.
 */
export type Role = 'header' | 'source' | 'fragment' | 'table';

export interface FoundFile {
  absolute: string;
  /** The folder that the user named, or the one that holds the file that they named. */
  root: string;
  role: Role;
}

const ROLES = new Map<string, Role>([
  ...['.h', '.hh', '.hpp', '.hxx', '.h++', '.cuh'].map((end) => [end, 'header'] as const),
  ...['.c', '.cc', '.cpp', '.cxx', '.c++', '.cp', '.cu', '.cppm', '.ixx'].map(
    (end) => [end, 'source'] as const,
  ),
  ...['.inl', '.ipp', '.tcc', '.tpp', '.txx'].map((end) => [end, 'fragment'] as const),
  ...['.def', '.inc'].map((end) => [end, 'table'] as const),
]);

export function roleOf(path: string): Role | undefined {
  return ROLES.get(extname(path).toLowerCase());
}

/** The path from a folder to something in it, with forward slashes; undefined if it lies outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  const parts = relative(folder, path).split(sep);
  return parts[0] === '..' || isAbsolute(parts.join(sep)) ? undefined : parts.join('/');
}

/** As messages give it. */
export function displayPath(absolute: string, cwd: string): string {
  return pathWithin(cwd, absolute) || absolute;
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function reportUnreadable(file: string, error: unknown, report: Report): void {
  const cause = (error as NodeJS.ErrnoException).code ?? String(error);
  report({ level: 'warning', code: 'unreadable-source', message: `cannot be read (${cause})`, file });
}

/** The sources among the given files and folders: each once, whatever links lead to it, and sorted. */
export function findSources(
  paths: readonly string[],
  exclude: readonly string[],
  cwd: string,
  report: Report,
): FoundFile[] {
  const found: FoundFile[] = [];
  const seen = new Set<string>();
  const links: { path: string; root: string }[] = [];

  const visit = (path: string, root: string, role = roleOf(path)): void => {
    const stats = statOf(path);
    if (!stats || !(stats.isDirectory() || (stats.isFile() && role))) return;
    try {
      const real = realpathSync.native(path);
      if (seen.has(real)) return;
      seen.add(real);
      if (stats.isDirectory()) visitFolder(path, root);
      else if (role) found.push({ absolute: path, root, role });
    } catch (error) {
      reportUnreadable(displayPath(path, cwd), error, report);
    }
  };
  const visitFolder = (folder: string, root: string): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) =>
      compare(a.name, b.name),
    )) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const path = join(folder, entry.name);
      if (exclude.includes(path)) continue;
      if (entry.isSymbolicLink()) links.push({ path, root });
      else visit(path, root);
    }
  };

  for (const given of paths) {
    const path = resolve(cwd, given);
    const stats = statOf(path);
    if (!stats) throw new UserError('missing-path', `${given}: no such file or folder`);
    if (stats.isDirectory()) visit(path, path);
    else visit(path, dirname(path), extname(path) === '' ? 'header' : roleOf(path));
  }
  // Links come last, so that a file goes by its real name. Following one may add more.
  for (const { path, root } of links) visit(path, root);
  if (found.every(({ role }) => role === 'table')) {
    throw new UserError('no-sources', `no C or C++ sources in ${paths.join(', ') || 'the input'}`);
  }
  return found.sort((a, b) => compare(a.absolute, b.absolute));
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
