import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Diagnostic, type EmittedFile, UserError } from '@george/model';
import { AnalysisCache } from './analysis-cache.ts';
import type { Format } from './formats.ts';
import { recordInputs } from './harvest/inputs.ts';
import { settleHarvests } from './harvest/pending.ts';
import type { Manual } from './manual.ts';
import type { FormatResult } from './output/result.ts';
import { openOutput, writeOutput } from './output/write.ts';
import { shownPath } from './paths.ts';
import { isAboutNote, type Listeners, type Progress, Run, type Status } from './run.ts';
import type { Overrides } from './settings/overrides.ts';
import { loadSettings, type Settings } from './settings/settings.ts';
import { analyseSources } from './sources.ts';
import type { Store } from './store/store.ts';
import { Symbols } from './symbols/lineage.ts';
import { type EntrySymbols, listSymbols } from './symbols/list.ts';

/** A header has about ten man pages. */
const SOURCES_OF_MANY_PAGES = 15;

export interface BuildOptions extends Overrides, Listeners {
  /** Report what would happen, and write nothing. */
  dryRun?: boolean;
  /** Replace edited files with fresh ones, after a backup. */
  overwrite?: boolean;
  /** Mark the source's changes in edited files, for a reviewer. */
  trackChanges?: boolean;
}

export interface BuildResult {
  status: Status;
  dryRun: boolean;
  title: string;
  /** The output folder. */
  output: string;
  /** How many source files were read. */
  sources: number;
  formats: FormatResult[];
  diagnostics: Diagnostic[];
}

async function* emit(format: Format, { document, context }: Manual, run: Run): AsyncIterable<EmittedFile> {
  let done = 0;
  run.progress({ stage: 'emit', format: format.name, done });
  const emitter = await format.load();
  for await (const file of emitter(document, context)) {
    yield file;
    run.progress({ stage: 'emit', format: format.name, done: ++done });
  }
}

function isTooLong(error: unknown): boolean {
  return (
    error instanceof Error && /^Invalid string length|^Cannot create a string longer/.test(error.message)
  );
}

function tooLarge(format = 'one format'): UserError {
  const message = `the manual takes more than 512 MB as ${format}, which is too much for one file; leave some of it out with 'select'`;
  return new UserError('output-too-large', message);
}

/** Writes the manual, keeping the edits made to the last one. Throws a `UserError` when it cannot run. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const settings = await loadSettings(options);
  const run = new Run({
    report: options.report,
    progress(progress) {
      if (!options.dryRun && bringsManyPages(progress, settings)) store.scribe.expectMany();
      options.progress?.(progress);
    },
  });
  const store = openOutput(settings, run.report);
  try {
    return await buildInto(store, settings, run, options);
  } finally {
    store.scribe.close();
  }
}

/** Known at the first source file. */
function bringsManyPages(progress: Progress, { formats, output }: Settings): boolean {
  if (progress.stage !== 'analyse' || progress.done > 1 || progress.total < SOURCES_OF_MANY_PAGES)
    return false;
  return formats.some(({ manyFiles, root }) => manyFiles && !existsSync(join(output, root)));
}

async function buildInto(
  store: Store,
  settings: Settings,
  run: Run,
  options: BuildOptions,
): Promise<BuildResult> {
  const { dryRun = false, overwrite = false, trackChanges = false } = options;
  const cache = new AnalysisCache(store);
  const analysis = await analyseSources(settings, run, cache);
  run.progress({ stage: 'compose' });
  const entries: EntrySymbols = new Map();
  const manual = await (await import('./manual.ts')).composeManual(settings, analysis, run.report, {
    onEntry: (anchor, symbol, overload) => entries.set(anchor, { symbol, overload }),
  });
  const jobs = settings.formats.map((format) => ({ format, files: emit(format, manual, run) }));
  const formats = await writeOutput(store, jobs, {
    dryRun,
    overwrite,
    trackChanges,
    encoding: settings.encoding,
    symbols: new Symbols(() => listSymbols(analysis, manual.document, entries)),
    progress: run.progress,
  }).catch((error) => {
    throw isTooLong(error) ? tooLarge(run.format) : error;
  });
  if (!dryRun) cache.save();
  if (!dryRun && run.status() === 0) {
    await recordInputs(store, options);
    await settleHarvests(store);
  }
  const notesNeedLook = run.diagnostics.some(isAboutNote);
  return {
    status: run.status(notesNeedLook || formats.some(({ needsLook }) => needsLook)),
    dryRun,
    title: manual.document.metadata.title,
    output: shownPath(settings.cwd, settings.output),
    sources: analysis.files.length + (analysis.prose?.length ?? 0),
    formats,
    diagnostics: run.diagnostics,
  };
}
