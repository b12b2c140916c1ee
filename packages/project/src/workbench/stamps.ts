// Tells cheaply whether anything on disk has changed since a result was worked out.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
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

/** The clock that dates files lags by up to this much. */
const CLOCK_TICK_MS = 10;

/** A time that lies after the dates of all earlier changes, and before those of all later ones. */
export async function dividingTime(): Promise<number> {
  const time = Date.now() + 1;
  await setTimeout(CLOCK_TICK_MS + 2);
  return time;
}

function changedSince(time: number, path: string): boolean {
  // A date in the future would call for a new scan for ever.
  return orNothing(() => [statSync(path).ctimeMs]).some((at) => at > time && at <= Date.now() + 1);
}

/**
 * Of the files that were read, and of the names beside them, so that a new file is noticed. If any changed after
 * the analysis `began`, it may have missed that, and gets a stamp that nothing has.
 */
export function sourcesStamp(settings: Settings, analysis: Analysis | undefined, began?: number): string {
  const { cwd, sources, make, compileCommands, notes } = settings;
  const files = [...(analysis?.files ?? []), ...(analysis?.prose ?? [])].map(({ path }) =>
    resolve(cwd, path),
  );
  const folders = new Set([...sources.map(folderOf), ...files.map((file) => dirname(file))]);
  for (const folder of folders)
    if (sources.some((source) => isInside(source, dirname(folder)))) folders.add(dirname(folder));
  if (began !== undefined && [...files, ...folders].some((path) => changedSince(began, path)))
    return 'unsure';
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
