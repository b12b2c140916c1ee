import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { type EmittedFile, type Report, UserError } from '@george/model';
import type { Format } from '../formats.ts';
import { causeOf, isSystemError, shownPath } from '../paths.ts';
import { type Disk, realDisk } from '../store/disk.ts';
import { Store } from '../store/store.ts';
import type { FormatResult } from './result.ts';
import { Update, type UpdateOptions } from './update.ts';

export interface Job {
  format: Format;
  files: Iterable<EmittedFile> | AsyncIterable<EmittedFile>;
}

function unwritable(file: string, cause: string): UserError {
  return new UserError('unwritable-output', `cannot write to the output folder: ${cause}`, { file });
}

function explained(error: unknown, folder: string): unknown {
  return isSystemError(error) ? unwritable(folder, causeOf(error)) : error;
}

/** Refuses a folder that is plainly unusable, before the sources are read. It creates nothing. */
export function openOutput(
  { cwd, output }: { cwd: string; output: string },
  report: Report,
  disk: Disk = realDisk,
): Store {
  let nearest = output;
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  try {
    if (!statSync(nearest).isDirectory()) {
      throw unwritable(shownPath(cwd, output), `${shownPath(cwd, nearest)} is a file`);
    }
    accessSync(nearest, constants.W_OK);
    return new Store({ output, cwd, disk, report });
  } catch (error) {
    throw explained(error, shownPath(cwd, output));
  }
}

/** Every format is staged before any is committed, so that a fault in the last leaves them all as they were. */
async function updateAll(
  store: Store,
  jobs: readonly Job[],
  options: UpdateOptions,
): Promise<FormatResult[]> {
  const updates: Update[] = [];
  try {
    for (const { format, files } of jobs) {
      const update = await Update.open(store, format, options);
      updates.push(update);
      await update.stage(files);
    }
    const results = updates.map((update) => update.commit());
    if (!options.dryRun) store.pruneBackups();
    return results;
  } finally {
    store.scribe.close();
    for (const update of updates) update.close();
  }
}

/** Brings the output folder up to date with freshly generated files. */
export async function writeOutput(
  store: Store,
  jobs: readonly Job[],
  options: UpdateOptions,
): Promise<FormatResult[]> {
  const work = (): Promise<FormatResult[]> => updateAll(store, jobs, options);
  try {
    return await (options.dryRun ? work() : store.exclusively(work));
  } catch (error) {
    throw explained(error, store.shown(store.output));
  }
}
