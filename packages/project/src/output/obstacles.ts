// Reasons not to touch a file.
import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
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

/** A program puts its lock beside the name that it opened, which may be a link or the link's target. */
export function openInEditor(path: string): Obstacle | undefined {
  const target =
    lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() && existsSync(path) && realpathSync(path);
  for (const name of target ? [path, target] : [path]) {
    const held = lockFiles(basename(name)).find(([, lock]) => existsSync(join(dirname(name), lock)));
    if (!held) continue;
    const [program, lock] = held;
    const shown = name === path ? lock : join(dirname(name), lock);
    const message = `this file is open in ${program}; close it and build again (if it is not open, delete ${shown})`;
    return { code: 'file-open', message };
  }
  return undefined;
}

/** A link whose target cannot be reached may lead to a share that is offline, so it is never replaced. */
export function brokenLink(path: string): Obstacle | undefined {
  if (existsSync(path) || !lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  const message = `this is a link to ${readlinkSync(path)}, which cannot be reached; connect it and try again, or delete the link`;
  return { code: 'broken-link', message };
}

type Kind = 'file' | 'folder' | 'other' | 'unreachable' | 'none';

function kindAt(path: string): Kind {
  const own = lstatSync(path, { throwIfNoEntry: false });
  if (!own) return 'none';
  if (own.isSymbolicLink() && !existsSync(path)) return 'unreachable';
  const stats = own.isSymbolicLink() ? statSync(path) : own;
  return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other';
}

/** What stands in the output folder. It asks once for each path, and never within a folder that is not there. */
export class OutputPaths {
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
    for (let part = path; part !== '.'; part = dirname(part)) {
      const broken = this.kindOf(part) === 'unreachable' && brokenLink(join(this.output, part));
      if (broken) return { path: part, ...broken };
    }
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
    const kind = this.kindOf(dirname(path)) === 'folder' ? kindAt(join(this.output, path)) : 'none';
    this.kinds.set(path, kind);
    return kind;
  }
}
