import { hash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isSystemError } from '../paths.ts';

/** Every step that changes the output folder, so that a test can stop the writer at each. */
export interface Disk {
  /** Makes the folder too. A `durable` file has reached the medium when this returns. */
  write(path: string, content: string | Uint8Array, durable?: boolean): void;
  /** Makes the folder too. A reader sees the old file or the new one, and nothing between. */
  move(from: string, to: string): void;
  /** A file, or a folder with all that it holds. It need not exist. */
  remove(path: string): void;
  removeIfEmpty(folder: string): void;
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return isSystemError(error) && codes.includes(error.code ?? '');
}

/** Node's own recursive mkdir never returns on a file system such as /proc. */
export function makeFolder(path: string): void {
  if (fs.existsSync(path) || path === dirname(path)) return;
  makeFolder(dirname(path));
  try {
    fs.mkdirSync(path);
  } catch (error) {
    if (!hasCode(error, 'EEXIST')) throw error;
  }
}

/** The folder is there for all but the first of thousands of files, so it is not asked for. */
function inFolderOf(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) throw error;
    makeFolder(dirname(path));
    work();
  }
}

function write(path: string, content: string | Uint8Array, durable = false): void {
  inFolderOf(path, () => fs.writeFileSync(path, content, { flush: durable }));
}

function move(from: string, to: string): void {
  const old = fs.statSync(to, { throwIfNoEntry: false });
  // A manual may be a link to a shared drive, or have permissions that someone chose.
  const target = old ? fs.realpathSync.native(to) : to;
  if (old) fs.chmodSync(from, old.mode);
  try {
    inFolderOf(target, () => fs.renameSync(from, target));
  } catch (error) {
    if (!hasCode(error, 'EXDEV')) throw error;
    moveAcrossDevices(from, target);
  }
}

function moveAcrossDevices(from: string, to: string): void {
  const beside = join(dirname(to), `.${basename(to)}.george-new`);
  try {
    fs.writeFileSync(beside, fs.readFileSync(from), { flush: true, mode: fs.statSync(from).mode });
    fs.renameSync(beside, to);
  } finally {
    fs.rmSync(beside, { force: true });
  }
  fs.rmSync(from);
}

export const realDisk: Disk = {
  write,
  move,
  remove: (path) => fs.rmSync(path, { recursive: true, force: true }),
  removeIfEmpty(folder) {
    if (fs.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() && listFolder(folder).length === 0) {
      fs.rmdirSync(folder);
    }
  },
};

export function readIfThere(path: string): Buffer | undefined {
  // Asking first is several times quicker than catching the error, and a first build asks for every file.
  return fs.existsSync(path) ? fs.readFileSync(path) : undefined;
}

export function listFolder(path: string): string[] {
  return fs.existsSync(path) ? fs.readdirSync(path).sort() : [];
}

export function hashOf(content: string | Uint8Array): string {
  return hash('sha256', content).slice(0, 24);
}
