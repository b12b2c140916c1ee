// Turns what a writer added to or reworded in an edited manual into notes.
import { join, resolve } from 'node:path';
import { type Harvest, type Leftover, loadMerger, MERGED_FORMATS, type Merger } from '@george/merge';
import { type Block, type Diagnostic, type Report, UserError } from '@george/model';
import { formatsNamed } from '../formats.ts';
import { composeManual } from '../manual.ts';
import { formatOf } from '../merge-files/format.ts';
import { openOutput } from '../output/write.ts';
import { readInput, shownPath } from '../paths.ts';
import { type Listeners, Run, type Status } from '../run.ts';
import { DEFAULT_NOTES, loadSettings, type Settings } from '../settings/settings.ts';
import { analyseSources } from '../sources.ts';
import { realDisk } from '../store/disk.ts';
import { Store } from '../store/store.ts';
import { recordedInputs } from './inputs.ts';
import { NotePlan } from './note-files.ts';
import { findOrigin, type Origin, outputAround } from './origin.ts';
import { recordHarvest } from './pending.ts';

export interface HarvestOptions extends Listeners {
  file: string;
  /** The settings file, in place of the arguments of the last build. */
  config?: string;
  cwd?: string;
  dryRun?: boolean;
}

export interface HarvestResult {
  status: Status;
  dryRun: boolean;
  file: string;
  format: string;
  /** `file` is the note's, and `entry` the heading that its words stood under. */
  notes: {
    kind: 'addition' | 'rewording' | 'chapter';
    file: string;
    subject: string;
    entry: string;
    words: string;
  }[];
  pictures: string[];
  left: Leftover[];
  diagnostics: Diagnostic[];
}

/** With these, the other formats still say all that the edited file says. */
const HARMLESS: Leftover['kind'][] = ['comment', 'formatting'];

async function openManual(
  path: string,
  { config, dryRun }: HarvestOptions,
  cwd: string,
  report: Report,
): Promise<{ store: Store; settings: Settings }> {
  const output = outputAround(path) ?? (await loadSettings({ cwd, config })).output;
  const store = dryRun
    ? new Store({ output, cwd, disk: realDisk, report })
    : openOutput({ cwd, output }, report);
  const inputs = config === undefined ? recordedInputs(store) : undefined;
  return { store, settings: await loadSettings({ cwd, config, ...inputs, output }) };
}

async function gather(
  merger: Merger,
  edited: { format: string; name: string; content: Uint8Array },
  { path, base }: Origin,
  settings: Settings,
  run: Run,
): Promise<Harvest> {
  // The build has said what there is to say of the sources, but an error would leave entries out.
  const quiet = new Run({ progress: run.progress });
  const analysis = await analyseSources(settings, quiet);
  const subjects = new Map<string, string>();
  const noted: Block[] = [];
  run.progress({ stage: 'compose' });
  const { document, context } = await composeManual(settings, analysis, quiet.report, {
    noteObserver: {
      subject: (anchor, subject) => subjects.set(anchor, subject),
      text: (blocks) => noted.push(...blocks),
    },
  });
  for (const diagnostic of quiet.diagnostics) if (diagnostic.level === 'error') run.report(diagnostic);
  const { format, name, content } = edited;
  const emitter = await formatsNamed([format])[0]?.load();
  for await (const file of emitter?.(document, context) ?? []) {
    if (file.path !== path) continue;
    const fresh = merger.stamp(Buffer.from(file.content));
    return merger.harvest({ format, path: name, base, edited: content, fresh, document, subjects, noted });
  }
  throw new UserError('no-such-page', 'the manual no longer has this file; build, and then harvest again', {
    file: name,
  });
}

/** Never changes the edited file. Throws a `UserError`, and writes nothing, when it cannot run. */
export async function harvest(options: HarvestOptions): Promise<HarvestResult> {
  const { file, dryRun = false } = options;
  const run = new Run(options);
  const cwd = resolve(options.cwd ?? '.');
  const path = resolve(cwd, file);
  const content = readInput(path, file, 'this file');
  const format = formatOf([{ name: file, content }], file);
  const loaded = await loadMerger(format);
  if (!loaded) {
    const message = `${format} cannot be harvested; george harvests ${MERGED_FORMATS.join(', ')}`;
    throw new UserError('unknown-format', message, { file });
  }
  const { store, settings } = await openManual(path, options, cwd, run.report);
  const merger = loaded.inEncoding(settings.encoding);
  const warning = await merger.encodingWarning(content);
  if (warning) run.report({ file, ...warning });
  const origin = await findOrigin(store, format, merger, { path, content }).catch((error) => {
    throw error instanceof UserError ? new UserError(error.diagnostic.code, error.message, { file }) : error;
  });
  if (!origin) {
    const message = `${store.shown(store.path())} has no record of the manual that this file was made from, so its edits cannot be told from george's text; if that folder was lost, build first`;
    throw new UserError('no-base', message, { file });
  }
  const work = async (): Promise<HarvestResult> => {
    const { notes, left } = await gather(merger, { format, name: file, content }, origin, settings, run);
    const plan = new NotePlan(settings.notes ?? join(settings.root ?? settings.cwd, DEFAULT_NOTES), settings);
    const placed = notes.map((note) => ({ ...note, path: plan.add(note) }));
    const written = placed.map(({ path, header, subject, entry, words }): HarvestResult['notes'][number] => {
      const kind = header.chapter ? 'chapter' : header.replaces ? 'rewording' : 'addition';
      return { kind, file: shownPath(cwd, path), subject, entry, words };
    });
    if (!dryRun) {
      plan.write();
      recordHarvest(store, { format, path }, placed);
    }
    for (const { kind, line, message } of left)
      run.report({ file, line, level: 'warning', code: `unharvested-${kind}`, message });
    const pictures = [...plan.changes].flatMap(([name, bytes]) =>
      typeof bytes === 'string' ? [] : shownPath(cwd, name),
    );
    const status = run.status(left.some(({ kind }) => !HARMLESS.includes(kind)));
    return { status, dryRun, file, format, notes: written, pictures, left, diagnostics: run.diagnostics };
  };
  return dryRun ? work() : store.exclusively(work);
}
