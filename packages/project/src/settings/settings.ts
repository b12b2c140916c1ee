import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type PAPER, UserError } from '@george/model';
import { DEFAULT_FORMATS, type Format, formatsNamed } from '../formats.ts';
import { shownPath } from '../paths.ts';
import type { Plugins } from '../plugins/load.ts';
import type { Listeners } from '../run.ts';
import { readText } from '../text-files.ts';
import { DEFINE, DEFINE_ADVICE } from './defines.ts';
import type { Overrides } from './overrides.ts';
import type { SettingsFile } from './schema.ts';

export const SETTINGS_FILE = 'george.yaml';
export const DEFAULT_OUTPUT = 'reference';
/** Not `notes`, which many projects have for other things. */
export const DEFAULT_NOTES = 'george-notes';

/** Paths are absolute. */
export interface Settings extends Omit<SettingsFile, 'formats' | 'plugins'> {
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
  plugins?: Plugins;
}

function findSettingsFile(cwd: string, { config, sources = [] }: Overrides): string | undefined {
  if (config !== undefined) return resolve(cwd, config);
  const folders = sources.length === 1 ? [cwd, resolve(cwd, ...sources)] : [cwd];
  return folders.map((folder) => join(folder, SETTINGS_FILE)).find(existsSync);
}

async function readSettings(
  path: string | undefined,
  cwd: string,
  { settings, report }: Overrides & Listeners,
): Promise<SettingsFile> {
  const file = path && shownPath(cwd, path);
  if (settings)
    return (await import('./file.ts')).parseSettings(JSON.stringify(settings, undefined, 1), 'settings');
  if (!path || !file) return {};
  return (await import('./file.ts')).parseSettings(readText(path, { cwd, report }, 'the settings'), file);
}

function checkOverrides({ defines = [], sources = [], output }: Overrides): void {
  const wrong = defines.find((define) => !DEFINE.test(define));
  if (wrong !== undefined) throw new UserError('bad-define', `cannot define '${wrong}': ${DEFINE_ADVICE}`);
  // An unset shell variable gives an empty path, which would otherwise mean the working folder.
  if (sources.includes('')) throw new UserError('empty-path', 'the path of a source is empty');
  if (output === '') throw new UserError('empty-path', 'the path of the output folder is empty');
}

/** Joins the defaults, the values of the settings file at `path`, and the overrides, in that order. */
async function joinSettings(
  file: SettingsFile,
  path: string | undefined,
  overrides: Overrides,
): Promise<Settings> {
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
  const plugins =
    file.plugins && (await (await import('../plugins/load.ts')).loadPlugins(file.plugins, root ?? cwd));
  return {
    ...file,
    plugins,
    cwd,
    file: path,
    root,
    sources: flagged ? sources : (file.sources ?? (make || compileCommands ? [] : ['.'])).map(filed),
    make,
    makeFolder: flagged ? cwd : (root ?? cwd),
    compileCommands: compileCommands && pathOf('compileCommands'),
    output: pathOf('output') ?? filed(DEFAULT_OUTPUT),
    formats: formatsNamed(overrides.formats ?? file.formats ?? DEFAULT_FORMATS, plugins?.formats),
    includes: [...(overrides.includes ?? []).map(given), ...(file.includes ?? []).map(filed)],
    defines: [...(file.defines ?? []), ...(overrides.defines ?? [])],
    paper: file.paper ?? 'a4',
    logo: file.logo && filed(file.logo),
    notes: file.notes ? filed(file.notes) : [filed(DEFAULT_NOTES)].find(existsSync),
    fallbackFonts: file.fallbackFonts?.map(filed),
    referenceDocx: pathOf('referenceDocx'),
    sourcePages: overrides.sourcePages ?? file.sourcePages,
    splitChapters: overrides.splitChapters ?? file.splitChapters,
    formFeeds: overrides.formFeeds ?? file.formFeeds,
  };
}

export async function loadSettings(overrides: Overrides & Listeners): Promise<Settings> {
  const cwd = resolve(overrides.cwd ?? '.');
  const path = findSettingsFile(cwd, overrides);
  return joinSettings(await readSettings(path, cwd, overrides), path, overrides);
}
