// george.yaml as the studio reads and saves it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Diagnostic, UserError } from '@george/model';
import * as z from 'zod';
import { parseSettings, parseYaml } from '../settings/file.ts';
import { NOT_SETTINGS } from '../settings/schema.ts';
import { SETTINGS_FILE } from '../settings/settings.ts';
import { readText } from '../text-files.ts';
import { confined, requireRevision, revisionOf, rewrite } from './edited-files.ts';
import { failureOf } from './failure.ts';
import { type Change, editYaml, type Values } from './yaml-edit.ts';

export interface SettingsState {
  /** Empty when there is no file. */
  revision: string;
  /** As they are written, with numbers as text. */
  values: Values;
  fault?: Diagnostic;
}

const anyValues = z.record(z.string(), z.unknown(), NOT_SETTINGS);

function sourceOf(root: string): string {
  const path = join(root, SETTINGS_FILE);
  return existsSync(path) ? readText(path, { cwd: root }, 'the settings') : '';
}

export function settingsRevision(root: string): string {
  return revisionOf(join(root, SETTINGS_FILE));
}

export function readSettingsFile(root: string): SettingsState {
  const state: SettingsState = { revision: settingsRevision(root), values: {} };
  try {
    const source = sourceOf(root);
    state.values = parseYaml(source, SETTINGS_FILE, anyValues);
    parseSettings(source, SETTINGS_FILE);
  } catch (error) {
    state.fault = failureOf(error);
  }
  return state;
}

/** Writes settings that are valid, over the file of that revision only. */
export function writeSettings(
  root: string,
  revision: string,
  edit: (source: string) => string,
): SettingsState {
  const path = confined(join(root, SETTINGS_FILE), root, SETTINGS_FILE);
  requireRevision(path, revision, SETTINGS_FILE);
  const text = edit(sourceOf(root));
  try {
    parseSettings(text, SETTINGS_FILE);
  } catch (error) {
    // Its line is one of a text that was never written.
    throw error instanceof UserError ? new UserError('bad-value', error.message) : error;
  }
  requireRevision(path, revision, SETTINGS_FILE);
  rewrite(path, text);
  return readSettingsFile(root);
}

export function saveSettings(root: string, revision: string, changes: readonly Change[]): SettingsState {
  return writeSettings(root, revision, (source) => {
    parseYaml(source, SETTINGS_FILE, anyValues);
    return editYaml(source, changes);
  });
}
