// Finds the manual that an edited file belongs to, and the base that it descends from.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Merger } from '@george/merge';
import { findBase } from '../output/bases.ts';
import { History } from '../store/history.ts';
import { STORE_FOLDER, type Store } from '../store/store.ts';

export interface Origin {
  /** In the output folder. */
  path: string;
  base: Uint8Array;
}

/** The output folder that a file lies in. */
export function outputAround(path: string): string | undefined {
  const folder = dirname(path);
  if (existsSync(join(folder, STORE_FOLDER))) return folder;
  return folder === path ? undefined : outputAround(folder);
}

/** A copy that comes back from a reviewer may have any name, and lie anywhere. */
export async function findOrigin(
  store: Store,
  format: string,
  merger: Merger,
  file: { path: string; content: Uint8Array },
): Promise<Origin | undefined> {
  const history = new History(store, format);
  const own = store.pathInOutput(file.path);
  const paths = history.ledger.files.has(own)
    ? [own]
    : [...history.ledger.files.keys()].filter(merger.handles);
  const id = merger.baseIdOf(file.content);
  const hasId = (path: string): boolean =>
    history.basesOf(path).some((base) => merger.baseIdOf(base.read() ?? new Uint8Array()) === id);
  const identified = id !== undefined && paths.length > 1 && paths.find(hasId);
  for (const path of identified ? [identified] : paths) {
    const base = await findBase(merger, history, path, file.content);
    if (base) return { path, base: base.content };
  }
  return undefined;
}
