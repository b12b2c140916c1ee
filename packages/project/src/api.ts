// The public interface of the george-docs package. Programs rely on all of it: add little, and change nothing.
import type { Analysis } from '@george/analyse';
import { type Document, type OutputFile, UserError, unshared } from '@george/model';
import { type Listeners, Run } from './run.ts';
import type { Overrides } from './settings/overrides.ts';
import { loadSettings } from './settings/settings.ts';
import { analyseSources } from './sources.ts';

export type { Analysis, CodeSymbol } from '@george/analyse';
export type { Block, Diagnostic, Document, Inline, OutputFile } from '@george/model';
export { UserError } from '@george/model';
export { type BuildOptions, type BuildResult, build } from './build.ts';
export type { Plugin } from './plugins/types.ts';

/** Each function takes the settings as the command does: from george.yaml, with these over them. */
export type Options = Overrides & Listeners;

/** Finds the sources, and what they declare. */
export async function analyse(options: Options = {}): Promise<Analysis> {
  return analyseSources(await loadSettings(options), new Run(options));
}

/** Reads the comments and notes, and puts the manual's tree together. */
export async function compose(analysis: Analysis, options: Options = {}): Promise<Document> {
  const { composeManual } = await import('./manual.ts');
  const { document } = await composeManual(await loadSettings(options), analysis, new Run(options).report);
  return unshared(document);
}

/** The files of one format, in memory. */
export async function emit(document: Document, format: string, options: Options = {}): Promise<OutputFile[]> {
  const settings = await loadSettings({ ...options, formats: [format] });
  const { emitContextOf } = await import('./manual.ts');
  const context = emitContextOf(settings, document.metadata, new Run(options).report);
  const files: OutputFile[] = [];
  // A copy, since the index is kept for each document and the caller may have changed this one.
  for (const { load } of settings.formats)
    for await (const file of (await load())({ ...document }, context)) files.push(file);
  // MIF is made as bytes to save memory, but programs get it as a string.
  return files.map(({ path, content }) => ({
    path,
    content: path === 'manual.mif' ? Buffer.from(content).toString() : content,
  }));
}

export interface MergeOptions {
  /** What was generated last time, that file as someone edited it, and what is generated now. */
  base: OutputFile[];
  edited: OutputFile[];
  fresh: OutputFile[];
}

export interface MergeResult {
  files: { path: string; content: Uint8Array }[];
  /** Conflicts, orphans and whatever else a person should look at. */
  findings: { kind: string; path: string; entry: string; message: string }[];
}

/** Brings what changed from `base` to `fresh` into `edited`. Files are matched by their paths. */
export async function merge(format: string, { base, edited, fresh }: MergeOptions): Promise<MergeResult> {
  const merger = await (await import('@george/merge')).loadMerger(format);
  if (!merger) throw new UserError('unknown-format', `files of the format '${format}' cannot be merged`);
  const bytesOf = ({ path, content }: OutputFile): [string, Uint8Array] => [
    path,
    typeof content === 'string' ? Buffer.from(content) : content,
  ];
  const setOf = (files: OutputFile[]): Map<string, Uint8Array> =>
    new Map(files.filter(({ path }) => merger.handles(path)).map(bytesOf));
  const { files, report } = await merger.merge({
    base: setOf(base),
    edited: setOf(edited),
    fresh: setOf(fresh),
  });
  // A picture or style sheet is the user's if they changed or added it.
  const others = (files: OutputFile[]): Map<string, Uint8Array> =>
    new Map(files.filter(({ path }) => !merger.handles(path)).map(bytesOf));
  const before = others(base);
  const own = [...others(edited)].filter(
    ([path, bytes]) => Buffer.compare(bytes, before.get(path) ?? new Uint8Array()) !== 0,
  );
  return {
    files: [...new Map([...others(fresh), ...own, ...files])].map(([path, content]) => ({ path, content })),
    findings: report.findings.map(({ kind, path, entry, message }) => ({ kind, path, entry, message })),
  };
}
