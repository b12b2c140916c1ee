import type { Merger } from './api.ts';

export type * from './api.ts';

const formats = new Map<string, () => Promise<Merger>>();

/** Undefined for a format with no splitter. The splitter itself loads only when files are compared. */
export async function loadMerger(format: string): Promise<Merger | undefined> {
  return formats.get(format)?.();
}
