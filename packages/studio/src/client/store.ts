// What all screens share.
import type { Diagnostic, Progress } from '@george/project';
import type { SettingsState, Values } from '@george/project/workbench';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Job } from '../server/builds.ts';
import type { Output } from './api.ts';
import { sentence } from './words.ts';

export interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run(): void };
}

export interface State {
  project: Output<'project'>;
  /** The file as it is on disk, and its values with the changes that are on their way there. */
  settings: SettingsState;
  values: Values;
  /** Rises whenever the manual may have changed. */
  version: number;
  saving: number;
  undoable: number;
  /** How many questions wait for their answer, and how far the server is with the first. */
  waiting: number;
  progress?: Progress;
  job?: Job;
  /** The `version` at which the job was started. */
  jobVersion?: number;
  offline?: boolean;
  notice?: Notice;
  /** The page of help that is open, such as `settings.md#selection`. */
  help?: string;
}

/** main.tsx fills it before anything is drawn. */
export const state = { version: 0, saving: 0, undoable: 0, waiting: 0 } as State;

const listeners = new Set<() => void>();

export function update(changes: Partial<State>): void {
  Object.assign(state, changes);
  for (const listener of [...listeners]) listener();
}

export function useShared<Key extends keyof State>(key: Key): State[Key] {
  const [, setSeen] = useState(state[key]);
  useLayoutEffect(() => {
    const listener = (): void => setSeen(state[key]);
    listeners.add(listener);
    listener();
    return () => void listeners.delete(listener);
  }, [key]);
  return state[key];
}

export function refresh(): void {
  update({ version: state.version + 1 });
}

export function complain({ file, message }: Diagnostic): void {
  update({ notice: { text: file ? `${file}: ${message}.` : sentence(message), isError: true } });
}
