import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decodeText, type PAPER, UserError } from '@george/model';
import { DEFAULT_FORMATS, type Format, formatsNamed } from '../formats.ts';
import { causeOf, isSystemError, shownPath } from '../paths.ts';
import { DEFINE, DEFINE_ADVICE } from './defines.ts';
import type { SettingsFile } from './file.ts';

const SETTINGS_FILE = 'george.yaml';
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
export interface Settings extends Pick<SettingsFile, 'title' | 'release' | 'date' | 'author'> {
  cwd: string;
  /** The folder of the settings file, when there is one. */
  root?: string;
  sources: string[];
  output: string;
  formats: Format[];
  includes: string[];
  defines: string[];
  paper: keyof typeof PAPER;
  make?: string;
  compileCommands?: string;
  sourcePages?: boolean;
  referenceDocx?: string;
  splitChapters?: boolean;
  formFeeds?: boolean;
}

function findSettingsFile(cwd: string, { config, sources = [] }: Overrides): string | undefined {
  if (config !== undefined) return resolve(cwd, config);
  const folders = sources.length === 1 ? [cwd, resolve(cwd, ...sources)] : [cwd];
  return folders.map((folder) => join(folder, SETTINGS_FILE)).find(existsSync);
}

async function readSettingsFile(path: string, file: string): Promise<SettingsFile> {
  const { parseSettings } = await import('./file.ts');
  try {
    return parseSettings(decodeText(readFileSync(path)), file);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new UserError('unreadable-settings', `cannot read the settings: ${causeOf(error)}`, { file });
  }
}

function checkOverrides({ defines = [], sources = [], output }: Overrides): void {
  const wrong = defines.find((define) => !DEFINE.test(define));
  if (wrong !== undefined) throw new UserError('bad-define', `cannot define '${wrong}': ${DEFINE_ADVICE}`);
  // An unset shell variable gives an empty path, which would otherwise mean the working folder.
  if (sources.includes('')) throw new UserError('empty-path', 'the path of a source is empty');
  if (output === '') throw new UserError('empty-path', 'the path of the output folder is empty');
}

/** Joins the defaults, the settings file and the overrides, in that order. */
export async function loadSettings(overrides: Overrides): Promise<Settings> {
  checkOverrides(overrides);
  const cwd = resolve(overrides.cwd ?? '.');
  const path = findSettingsFile(cwd, overrides);
  const file = path === undefined ? {} : await readSettingsFile(path, shownPath(cwd, path));
  const root = path === undefined ? undefined : dirname(path);
  const given = (item: string): string => resolve(cwd, item);
  const filed = (item: string): string => resolve(root ?? cwd, item);

  const sources = (overrides.sources ?? []).map(given);
  // Naming the project's own folder asks for that project, and not for every file in it.
  const wholeProject = sources.length === 1 && sources[0] === root && root !== cwd;
  return {
    ...file,
    cwd,
    root,
    sources:
      sources.length > 0 && !wholeProject
        ? sources
        : (file.sources ?? (overrides.make || overrides.compileCommands ? [] : ['.'])).map(filed),
    output: overrides.output === undefined ? filed(file.output ?? DEFAULT_OUTPUT) : given(overrides.output),
    formats: formatsNamed(overrides.formats ?? file.formats ?? DEFAULT_FORMATS),
    includes: [...(overrides.includes ?? []).map(given), ...(file.includes ?? []).map(filed)],
    defines: [...(file.defines ?? []), ...(overrides.defines ?? [])],
    paper: file.paper ?? 'a4',
    make: overrides.make,
    compileCommands: overrides.compileCommands,
    sourcePages: overrides.sourcePages,
    referenceDocx: overrides.referenceDocx,
    splitChapters: overrides.splitChapters,
    formFeeds: overrides.formFeeds,
  };
}
