// What the wizard offers for a folder with no settings, and the file that it writes.
import { globSync } from 'tinyglobby';
import { parse } from 'yaml';
import { takeOver } from '../init/doxyfile.ts';
import { commentedSettings, type Findings, survey } from '../init/index.ts';
import { DEFAULT_OUTPUT } from '../settings/settings.ts';
import { type SettingsState, writeSettings } from './settings-file.ts';
import type { Values } from './yaml-edit.ts';

export interface FolderSurvey extends Findings {
  folders: string[];
  /** The settings that the Doxyfile comes to. */
  takenOver?: Values;
}

/** To suggest as sources. */
export function foldersIn(root: string): string[] {
  const options = { cwd: root, deep: 2, onlyDirectories: true, followSymbolicLinks: false };
  return globSync(['*', '*/*'], { ...options, ignore: '**/node_modules' })
    .map((name) => name.slice(0, -1))
    .sort();
}

export function surveyFolder(root: string): FolderSurvey {
  const found = survey(root);
  const taken = found.doxyfile && takeOver(found.doxyfile, root);
  return {
    ...found,
    folders: foldersIn(root),
    takenOver: taken ? (parse(commentedSettings(taken.values)) ?? undefined) : undefined,
  };
}

export function startProject(root: string, values: Values): SettingsState {
  return writeSettings(root, '', () => commentedSettings({ ...values, output: DEFAULT_OUTPUT }));
}
