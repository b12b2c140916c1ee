import { join } from 'node:path';
import type { Analysis } from '@george/analyse';
import { formatsNamed } from './formats.ts';
import { isInside, shownPath } from './paths.ts';
import type { Run } from './run.ts';
import type { Settings } from './settings/settings.ts';
import { STORE_FOLDER } from './store/store.ts';

/** The output folder or, when the sources are in it too, just what george writes there. */
function generatedPaths({ output, sources }: Settings): string[] {
  if (!sources.some((source) => isInside(output, source))) return [output];
  return [STORE_FOLDER, ...formatsNamed(['all']).map(({ root }) => root)].map((name) => join(output, name));
}

export async function analyseSources(settings: Settings, run: Run): Promise<Analysis> {
  const { analyse } = await import('@george/analyse');
  const { cwd, sources, includes, defines } = settings;
  return analyse({
    cwd,
    paths: sources.map((source) => shownPath(cwd, source)),
    exclude: [...generatedPaths(settings), ...(settings.notes ? [settings.notes] : [])],
    includeDirs: includes.map((folder) => shownPath(cwd, folder)),
    defines,
    make: settings.make,
    compileCommands: settings.compileCommands,
    language: settings.language,
    encoding: settings.encoding,
    syntaxes: settings.languages,
    commentPosition: settings.comments?.position,
    includeDepth: settings.select?.includeDepth,
    report: run.report,
    progress: (done, total) => run.progress({ stage: 'analyse', done, total }),
  });
}
