import { basename, join, resolve, sep } from 'node:path';
import type { FoundFile } from './find.ts';
import { commonFolder, pathWithin, statOf } from './paths.ts';

/** `<time.h>` is the system's, even in a project that has a time.h of its own in some folder. */
const SYSTEM_HEADER =
  /^(?:assert|complex|ctype|endian|errno|fcntl|features|float|limits|locale|malloc|math|memory|poll|pthread|signal|std\w+|strings?|threads|time|unistd|wchar|windows|sys\/\w+)\.h$/;

/** Finds included files: beside the includer, in the include folders, and then anywhere among the inputs. */
export class IncludeResolver {
  private readonly inputs = new Set<string>();
  /** Whether there is a file at a path that is no input. */
  private readonly others = new Map<string, boolean>();
  private readonly byBaseName = new Map<string, string[]>();
  private readonly resolved = new Map<string, string | undefined>();
  /** The folders that the includes imply are on the include path, with how often. */
  private readonly impliedFolders = new Map<string, number>();

  constructor(
    files: readonly FoundFile[],
    private readonly includeDirs: readonly string[],
  ) {
    for (const { absolute } of files) {
      this.inputs.add(absolute);
      const namesakes = this.byBaseName.get(basename(absolute)) ?? [];
      namesakes.push(absolute);
      this.byBaseName.set(basename(absolute), namesakes);
    }
  }

  /** `written` has its quotes or angle brackets. `ownDirs` come from the includer's compile command. */
  resolve(written: string, folder: string, ownDirs: readonly string[] = []): string | undefined {
    const key = `${folder}\0${written}\0${ownDirs.join('\0')}`;
    if (!this.resolved.has(key))
      this.resolved.set(key, this.search(written, folder, [...this.includeDirs, ...ownDirs]));
    return this.resolved.get(key);
  }

  /** How a program would include each input, by absolute path. Call it when all includes are resolved. */
  includeNames(files: readonly FoundFile[], buildDirs: readonly string[]): Map<string, string> {
    const implied = [...this.impliedFolders].sort((a, b) => b[1] - a[1]).map(([folder]) => folder);
    const folders = [...buildDirs, ...implied];
    const names = files.map((file) => this.includeName(file, folders));
    const counts = new Map<string, number>();
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
    const common = commonFolder(files.map(({ root }) => root));
    return new Map(
      files.map(({ absolute }, at) => {
        const name = names[at] as string;
        return [absolute, counts.get(name) === 1 ? name : (pathWithin(common, absolute) ?? name)];
      }),
    );
  }

  private includeName({ absolute, root }: FoundFile, implied: readonly string[]): string {
    const within = (folders: readonly string[]): string | undefined => {
      const folder = folders.find((candidate) => absolute.startsWith(candidate + sep));
      return folder && pathWithin(folder, absolute);
    };
    const fromRoot = pathWithin(root, absolute) ?? basename(absolute);
    const conventional = /^(?:.*\/)?include\/(.+)$/.exec(fromRoot)?.[1];
    return within(this.includeDirs) ?? conventional ?? within(implied) ?? fromRoot;
  }

  private search(written: string, folder: string, includeDirs: readonly string[]): string | undefined {
    const name = written.slice(1, -1).replaceAll('\\', '/');
    const quoted = written.startsWith('"');
    const direct = (quoted ? [folder, ...includeDirs] : includeDirs)
      .map((base) => resolve(base, name))
      .find((path) => this.exists(path));
    if (direct || (!quoted && SYSTEM_HEADER.test(name))) return direct;
    const ending = sep + join(name);
    const path = this.nearestInput(ending, folder) ?? this.inOwnLibrary(name, folder);
    if (path) {
      const base = path.slice(0, -ending.length);
      this.impliedFolders.set(base, (this.impliedFolders.get(base) ?? 0) + 1);
    }
    return path;
  }

  private nearestInput(ending: string, folder: string): string | undefined {
    const candidates = this.byBaseName.get(basename(ending))?.filter((path) => path.endsWith(ending)) ?? [];
    if (candidates.length < 2) return candidates[0];
    const ranked = candidates.map((path) => ({ path, shared: commonFolder([folder, path]).length }));
    return ranked.sort((a, b) => b.shared - a.shared || a.path.length - b.path.length)[0]?.path;
  }

  /** `lib/base.h`, for an includer that lies in a folder `lib` of which only a part is input. */
  private inOwnLibrary(name: string, folder: string): string | undefined {
    const parts = folder.split(sep);
    const at = parts.lastIndexOf(name.split('/')[0] ?? '');
    const path = at > 0 ? join(parts.slice(0, at).join(sep) + sep, name) : undefined;
    return path && this.exists(path) ? path : undefined;
  }

  private exists(path: string): boolean {
    if (this.inputs.has(path)) return true;
    const exists = this.others.get(path) ?? statOf(path)?.isFile() === true;
    this.others.set(path, exists);
    return exists;
  }
}
