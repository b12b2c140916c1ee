// Reasons not to touch a file.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export interface Obstacle {
  code: string;
  message: string;
}

export const FOREIGN: Obstacle = {
  code: 'foreign-file',
  message: 'george did not write this file, and leaves it alone; move it, or choose another output folder',
};

/** The lock files that word processors keep beside a document. Word cuts up to two letters from its name. */
function lockFiles(name: string): [program: string, lock: string][] {
  const word = [0, 1, 2].map((cut): [string, string] => ['Word', `~$${name.slice(cut)}`]);
  return [...word, ['LibreOffice', `.~lock.${name}#`]];
}

export function openInEditor(path: string): Obstacle | undefined {
  const held = lockFiles(basename(path)).find(([, lock]) => existsSync(join(dirname(path), lock)));
  if (!held) return undefined;
  const [program, lock] = held;
  const message = `this file is open in ${program}; close it and build again (if it is not open, delete ${lock})`;
  return { code: 'file-open', message };
}

type Kind = 'file' | 'folder' | 'other' | 'none';

/** What stands in the output folder. It asks once for each path, and never within a folder that is not there. */
export class Ways {
  private readonly output: string;
  private readonly kinds = new Map<string, Kind>([['.', 'folder']]);

  constructor(output: string) {
    this.output = output;
  }

  isFile(path: string): boolean {
    return this.kindOf(path) === 'file';
  }

  /** Finds a folder where a file must go, or a file where a folder must. */
  blocker(path: string): (Obstacle & { path: string }) | undefined {
    for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) {
      if (['file', 'other'].includes(this.kindOf(folder))) {
        return { path: folder, code: 'in-the-way', message: 'george needs a folder here; move this file' };
      }
    }
    if (['file', 'none'].includes(this.kindOf(path))) return undefined;
    return { path, code: 'in-the-way', message: 'george needs to write a file here; move what has its name' };
  }

  private kindOf(path: string): Kind {
    const known = this.kinds.get(path);
    if (known) return known;
    const stats =
      this.kindOf(dirname(path)) === 'folder' && statSync(join(this.output, path), { throwIfNoEntry: false });
    const kind = !stats ? 'none' : stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other';
    this.kinds.set(path, kind);
    return kind;
  }
}
