// Finds the files that comments and notes name. They must not pull a stranger's file into the manual.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, relative, resolve } from 'node:path';
import { type Report, UserError } from '@george/model';
import { isInside } from './paths.ts';
import type { Settings } from './settings/settings.ts';
import { readText } from './text-files.ts';

export type Project = Pick<Settings, 'cwd' | 'root' | 'sources' | 'notes'>;

// These hold the history and often a password, and are no part of what is documented.
const VERSION_CONTROL = /(?:^|[/\\])\.(?:git|hg|svn)(?:[/\\]|$)/i;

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
    const path = found.find((real) =>
      realFolders.some((folder) => isInside(folder, real) && !VERSION_CONTROL.test(relative(folder, real))),
    );
    return path === undefined
      ? { fault: found.length > 0 ? 'it is outside the project' : 'there is no such file' }
      : { path };
  };
}

/** Reads the files of `@include` and `@snippet`. One that is binary or too large is reported, and gives nothing. */
export function includedTexts(
  project: Project & Pick<Settings, 'encoding'>,
  report: Report,
): (name: string, fromFile: string) => string | undefined {
  const find = projectFiles(project);
  const texts = new Map<string, string | undefined>();
  const read = (path: string): string | undefined => {
    try {
      return statSync(path).isFile() ? readText(path, { ...project, report }, 'this file') : undefined;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      report({ ...error.diagnostic, level: 'warning' });
      return undefined;
    }
  };
  return (name, fromFile) => {
    const found = find([name], fromFile);
    if ('fault' in found) return undefined;
    if (!texts.has(found.path)) texts.set(found.path, read(found.path));
    return texts.get(found.path);
  };
}
