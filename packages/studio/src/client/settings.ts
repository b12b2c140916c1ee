// Changes show at once, and are saved to george.yaml one after another.
import type { Diagnostic } from '@george/project';
import type { Change, SettingsState, Values } from '@george/project/workbench';
import { call, failureOf } from './api.ts';
import { complain, state, update, useShared } from './store.ts';

export function valueAt(values: unknown, path: readonly string[]): unknown {
  const inner = (outer: unknown, key: string): unknown =>
    Object.hasOwn(outer ?? {}, key) ? (outer as Values)[key] : undefined;
  return path.reduce(inner, values);
}

function withValue(values: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const changed = { ...(values as Values), [key]: withValue(valueAt(values, [key]), rest, value) };
  if (changed[key] === undefined) delete changed[key];
  return changed;
}

/** A list of one may be written without its brackets. */
export function asList<Item = string>(value: unknown): Item[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value as Item];
}

/** An empty list would select nothing, where no list selects all. */
export function listOrNothing<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function useSetting(path: readonly string[]): unknown {
  return valueAt(useShared('values'), path);
}

const pending: Change[][] = [];
const history: Change[][] = [];
let queue: Promise<unknown> = Promise.resolve();
/** Counts the changes that others made to the file. */
let reloads = 0;

function show(settings = state.settings): void {
  const values = pending
    .flat()
    .reduce<unknown>((all, { path, value }) => withValue(all, path, value), settings.values);
  const version = state.version + Number(settings.revision !== state.settings.revision);
  update({ settings, values: values as Values, version, saving: pending.length, undoable: history.length });
}

export function adopt(settings: SettingsState): void {
  reloads++;
  history.length = 0;
  show(settings);
}

function offerAgain(changes: Change[]): void {
  const text =
    'george.yaml changed on disk, so your last change was not saved. The studio now shows the file as it is.';
  update({
    notice: { text, isError: true, action: { label: 'Make my change again', run: () => save(...changes) } },
  });
}

async function write(changes: Change[], madeAt: number, isUndo: boolean): Promise<SettingsState | undefined> {
  if (madeAt === reloads) {
    try {
      const before = changes.map(({ path }) => ({ path, value: valueAt(state.settings.values, path) }));
      const saved = await call('save', { revision: state.settings.revision, changes });
      if (!isUndo && saved.revision !== state.settings.revision) history.push(before);
      return saved;
    } catch (error) {
      if (failureOf(error).code !== 'changed-on-disk') throw error;
      adopt(await call('settings', {}));
    }
  }
  offerAgain(changes);
  return undefined;
}

/** Gives the reason when a value is refused, for its field to show. */
export function trySave(changes: Change[], isUndo = false): Promise<Diagnostic | undefined> {
  const madeAt = reloads;
  pending.push(changes);
  show();
  const done = queue.then(async () => {
    let saved: SettingsState | undefined;
    try {
      saved = await write(changes, madeAt, isUndo);
      return undefined;
    } catch (error) {
      return failureOf(error);
    } finally {
      pending.shift();
      show(saved);
    }
  });
  queue = done;
  return done;
}

export async function save(...changes: Change[]): Promise<void> {
  const failure = await trySave(changes);
  if (failure) complain(failure);
}

export async function undo(): Promise<void> {
  const changes = history.pop();
  const failure = changes && (await trySave(changes, true));
  if (failure) complain(failure);
}

/** Resolves when all changes so far are on disk. */
export function settled(): Promise<unknown> {
  return queue;
}
