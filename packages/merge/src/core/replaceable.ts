// A new date changes every page of a site. Of the pages that nobody edited, only those that may trade
// entries with an edited one need to be merged; the others are simply replaced.
import type { MergeInput } from '../api.ts';
import type { Splitter } from '../splitter.ts';
import { pooled } from '../text/pool.ts';
import { type Entry, entriesOf } from './entries.ts';
import { inFile, sameBytes } from './files.ts';
import { areStrangers } from './renames.ts';

function nameOf({ anchor, title }: Entry): string {
  return `${anchor}\n${title}`;
}

/** Whether each entry of one version is plainly there in another. */
function keeps(entries: Entry[], others: Entry[]): boolean {
  const named = new Map(others.map((entry) => [nameOf(entry), entry]));
  return entries.every((entry) => {
    const other = named.get(nameOf(entry));
    return other !== undefined && !areStrangers(entry, other);
  });
}

/** It holds one file's blocks at a time. */
export function replaceableFiles(splitter: Splitter, input: MergeInput): Set<string> {
  const { base, edited, fresh } = input;
  const isIdle = (path: string): boolean =>
    sameBytes(base.get(path), edited.get(path)) && !input.remembered?.has(path);
  const paths = [...new Set([...base.keys(), ...edited.keys()])];
  const [idle, touched] = [paths.filter(isIdle), paths.filter((path) => !isIdle(path))];
  const nothingIsPersonal = touched.length === 0 && !input.remembered?.size;
  if (idle.length === 0 || nothingIsPersonal || (input.trackChanges && splitter.tracks)) return new Set();
  const entries = (files: MergeInput['base'], path: string): Entry[] => {
    const content = files.get(path);
    return content
      ? entriesOf(
          path,
          inFile(path, () => splitter.split(content)),
        )
      : [];
  };
  const staysAtHome = (path: string): boolean => {
    const old = entries(base, path);
    const known = new Set(old.map(nameOf));
    const mine = entries(edited, path);
    const lodgers = mine.some((entry) => entry.anchor && !known.has(nameOf(entry)));
    return mine.length > 0 && !lodgers && keeps(old, entries(fresh, path));
  };
  const isSteady = (path: string): boolean => {
    const [old, now] = [entries(base, path), entries(fresh, path)];
    return old.length === now.length && keeps(old, now);
  };
  if (touched.every((path) => pooled(() => staysAtHome(path)))) return new Set(idle);
  return new Set(idle.filter((path) => pooled(() => isSteady(path))));
}

export function restricted(input: MergeInput, isWanted: (path: string) => boolean): MergeInput {
  const only = (files: MergeInput['base']): MergeInput['base'] =>
    new Map([...files].filter(([path]) => isWanted(path)));
  return { ...input, base: only(input.base), edited: only(input.edited), fresh: only(input.fresh) };
}
