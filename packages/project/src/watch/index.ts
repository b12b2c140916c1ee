// Builds again whenever something that the manual is made from changes.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Report, UserError } from '@george/model';
import { type FSWatcher, watch as watchPaths } from 'chokidar';
import { isInside } from '../paths.ts';
import { folderOf } from '../project-files.ts';
import type { Overrides } from '../settings/overrides.ts';
import { DEFAULT_NOTES, loadSettings, SETTINGS_FILE, type Settings } from '../settings/settings.ts';
import { generatedPaths } from '../sources.ts';

/** An editor's save, or a checkout, is many events in quick succession. */
const QUIET_MS = 150;

function inputsOf(settings: Settings): string[] {
  const {
    sources,
    includes,
    notes = join(settings.root ?? settings.cwd, DEFAULT_NOTES),
    logo,
    referenceDocx,
    compileCommands,
    fallbackFonts = [],
    makeFolder,
  } = settings;
  const built = settings.make !== undefined || compileCommands !== undefined ? [makeFolder] : [];
  const named = sources.map((source) => (existsSync(source) ? source : folderOf(source)));
  const file = settings.file ?? join(settings.cwd, SETTINGS_FILE);
  return [
    ...named,
    ...built,
    ...includes,
    ...fallbackFonts,
    file,
    notes,
    logo,
    referenceDocx,
    compileCommands,
  ].filter((path) => path !== undefined);
}

async function startWatching(settings: Settings, onChange: () => void, report: Report): Promise<FSWatcher> {
  const inputs = inputsOf(settings);
  const generated = generatedPaths(settings);
  // An input that is not there yet is found by watching the folders that lead to it, and no more of them.
  const ignored = (path: string): boolean => {
    if (inputs.some((input) => isInside(path, input))) return false;
    if (/^\.|~$|^node_modules$/.test(basename(path)) || generated.some((folder) => isInside(folder, path)))
      return true;
    return !inputs.some((input) => isInside(input, path));
  };
  const roots = new Set(inputs.map((input) => (existsSync(input) ? input : folderOf(input))));
  const watcher = watchPaths([...roots], { ignored, ignoreInitial: true, followSymlinks: false });
  watcher.on('add', onChange).on('change', onChange).on('unlink', onChange);
  watcher.on('error', (error) =>
    report({
      level: 'warning',
      code: 'watch-failed',
      message: `a change may go unseen: ${(error as Error).message}`,
    }),
  );
  await new Promise<void>((ready) => watcher.once('ready', () => ready()));
  return watcher;
}

/** Calls `rebuild` now and after each change, one call at a time, until the process ends. */
export async function watch(
  overrides: Overrides,
  rebuild: () => Promise<void>,
  report: Report,
): Promise<never> {
  let changed = true;
  let wake = (): void => {};
  let timer: NodeJS.Timeout | undefined;
  const onChange = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      changed = true;
      wake();
    }, QUIET_MS);
  };
  let settings = await loadSettings(overrides);
  let watching: { inputs: string; watcher: FSWatcher } | undefined;
  for (;;) {
    if (!changed)
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    changed = false;
    // Settings that are broken for now leave the last good ones watched; the build says what is wrong.
    settings = await loadSettings(overrides).catch((error) =>
      error instanceof UserError ? settings : Promise.reject(error),
    );
    const inputs = [...inputsOf(settings), settings.output].join('\n');
    if (inputs !== watching?.inputs) {
      const watcher = await startWatching(settings, onChange, report);
      await watching?.watcher.close();
      watching = { inputs, watcher };
    }
    await rebuild();
  }
}
