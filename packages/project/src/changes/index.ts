// The studio's pages import this too, so it may use nothing of Node's.
import type { Change } from '@george/merge';
import type { FormatResult } from '../output/result.ts';

export type { Change } from '@george/merge';

/** The formats of one build say much the same: those that were edited speak, or else the first. */
export function changesToList(formats: readonly FormatResult[]): Change[] {
  const changed = formats.filter(({ merge }) => merge?.changes?.length);
  const edited = changed.filter(({ files }) => files.some(({ outcome }) => outcome === 'merged'));
  const all = (edited.length > 0 ? edited : changed.slice(0, 1)).flatMap(({ merge }) => merge?.changes ?? []);
  return [...new Map(all.map((change) => [`${change.entry}\n${change.difference}`, change])).values()];
}
