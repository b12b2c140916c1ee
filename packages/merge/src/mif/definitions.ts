// The three-way merge of a catalogue: named definitions, such as formats, outside the flow.
import { insertion, type Patch, replacement } from '../core/text.ts';
import type { Span } from '../splitter.ts';

export interface Definition extends Span {
  markup: string;
}

export type Definitions<D extends Definition = Definition> = ReadonlyMap<string, D>;

export interface Rules<D extends Definition> {
  /** Where new definitions go. */
  end: number;
  /** Whether the user left a definition as it was. By default its markup must be the same. */
  same?(base: D, edited: D): boolean;
  /** Whether one that the source dropped may go. By default it stays, as the user's text may need it. */
  isSpare?(key: string): boolean;
  bothChanged(base: D, edited: D, fresh: D): Patch[];
}

/** With no base, it only adds. One that the user deleted comes back only when the source changes it. */
export function mergeDefinitions<D extends Definition>(
  versions: { base: Definitions<D> | undefined; edited: Definitions<D>; fresh: Definitions<D> },
  rules: Rules<D>,
): Patch[] {
  const { base, edited, fresh } = versions;
  const { end, same = (a, b) => a.markup === b.markup, isSpare, bothChanged } = rules;
  const patches: Patch[] = [];
  for (const [key, theirs] of fresh) {
    const [old, mine] = [base?.get(key), edited.get(key)];
    if (old?.markup === theirs.markup) continue;
    if (!mine) patches.push(insertion(end, theirs.markup));
    else if (old && same(old, mine)) patches.push(replacement(mine, theirs.markup));
    else if (old && !same(theirs, mine)) patches.push(...bothChanged(old, mine, theirs));
  }
  for (const [key, old] of base ?? []) {
    const mine = edited.get(key);
    if (mine && !fresh.has(key) && same(old, mine) && isSpare?.(key)) patches.push(replacement(mine, ''));
  }
  return patches;
}
