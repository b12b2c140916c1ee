import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Diagnostic, type EmittedFile, UserError } from '@george/model';
import { AnalysisCache } from './analysis-cache.ts';
import type { Format } from './formats.ts';
import { recordInputs } from './harvest/inputs.ts';
import { settleHarvests } from './harvest/pending.ts';
import type { Manual } from './manual.ts';
import type { FormatResult } from './output/result.ts';
import { type Job, openOutput, writeOutput } from './output/write.ts';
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

/** Lets go of the manual when the last format has been written, so that its memory can serve the merge. */
function emitter(
  composed: Manual,
  formats: number,
  run: Run,
): (format: Format) => AsyncIterable<EmittedFile> {
  let manual: Manual | undefined = composed;
  let left = formats;
  return async function* (format) {
    let done = 0;
    run.progress({ stage: 'emit', format: format.name, done });
    const emit = await format.load();
    for await (const file of emit((manual as Manual).document, (manual as Manual).context)) {
      yield file;
      run.progress({ stage: 'emit', format: format.name, done: ++done });
    }
    if (--left === 0) manual = undefined;
  };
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

interface Composition extends Pick<BuildResult, 'title' | 'sources'> {
  jobs: Job[];
  symbols: Symbols;
}

async function compose(settings: Settings, run: Run, cache: AnalysisCache): Promise<Composition> {
  const analysis = await analyseSources(settings, run, cache);
  run.progress({ stage: 'compose' });
  const entries: EntrySymbols = new Map();
  const manual = await (await import('./manual.ts')).composeManual(settings, analysis, run.report, {
    onEntry: (anchor, symbol, overload) => entries.set(anchor, { symbol, overload }),
  });
  const emit = emitter(manual, settings.formats.length, run);
  return {
    title: manual.document.metadata.title,
    sources: analysis.files.length + (analysis.prose?.length ?? 0),
    jobs: settings.formats.map((format) => ({ format, files: emit(format) })),
    symbols: new Symbols(listSymbols.bind(undefined, analysis, manual.document, entries)),
  };
}

async function buildInto(
  store: Store,
  settings: Settings,
  run: Run,
  options: BuildOptions,
): Promise<BuildResult> {
  const { dryRun = false, overwrite = false, trackChanges = false } = options;
  const cache = new AnalysisCache(store);
  const { title, sources, jobs, symbols } = await compose(settings, run, cache);
  const formats = await writeOutput(store, jobs, {
    dryRun,
    overwrite,
    trackChanges,
    encoding: settings.encoding,
    symbols,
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
    title,
    output: shownPath(settings.cwd, settings.output),
    sources,
    formats,
    diagnostics: run.diagnostics,
  };
}
