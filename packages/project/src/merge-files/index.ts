// The merge of three files that the user names, outside any store.
import { resolve } from 'node:path';
import { loadMerger, MERGED_FORMATS, type MergeReport } from '@george/merge';
import { type Diagnostic, encodingNamed, UserError } from '@george/model';
import { findingMessages, NO_TRACKING, needsLook } from '../output/findings.ts';
import { openInEditor } from '../output/obstacles.ts';
import { readInput } from '../paths.ts';
import { writeWhole } from '../render.ts';
import { type Listeners, Run, type Status } from '../run.ts';
import { formatOf, type Given } from './format.ts';

export type { MergeReport };

export interface MergeFilesOptions extends Listeners {
  /** What was generated last time. An empty file stands for none, and then nothing is deleted. */
  base: string;
  edited: string;
  fresh: string;
  /** May be the edited file itself. */
  output: string;
  /** That of the files which are not Unicode, as in the settings. */
  encoding?: string;
  cwd?: string;
  dryRun?: boolean;
  trackChanges?: boolean;
  /** The three are one manual on two branches and at their fork, as git gives them to a merge driver. */
  branches?: boolean;
}

export interface MergeFilesResult {
  status: Status;
  dryRun: boolean;
  format: string;
  output: string;
  merge: MergeReport;
  diagnostics: Diagnostic[];
}

/** Throws a `UserError`, and writes nothing, when a file cannot be read or merged whole. */
export async function mergeFiles(options: MergeFilesOptions): Promise<MergeFilesResult> {
  const { output, cwd = '.', dryRun = false, trackChanges = false } = options;
  const run = new Run(options);
  const read = (role: 'base' | 'edited' | 'fresh'): Given => {
    const name = options[role];
    const content = readInput(resolve(cwd, name), name, `the ${role} file`);
    if (content.length > 0 || role === 'base') return { name, content };
    throw new UserError('empty-file', `the ${role} file is empty`, { file: name });
  };
  const [base, edited, fresh] = [read('base'), read('edited'), read('fresh')];
  const format = formatOf([edited, base, fresh], output);
  const merger = await loadMerger(format, options.encoding && encodingNamed(options.encoding));
  if (!merger) {
    const message = `${format} cannot be merged; george merges ${MERGED_FORMATS.join(', ')}`;
    throw new UserError('unknown-format', message, { file: edited.name });
  }
  const warn = (code: string, message: string): void =>
    run.report({ file: edited.name, level: 'warning', code, message });
  const warning = await merger.encodingWarning(edited.content);
  if (warning) run.report({ file: edited.name, ...warning });
  const [mine, theirs] = [merger.baseIdOf(edited.content), merger.baseIdOf(base.content)];
  if (mine && theirs && mine !== theirs && !options.branches)
    warn('wrong-base', `this file was not made from ${base.name}, so older text may be taken for your edits`);
  if (trackChanges && !(await merger.tracks())) warn(NO_TRACKING.code, NO_TRACKING.message);

  const set = ({ content }: Given): Map<string, Uint8Array> =>
    new Map(content.length > 0 ? [[edited.name, content]] : []);
  const sides = options.branches ? ('manuals' as const) : undefined;
  const input = {
    base: set(base),
    edited: set(edited),
    fresh: set(fresh),
    trackChanges,
    explain: dryRun,
    sides,
  };
  const { files, report } = await merger.merge(input).catch(async (error) => {
    // The merge knows all three by one name, so each of the others is read alone to find the one at fault.
    for (const { name, content } of [base, fresh])
      if (content.length > 0) await merger.resemblance(name, content, content);
    throw error;
  });
  const open = openInEditor(resolve(cwd, output));
  if (open) throw new UserError(open.code, open.message, { file: output });
  if (!dryRun) writeWhole(resolve(cwd, output), files.get(edited.name) ?? edited.content);
  for (const message of findingMessages(report, (path) => path)) run.report(message);
  const status = run.status(needsLook(report));
  return { status, dryRun, format, output, merge: report, diagnostics: run.diagnostics };
}
