import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decodeText, type PAPER, UserError } from '@george/model';
import { DEFAULT_FORMATS, type Format, formatsNamed } from '../formats.ts';
import { readInput, shownPath } from '../paths.ts';
import { DEFINE, DEFINE_ADVICE } from './defines.ts';
import type { SettingsFile } from './schema.ts';

export const SETTINGS_FILE = 'george.yaml';
export const DEFAULT_OUTPUT = 'reference';

/** What a caller gives in place of the settings file's values. Paths are relative to `cwd`. */
export interface Overrides {
  cwd?: string;
  /** The settings file. By default, george.yaml in `cwd`, or else in the one folder of `sources`. */
  config?: string;
  sources?: readonly string[];
  output?: string;
  formats?: readonly string[];
  /** Searched before the settings file's own. */
  includes?: readonly string[];
  /** Defined after the settings file's own, so that they win. */
  defines?: readonly string[];
  make?: string;
  compileCommands?: string;
  sourcePages?: boolean;
  referenceDocx?: string;
  splitChapters?: boolean;
  formFeeds?: boolean;
}

/** Paths are absolute. */
export interface Settings extends Omit<SettingsFile, 'formats'> {
  cwd: string;
  /** The settings file and its folder, when there is one. */
  file?: string;
  root?: string;
  sources: string[];
  output: string;
  formats: Format[];
  includes: string[];
  defines: string[];
  paper: keyof typeof PAPER;
  /** The folder that `make` runs in. */
  makeFolder: string;
}

function findSettingsFile(cwd: string, { config, sources = [] }: Overrides): string | undefined {
  if (config !== undefined) return resolve(cwd, config);
  const folders = sources.length === 1 ? [cwd, resolve(cwd, ...sources)] : [cwd];
  return folders.map((folder) => join(folder, SETTINGS_FILE)).find(existsSync);
}

async function readSettingsFile(path: string, file: string): Promise<SettingsFile> {
  const { parseSettings } = await import('./file.ts');
  return parseSettings(decodeText(readInput(path, file, 'the settings')), file);
}

function checkOverrides({ defines = [], sources = [], output }: Overrides): void {
  const wrong = defines.find((define) => !DEFINE.test(define));
  if (wrong !== undefined) throw new UserError('bad-define', `cannot define '${wrong}': ${DEFINE_ADVICE}`);
  // An unset shell variable gives an empty path, which would otherwise mean the working folder.
  if (sources.includes('')) throw new UserError('empty-path', 'the path of a source is empty');
  if (output === '') throw new UserError('empty-path', 'the path of the output folder is empty');
}

/** Joins the defaults, the values of the settings file at `path`, and the overrides, in that order. */
export function joinSettings(file: SettingsFile, path: string | undefined, overrides: Overrides): Settings {
  checkOverrides(overrides);
  const cwd = resolve(overrides.cwd ?? '.');
  const root = path === undefined ? undefined : dirname(path);
  const given = (item: string): string => resolve(cwd, item);
  const filed = (item: string): string => resolve(root ?? cwd, item);
  const pathOf = (key: 'compileCommands' | 'referenceDocx' | 'output'): string | undefined =>
    (overrides[key] && given(overrides[key])) ?? (file[key] && filed(file[key]));

  const named = (overrides.sources ?? []).map(given);
  // Naming the project's own folder asks for that project, and not for every file in it.
  const wholeProject = named.length === 1 && named[0] === root && root !== cwd;
  const sources = wholeProject ? [] : named;
  // Any flag that says where the sources are takes the place of all keys that do.
  const flagged =
    sources.length > 0 || overrides.make !== undefined || overrides.compileCommands !== undefined;
  const { make, compileCommands } = flagged ? overrides : file;
  return {
    ...file,
    cwd,
    file: path,
    root,
    sources: flagged ? sources : (file.sources ?? (make || compileCommands ? [] : ['.'])).map(filed),
    make,
    makeFolder: flagged ? cwd : (root ?? cwd),
    compileCommands: compileCommands && pathOf('compileCommands'),
    output: pathOf('output') ?? filed(DEFAULT_OUTPUT),
    formats: formatsNamed(overrides.formats ?? file.formats ?? DEFAULT_FORMATS),
    includes: [...(overrides.includes ?? []).map(given), ...(file.includes ?? []).map(filed)],
    defines: [...(file.defines ?? []), ...(overrides.defines ?? [])],
    paper: file.paper ?? 'a4',
    logo: file.logo && filed(file.logo),
    notes: file.notes && filed(file.notes),
    fallbackFonts: file.fallbackFonts?.map(filed),
    referenceDocx: pathOf('referenceDocx'),
    sourcePages: overrides.sourcePages ?? file.sourcePages,
    splitChapters: overrides.splitChapters ?? file.splitChapters,
    formFeeds: overrides.formFeeds ?? file.formFeeds,
  };
}

export async function loadSettings(overrides: Overrides): Promise<Settings> {
  const cwd = resolve(overrides.cwd ?? '.');
  const path = findSettingsFile(cwd, overrides);
  return joinSettings(
    path === undefined ? {} : await readSettingsFile(path, shownPath(cwd, path)),
    path,
    overrides,
  );
}
