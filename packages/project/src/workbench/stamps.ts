// Tells cheaply whether anything on disk has changed since a result was worked out.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Analysis } from '@george/analyse';
import { shortHash } from '@george/model';
import { isInside } from '../paths.ts';
import { folderOf } from '../project-files.ts';
import { SETTINGS_FILE, type Settings } from '../settings/settings.ts';
import { generatedPaths } from '../sources.ts';

function orNothing<Value>(read: () => Value[]): Value[] {
  try {
    return read();
  } catch {
    return [];
  }
}

function stampOf(paths: (string | undefined)[]): string {
  const facts = paths.flatMap((path) =>
    orNothing(() => {
      const { size, mtimeMs } = statSync(path ?? '');
      return [`${path} ${size} ${mtimeMs}`];
    }),
  );
  return shortHash(facts.join('\n'));
}

/** Of the files that were read, and of the names beside them, so that a new file is noticed. */
export function sourcesStamp(settings: Settings, analysis: Analysis | undefined): string {
  const { cwd, sources, make, compileCommands, notes } = settings;
  const files = [...(analysis?.files ?? []), ...(analysis?.prose ?? [])].map(({ path }) =>
    resolve(cwd, path),
  );
  const folders = new Set([...sources.map(folderOf), ...files.map((file) => dirname(file))]);
  for (const folder of folders)
    if (sources.some((source) => isInside(source, dirname(folder)))) folders.add(dirname(folder));
  const ours = new Set([...generatedPaths(settings), notes, join(cwd, SETTINGS_FILE)]);
  const names = [...folders]
    .flatMap((folder) => orNothing(() => readdirSync(folder)).map((name) => join(folder, name)))
    .filter((path) => !ours.has(path) && !/[\\/][.#][^\\/]*$|~$/.test(path));
  const makefiles = make ? ['GNUmakefile', 'makefile', 'Makefile'].map((name) => join(cwd, name)) : [];
  return stampOf([...files, ...makefiles, compileCommands]) + shortHash(names.join('\n'));
}

/** Of the notes, and the other files that a manual is made from. */
export function notesStamp({ notes, logo }: Settings): string {
  const names = orNothing(() => readdirSync(notes ?? '', { recursive: true, encoding: 'utf8' }));
  return stampOf([...names.map((name) => join(notes ?? '', name)), logo]);
}
