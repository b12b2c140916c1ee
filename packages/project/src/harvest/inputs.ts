// The arguments of the last build, so that `george harvest FILE` needs none of them again.
import { relative, resolve, sep } from 'node:path';
import type { Overrides } from '../settings/overrides.ts';
import { readIfThere } from '../store/disk.ts';
import type { Store } from '../store/store.ts';

const RECORD = 'inputs.json';

/** All that decides what a manual says, and into which files it is cut. */
const TYPES = {
  cwd: 'string',
  config: 'string',
  sources: 'list',
  includes: 'list',
  defines: 'list',
  make: 'string',
  compileCommands: 'string',
  splitChapters: 'boolean',
} as const;

function known(values: Record<string, unknown>): Overrides {
  const fits = (value: unknown, type: string): boolean =>
    type === 'list'
      ? Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'string')
      : typeof value === type;
  return Object.fromEntries(
    Object.entries(TYPES).flatMap(([key, type]) => (fits(values[key], type) ? [[key, values[key]]] : [])),
  );
}

/** The working folder is given from the output folder, so that the project can move. */
export async function recordInputs(store: Store, options: Overrides): Promise<void> {
  const cwd = relative(store.output, resolve(options.cwd ?? '.')).replaceAll(sep, '/');
  const text = `${JSON.stringify(known({ ...options, cwd }))}\n`;
  if (readIfThere(store.path(RECORD))?.toString() !== text)
    await store.exclusively(async () => store.replace(store.path(RECORD), text));
}

/** Undefined when there is no record, or it is damaged. */
export function recordedInputs(store: Store): Overrides | undefined {
  try {
    const inputs = known(JSON.parse(String(readIfThere(store.path(RECORD)))));
    return { ...inputs, cwd: resolve(store.output, inputs.cwd ?? '.') };
  } catch {
    return undefined;
  }
}
