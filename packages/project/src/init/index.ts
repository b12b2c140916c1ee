// Writes a first george.yaml from what a folder holds.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { compareText, type Report, UserError } from '@george/model';
import { globSync } from 'tinyglobby';
import { Document, isMap, isScalar, visit } from 'yaml';
import { DEFAULT_FORMATS, FORMAT_NAMES } from '../formats.ts';
import { writeWhole } from '../render.ts';
import { guessTitle } from '../settings/metadata.ts';
import { DEFAULT_NOTES, DEFAULT_OUTPUT, SETTINGS_FILE } from '../settings/settings.ts';
import { takeOver } from './doxyfile.ts';

/** What could name a project's sources. Paths are relative to its folder. */
export interface Findings {
  doxyfile?: string;
  compileCommands?: string;
  makefile?: string;
  /** The folders that hold its interface, or none when there is no C or C++. */
  sources: string[];
  title: string;
}

const NOT_THE_LIBRARY =
  /^(?:tests?|examples?|samples?|demos?|bench(?:marks?)?|build.*|third_?party|vendor|extern(?:al)?|deps|docs?)$/i;

export function survey(root: string): Findings {
  const find = (patterns: string[], deep?: number): string[] =>
    globSync(patterns, { cwd: root, deep, ignore: '**/node_modules', followSymbolicLinks: false }).sort(
      (a, b) => a.split('/').length - b.split('/').length || compareText(a, b),
    );
  const code = find(['**/*.{c,C,cc,cpp,cxx,h,H,hh,hpp,hxx}']);
  const tops = [
    ...new Set(code.map((path) => (path.includes('/') ? path.slice(0, path.indexOf('/')) : '.'))),
  ];
  const library = tops.filter((top) => !NOT_THE_LIBRARY.test(top));
  const sources = tops.includes('.') ? ['.'] : library.length > 0 ? library : tops;
  return {
    doxyfile: find(['{,*/}{Doxyfile,doxyfile,Doxyfile.in,*.doxyfile,doxygen.cfg,doxygen.conf}'])[0],
    compileCommands: find(['{,*/}compile_commands.json'])[0],
    makefile: find(['{GNUmakefile,makefile,Makefile}'])[0],
    sources,
    title: guessTitle(
      sources.map((path) => resolve(root, path)),
      code.map((path) => resolve(root, path)),
    ),
  };
}

const COMMENTS = new Map([
  ['sources', 'Folders, files and globs to read.'],
  ['make', 'A dry run of this command names the sources and their flags.'],
  ['compileCommands', 'This file names the sources and their flags.'],
  ['defines', 'Macros, as after -D. george finds those that the sources define.'],
  ['select', 'What the manual shows.'],
  ['output', 'Edit the files here; the next build keeps your changes.'],
  ['formats', `Any of ${FORMAT_NAMES.join(', ')}.`],
  ['style', 'Or classic, compact, formal.'],
  ['notes', 'NAME.md in this folder is added to the entry of NAME.'],
]);

function withoutEmpty(value: unknown): unknown {
  if (Array.isArray(value)) return value.length > 0 ? value : undefined;
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value)
    .map(([key, inner]) => [key, withoutEmpty(inner)])
    .filter(([, inner]) => inner !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The text of a new settings file, with a comment over each key that needs one. */
export function commentedSettings(values: Record<string, unknown>): string {
  const document = new Document(withoutEmpty(values));
  visit(document, { Seq: (_, list) => void Object.assign(list, { flow: list.items.length < 6 }) });
  for (const { key } of isMap(document.contents) ? document.contents.items : []) {
    const comment = isScalar(key) && COMMENTS.get(String(key.value));
    if (comment) Object.assign(key, { commentBefore: ` ${comment}`, spaceBefore: true });
  }
  return `# Settings for george. Paths are relative to this file.\n${document.toString({ flowCollectionPadding: false })}`;
}

/** A build names the sources best, but only one that compiles something: a library of headers may have a Makefile too. */
async function inputOf(
  root: string,
  { compileCommands, makefile, sources }: Findings,
): Promise<Record<string, unknown>> {
  if (compileCommands) return { compileCommands };
  if (!makefile) return { sources };
  const { analyse } = await import('@george/analyse');
  try {
    await analyse({ cwd: root, paths: [], make: 'make', report: () => {} });
    return { make: 'make' };
  } catch (error) {
    if (error instanceof UserError) return { sources };
    throw error;
  }
}

/** Gives the name of what the settings were taken from. */
export async function init({ cwd = '.', report }: { cwd?: string; report: Report }): Promise<string> {
  const root = resolve(cwd);
  if (existsSync(join(root, SETTINGS_FILE))) {
    throw new UserError('settings-exist', 'there are settings already; edit them, or move the file away', {
      file: SETTINGS_FILE,
    });
  }
  const found = survey(root);
  const taken = found.doxyfile ? takeOver(found.doxyfile, root, report) : undefined;
  const values: Record<string, unknown> = { title: found.title, ...(withoutEmpty(taken?.values) as object) };
  const input = values.sources ? {} : await inputOf(root, found);
  if (Array.isArray(input.sources) && input.sources.length === 0) {
    throw new UserError(
      'no-sources',
      'there are no C or C++ sources in this folder; run init where the project is',
    );
  }
  for (const value of taken?.skipped ?? []) {
    report({
      file: found.doxyfile,
      level: 'warning',
      code: 'not-taken-over',
      message: `${value} is not taken over: it is a placeholder, or names nothing here`,
    });
  }
  // Notes may have been harvested already, and a `notes` that is there holds something else.
  const notes = [DEFAULT_NOTES, 'notes'].some((name) => existsSync(join(root, name)))
    ? DEFAULT_NOTES
    : 'notes';
  const defaults = { output: DEFAULT_OUTPUT, formats: DEFAULT_FORMATS, style: 'modern', notes };
  writeWhole(join(root, SETTINGS_FILE), commentedSettings({ ...values, ...input, ...defaults }));
  return (
    found.doxyfile ?? found.compileCommands ?? (input.make ? found.makefile : undefined) ?? 'the sources'
  );
}
