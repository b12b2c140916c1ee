import { closeSync, type Dirent, openSync, readdirSync, readSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, resolve, sep } from 'node:path';
import { type Report, UserError } from '@george/model';
import { type Syntax, syntaxByInterpreter, syntaxByName } from '../scripts/syntaxes.ts';
import { compare, displayPath, isWithin, reportUnreadable, statOf } from './paths.ts';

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

/** A file that is read for its comments alone. */
export interface FoundScript extends Omit<FoundFile, 'role'> {
  /** Absent for a `.dox` file, which has the comments of C. */
  syntax: Syntax | undefined;
}

export interface Found {
  code: FoundFile[];
  scripts: FoundScript[];
  prose: Omit<FoundFile, 'role'>[];
  /** The files that the user named one by one. */
  named: Set<string>;
}

export interface Search {
  cwd: string;
  exclude: readonly string[];
  syntaxes: readonly Syntax[];
  /** Whether a named file of no known kind is C or C++, because a setting gives the language. */
  anyIsCode: boolean;
  report: Report;
}

const MARKDOWN = /\.(?:md|markdown)$/i;
/** What a repository holds for its own sake, and not for the readers of its manual. */
const HOUSEKEEPING =
  /^(?:(?:un)?licen[cs]es?|copying|copyright|notices?|change[-_]?log|changes|history|news|release[-_]?notes|contribut(?:ing|ors)|code[-_]of[-_]conduct|authors|maintainers|security|todo|\w+_template)(?:[-_.](?:\w\w|v?\d[\d.]*|mit|apache|l?gpl|bsd))?\.(?:md|markdown)$/i;

/** The inputs among the given files, folders and globs: each once, whatever links lead to it, and sorted. */
export async function findSources(paths: readonly string[], search: Search): Promise<Found> {
  const finder = new Finder(search);
  for (const given of paths) await finder.add(given);
  return finder.finish();
}

class Finder {
  private readonly found: Found = { code: [], scripts: [], prose: [], named: new Set() };
  private readonly seen = new Set<string>();
  private readonly links: { path: string; root: string }[] = [];

  constructor(private readonly search: Search) {}

  async add(given: string): Promise<void> {
    const path = resolve(this.search.cwd, given);
    const stats = statOf(path);
    if (!stats) await this.addGlob(given);
    else if (stats.isDirectory()) this.visit(path, path);
    else {
      this.found.named.add(path);
      this.visit(path, dirname(path));
    }
  }

  finish(): Found {
    // Links come last, so that a file goes by its real name. Following one may add more.
    for (const { path, root } of this.links) this.visit(path, root);
    const { code, scripts, prose } = this.found;
    for (const files of [code, scripts, prose]) files.sort((a, b) => compare(a.absolute, b.absolute));
    return this.found;
  }

  private async addGlob(pattern: string): Promise<void> {
    const { globSync, isDynamicPattern } = await import('tinyglobby');
    if (!isDynamicPattern(pattern)) throw new UserError('missing-path', `${pattern}: no such file or folder`);
    const { cwd, exclude } = this.search;
    const parts = pattern.split('/');
    const first = parts.findIndex((part) => part !== '' && isDynamicPattern(part));
    const root = resolve(cwd, parts.slice(0, Math.max(first, 0)).join('/') || (first > 0 ? '/' : '.'));
    const matches = globSync(parts.slice(Math.max(first, 0)).join('/'), {
      cwd: root,
      onlyFiles: false,
      expandDirectories: false,
      followSymbolicLinks: false,
      ignore: ['**/node_modules/**'],
    });
    if (matches.length === 0) throw new UserError('missing-path', `${pattern}: no file matches`);
    for (const path of matches.map((match) => resolve(root, match)).sort(compare)) {
      if (!exclude.some((folder) => isWithin(folder, path))) this.visit(path, root);
    }
  }

  /** A folder's listing says what each entry is and where it really lies, which spares two system calls. */
  private visit(path: string, root: string, listed?: { entry: Dirent; real: string }): void {
    try {
      const stats = listed?.entry ?? statOf(path);
      const take = stats?.isDirectory()
        ? (real: string) => this.visitFolder(path, real, root)
        : stats?.isFile() && this.taker(path, root);
      if (!take) return;
      const real = listed?.real ?? realpathSync.native(path);
      if (this.seen.has(real)) return;
      this.seen.add(real);
      take(real);
    } catch (error) {
      reportUnreadable(displayPath(path, this.search.cwd), error, this.search.report);
    }
  }

  private visitFolder(folder: string, real: string, root: string): void {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => compare(a.name, b.name));
    const isOutput = entries.some(({ name }) => name === '.george');
    for (const entry of entries) {
      const { name } = entry;
      if (name.startsWith('.') || name === 'node_modules' || (isOutput && name === 'manual.md')) continue;
      const path = inFolder(folder, name);
      if (this.search.exclude.includes(path)) continue;
      if (entry.isSymbolicLink()) this.links.push({ path, root });
      else this.visit(path, root, { entry, real: inFolder(real, name) });
    }
  }

  /** What adds the file to the list of its kind; undefined if it is no input. */
  private taker(absolute: string, root: string): (() => void) | undefined {
    const { code, scripts, prose, named } = this.found;
    const { syntaxes, anyIsCode, cwd, report } = this.search;
    const isNamed = named.has(absolute);
    const extension = extname(absolute).toLowerCase();
    const syntax =
      syntaxByName(absolute, syntaxes) ??
      (extension === '' || (isNamed && !roleOf(absolute))
        ? syntaxByInterpreter(startOf(absolute), syntaxes)
        : undefined);
    if (syntax || extension === '.dox') return () => scripts.push({ absolute, root, syntax });
    if (MARKDOWN.test(absolute))
      return isNamed || !HOUSEKEEPING.test(basename(absolute))
        ? () => prose.push({ absolute, root })
        : undefined;
    const role = roleOf(absolute) ?? (isNamed && (extension === '' || anyIsCode) ? 'header' : undefined);
    if (role) return () => code.push({ absolute, root, role });
    if (isNamed) {
      const message = 'is in no known language, so it is left out; set `language` or `languages` to read it';
      report({ level: 'warning', code: 'unknown-language', message, file: displayPath(absolute, cwd) });
    }
    return undefined;
  }
}

/** As `join`, for parts that are known to be normal. */
function inFolder(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** Enough for a `#!` line. */
function startOf(path: string): string {
  const buffer = Buffer.alloc(128);
  const descriptor = openSync(path, 'r');
  try {
    return buffer.toString('utf8', 0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}
