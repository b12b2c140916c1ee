// The files that a build wrote. The output folder may hold other things, which are not the studio's to show.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isInside, shownPath, staysBelow } from '../paths.ts';
import { loadSettings, type Settings } from '../settings/settings.ts';
import { generatedPaths } from '../sources.ts';
import { STORE_FOLDER } from '../store/store.ts';
import { confined, outsideProject, realPathOf } from './edited-files.ts';

export function isResult(settings: Settings, path: string): boolean {
  const output = realPathOf(settings.output);
  const real = realPathOf(path);
  if (isInside(join(output, STORE_FOLDER), real)) return false;
  return generatedPaths({ ...settings, output, sources: [output] }).some((root) => isInside(root, real));
}

/** The real path of a file or folder of the manual. `name` is relative to the output folder. */
export async function resultPath(root: string, name: string): Promise<string> {
  const settings = await loadSettings({ cwd: root });
  const path = join(settings.output, name);
  if (!staysBelow(name) || !isResult(settings, path)) throw outsideProject(name);
  return confined(path, settings.output, name);
}

export interface BuiltFile {
  format: string;
  /** What a reader opens, relative to the output folder, and as messages give it. */
  name: string;
  file: string;
  /** Absent for a folder. */
  bytes?: number;
  modified: number;
}

export async function builtFiles(root: string): Promise<BuiltFile[]> {
  const { formats, output, cwd } = await loadSettings({ cwd: root });
  return formats.flatMap(({ name: format, root: home, start = home }) => {
    // With one file a chapter, a format has a folder of its name.
    const name = [start, format].find((one) => existsSync(join(output, one)));
    if (name === undefined) return [];
    const stats = statSync(join(output, name));
    const bytes = stats.isFile() && start === home ? stats.size : undefined;
    return { format, name, file: shownPath(cwd, join(output, name)), bytes, modified: stats.mtimeMs };
  });
}
