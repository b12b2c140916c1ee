// The values of `{{name}}` that hold for the whole manual.
import { resolve } from 'node:path';
import type { Variables } from '@george/compose';
import { folderOf } from './project-files.ts';
import { guessDate, guessTitle } from './settings/metadata.ts';
import type { Settings } from './settings/settings.ts';

function gitRevision(folder: string): string | undefined {
  // Not imported, since loading it takes time that most builds can spare.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { status, stdout } = spawnSync('git', ['rev-parse', '--short=12', 'HEAD'], {
    cwd: folder,
    encoding: 'utf8',
  });
  return status === 0 ? stdout.trim() : undefined;
}

/** Each is worked out when it is first used, as most manuals never ask for git's revision. */
export function variablesOf(settings: Settings, inputs: { path: string }[]): Variables {
  const { cwd, sources, title, date, release = '', author = '', variables = {} } = settings;
  const files = inputs.map(({ path }) => resolve(cwd, path));
  const builtIn = new Map<string, () => string | undefined>([
    ['title', () => title ?? guessTitle(sources, files)],
    ['release', () => release],
    ['author', () => author],
    ['date', () => date ?? guessDate(files, process.env.SOURCE_DATE_EPOCH)],
    ['revision', () => gitRevision(folderOf(sources[0] ?? settings.makeFolder))],
  ]);
  const known = new Map<string, string | undefined>(Object.entries(variables));
  return (name) => {
    if (!known.has(name)) known.set(name, builtIn.get(name)?.());
    return known.get(name);
  };
}
