import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Diagnostic, type Document, defaultTheme, type OutputFile, PAPER } from '@george/model';
import type { Format } from './formats.ts';
import type { FormatResult } from './output/result.ts';
import { openOutput, writeOutput } from './output/write.ts';
import { shownPath } from './paths.ts';
import { type Listeners, Run, type Status } from './run.ts';
import { metadataOf } from './settings/metadata.ts';
import { loadSettings, type Overrides, type Settings } from './settings/settings.ts';
import { analyseSources } from './sources.ts';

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

async function composeManual(settings: Settings, run: Run): Promise<{ document: Document; sources: number }> {
  const analysis = await analyseSources(settings, run);
  run.progress({ stage: 'compose' });
  const [{ compose }, { pictureLoader }] = await Promise.all([
    import('@george/compose'),
    import('./pictures.ts'),
  ]);
  const files = analysis.files.map(({ path }) => resolve(settings.cwd, path));
  const document = compose(analysis, {
    metadata: metadataOf(settings, files),
    report: run.report,
    loadAsset: pictureLoader(settings, run.report),
  });
  return { document, sources: files.length };
}

async function* emit(
  format: Format,
  document: Document,
  { paper, referenceDocx: file, splitChapters, formFeeds }: Settings,
  run: Run,
): AsyncIterable<OutputFile> {
  let done = 0;
  run.progress({ stage: 'emit', format: format.name, done });
  const emitter = await format.load();
  const theme = { ...defaultTheme, page: { ...defaultTheme.page, ...PAPER[paper] } };
  const referenceDocx = file === undefined ? undefined : { file, bytes: readFileSync(file) };
  for await (const file of emitter(document, {
    theme,
    report: run.report,
    referenceDocx,
    splitChapters,
    formFeeds,
  })) {
    yield file;
    run.progress({ stage: 'emit', format: format.name, done: ++done });
  }
}

/** Writes the manual, keeping the edits made to the last one. Throws a `UserError` when it cannot run. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { dryRun = false, overwrite = false, trackChanges = false } = options;
  const run = new Run(options);
  const settings = await loadSettings(options);
  const store = openOutput(settings, run.report);
  const { document, sources } = await composeManual(settings, run);
  const jobs = settings.formats.map((format) => ({ format, files: emit(format, document, settings, run) }));
  const formats = await writeOutput(store, jobs, { dryRun, overwrite, trackChanges, progress: run.progress });
  return {
    status: run.status(formats.some(({ needsLook }) => needsLook)),
    dryRun,
    title: document.metadata.title,
    output: shownPath(settings.cwd, settings.output),
    sources,
    formats,
    diagnostics: run.diagnostics,
  };
}
