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

/** Finds a folder where a file must go, or a file where a folder must. */
export class Ways {
  private readonly output: string;
  private readonly folders = new Map<string, boolean>();

  constructor(output: string) {
    this.output = output;
  }

  blocker(path: string): (Obstacle & { path: string }) | undefined {
    for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) {
      if (!this.folders.has(folder)) this.folders.set(folder, this.isNot('isDirectory', folder));
      if (this.folders.get(folder)) {
        return { path: folder, code: 'in-the-way', message: 'george needs a folder here; move this file' };
      }
    }
    if (!this.isNot('isFile', path)) return undefined;
    return { path, code: 'in-the-way', message: 'george needs to write a file here; move what has its name' };
  }

  private isNot(kind: 'isFile' | 'isDirectory', path: string): boolean {
    const target = join(this.output, path);
    return existsSync(target) && !statSync(target)[kind]();
  }
}
