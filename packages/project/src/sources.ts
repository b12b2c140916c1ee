import { join, resolve } from 'node:path';
import type { Analysis, CacheSlot } from '@george/analyse';
import { UserError } from '@george/model';
import { formatsNamed } from './formats.ts';
import { isInside, shownPath } from './paths.ts';
import type { Run } from './run.ts';
import type { Settings } from './settings/settings.ts';
import { STORE_FOLDER } from './store/store.ts';

/** The output folder or, when the sources are in it too, just what george writes there. */
export function generatedPaths({ output, sources, makeFolder, plugins }: Settings): string[] {
  if (!(sources.length > 0 ? sources : [makeFolder]).some((source) => isInside(output, source)))
    return [output];
  const names = formatsNamed(['all'], plugins?.formats).flatMap(({ name, root }) => [
    root,
    name,
    `manual-${name}`,
  ]);
  return [STORE_FOLDER, ...names].map((name) => join(output, name));
}

function workerCount(): number | undefined {
  const count = process.env.GEORGE_WORKERS;
  if (!count) return undefined;
  if (/^\d{1,2}$/.test(count)) return Number(count);
  throw new UserError('bad-settings', `GEORGE_WORKERS must be a number from 0 to 99, not '${count}'`);
}

async function analyseBuiltIn(
  settings: Settings,
  sources: string[],
  exclude: string[],
  run: Run,
  cache: CacheSlot | undefined,
): Promise<Analysis> {
  const { analyse } = await import('@george/analyse');
  const { cwd, includes, defines } = settings;
  return analyse({
    cwd,
    paths: sources.map((source) => shownPath(cwd, source)),
    exclude,
    includeDirs: includes.map((folder) => shownPath(cwd, folder)),
    defines,
    make: settings.make,
    makeFolder: settings.makeFolder,
    compileCommands: settings.compileCommands,
    language: settings.language,
    encoding: settings.encoding,
    syntaxes: settings.languages,
    commentPosition: settings.comments?.position,
    includeDepth: settings.select?.includeDepth,
    cache,
    workers: { script: new URL('thread.js', import.meta.url), count: workerCount() },
    report: run.report,
    progress: (done, total) => run.progress({ stage: 'analyse', done, total }),
  });
}

export async function analyseSources(settings: Settings, run: Run, cache?: CacheSlot): Promise<Analysis> {
  const exclude = [...generatedPaths(settings), ...(settings.notes ? [settings.notes] : [])];
  const languages = settings.plugins?.languages ?? [];
  if (languages.length === 0) return analyseBuiltIn(settings, settings.sources, exclude, run, cache);

  const { analysePluginLanguages, languageOf } = await import('./plugins/languages.ts');
  const added = await analysePluginLanguages(settings, languages, exclude);
  const sources = settings.sources.filter((source) => !languageOf(source, languages));
  const taken = added.files.map(({ path }) => resolve(settings.cwd, path));
  const own = await analyseBuiltIn(settings, sources, [...exclude, ...taken], run, cache).catch(
    (error): Analysis => {
      if (error instanceof UserError && error.diagnostic.code === 'no-sources' && taken.length > 0)
        return { files: [], symbols: [] };
      throw error;
    },
  );
  return { ...own, files: [...own.files, ...added.files], symbols: [...own.symbols, ...added.symbols] };
}
