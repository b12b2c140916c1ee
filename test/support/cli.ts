// Runs the built command as a user does.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from './tools.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');

/** Gives `{ status, stdout, stderr }`. The date is fixed, so that only a change of text changes a manual. */
export function george(cwd, args, env = {}) {
  return run(process.execPath, [CLI, ...args], {
    cwd,
    env: { ...process.env, SOURCE_DATE_EPOCH: '1700000000', ...env },
  });
}

/** The paths of the files below a folder, sorted. */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();
}

/** Every file below a folder, by its path. */
export function snapshot(folder) {
  return Object.fromEntries(
    filesIn(folder).map((path) => [path, readFileSync(join(folder, path), 'latin1')]),
  );
}

export function replaceIn(path, old, fresh) {
  const text = readFileSync(path, 'utf8');
  if (!text.includes(old)) throw new Error(`${path} does not hold ${old}`);
  writeFileSync(path, text.replaceAll(old, fresh));
}
