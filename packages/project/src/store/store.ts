// The .george/ folder:
//   version               of this layout
//   FORMAT.json           the ledger: what each file descends from
//   bases/FORMAT/ID.pack  files as they were generated, and the list of their symbols
//   merges/FORMAT/        merges that took something from an edited file, so that it can return
//   backups/N/PATH        edited files as they were before a build replaced them
//   work/                 locks, staged files and journals
//   cache/                the last analysis of the sources
//   inputs.json           the last build's arguments, for harvest
//   harvested.json        the notes that harvest wrote since the last build
import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { type Report, UserError } from '@george/model';
import { shownPath } from '../paths.ts';
import { type Disk, listFolder, readIfThere } from './disk.ts';
import { lock } from './lock.ts';
import { Scribe } from './scribe.ts';

export const STORE_FOLDER = '.george';
const VERSION = 1;
export const BACKUPS_KEPT = 20;

const PLAIN_ATTRIBUTES = '*.pack binary\n';
/** Git keeps the lines of both sides of a ledger, and so never stops at one. */
const ATTRIBUTES = `${PLAIN_ATTRIBUTES}/*.json merge=union\n/merges/*/*.json merge=union\n/inputs.json !merge\n/harvested.json !merge\n`;

const FIRST_FILES = [
  ['.gitignore', 'backups/\nwork/\n'],
  ['.gitattributes', ATTRIBUTES],
  ['version', `${VERSION}\n`],
] as const;

export interface StoreOptions {
  output: string;
  cwd: string;
  disk: Disk;
  report: Report;
}

export class Store {
  readonly output: string;
  readonly disk: Disk;
  readonly report: Report;
  readonly scribe: Scribe;
  private readonly cwd: string;
  private backupFolder: string | undefined;

  /** Reads only. Refuses a store that a later release wrote. */
  constructor({ output, cwd, disk, report }: StoreOptions) {
    this.output = output;
    this.cwd = cwd;
    this.disk = disk;
    this.report = report;
    this.scribe = new Scribe(disk);
    const version = readIfThere(this.path('version'))?.toString().trim() ?? String(VERSION);
    const file = this.shown(this.path('version'));
    if (!/^\d+$/.test(version)) {
      throw new UserError('damaged-store', 'this file should hold a version number; restore or delete it', {
        file,
      });
    }
    if (Number(version) > VERSION) {
      const message = `a newer george wrote this folder (store version ${version}; this one reads ${VERSION}); upgrade george`;
      throw new UserError('newer-store', message, { file });
    }
  }

  path(...parts: string[]): string {
    return join(this.output, STORE_FOLDER, ...parts);
  }

  /** The name that the ledger has for a file. */
  pathInOutput(path: string): string {
    return relative(this.output, path).split(sep).join('/');
  }

  shown(path: string): string {
    return shownPath(this.cwd, path);
  }

  /** Runs `work` while no other build writes here. */
  async exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    const file = this.shown(this.output);
    const unlock = await lock(this.path('work'), () =>
      this.report({
        file,
        level: 'note',
        code: 'waiting',
        message: 'waiting for another build to finish here',
      }),
    );
    try {
      for (const [name, content] of FIRST_FILES) {
        if (!existsSync(this.path(name))) this.replace(this.path(name), content);
      }
      const attributes = this.path('.gitattributes');
      if (readIfThere(attributes)?.toString().trim() === PLAIN_ATTRIBUTES.trim())
        this.replace(attributes, ATTRIBUTES);
      return await work();
    } finally {
      unlock();
    }
  }

  /** Writes one of the store's own files, whole or not at all. */
  replace(path: string, content: string | Uint8Array): void {
    const draft = this.path('work', 'draft');
    this.disk.write(draft, content, true);
    this.disk.move(draft, path);
  }

  /** Keeps a copy of an output file, and says where. All the copies of one build share a folder. */
  backUp(path: string, content: Uint8Array): string {
    this.backupFolder ??= String(Number(this.backups().at(-1) ?? 0) + 1).padStart(4, '0');
    const copy = this.path('backups', this.backupFolder, path);
    this.replace(copy, content);
    return this.shown(copy);
  }

  pruneBackups(): void {
    for (const name of this.backups().slice(0, -BACKUPS_KEPT)) this.disk.remove(this.path('backups', name));
  }

  private backups(): string[] {
    const names = listFolder(this.path('backups')).filter((name) => /^\d+$/.test(name));
    return names.sort((a, b) => Number(a) - Number(b));
  }
}
