// Finds the files that comments and notes name. They must not pull a stranger's file into the manual.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { isInside } from './paths.ts';
import type { Settings } from './settings/settings.ts';

export type Project = Pick<Settings, 'cwd' | 'root' | 'sources' | 'notes'>;

/** Of a glob, the folder that it starts in. */
export function folderOf(source: string): string {
  return statSync(source, { throwIfNoEntry: false })?.isDirectory() ? source : folderOf(dirname(source));
}

/** The folders of the sources and notes, and the settings' folder or else a working folder that holds the sources. */
export function projectFolders({ cwd, root, sources, notes }: Project): string[] {
  const folders = [...sources.map(folderOf), ...(notes && existsSync(notes) ? [notes] : [])];
  if (root !== undefined) return [...folders, root];
  const isProject = !isInside(cwd, homedir()) && sources.every((source) => isInside(cwd, source));
  return isProject ? [...folders, cwd] : folders;
}

/** Looks for any of the names beside the file that gives it, and then in the project's folders. */
export function projectFiles(
  project: Project,
): (names: string[], fromFile: string) => { path: string } | { fault: string } {
  const folders = projectFolders(project);
  const realFolders = folders.map((folder) => realpathSync(folder));
  return (names, fromFile) => {
    const found = [dirname(resolve(project.cwd, fromFile)), ...folders]
      .flatMap((folder) => names.map((name) => resolve(folder, name)))
      .filter((path) => existsSync(path))
      .map((path) => realpathSync(path));
    const path = found.find((real) => realFolders.some((folder) => isInside(folder, real)));
    return path === undefined
      ? { fault: found.length > 0 ? 'it is outside the project' : 'there is no such file' }
      : { path };
  };
}
