// Hands a format's files to the merge, with their bases and symbols, and with what earlier merges took away.
import type { MergeInput, MergeResult, Merger } from '@george/merge';
import type { History } from '../store/history.ts';
import type { KeptMerges } from '../store/merges.ts';
import type { Base } from '../store/pack.ts';
import type { Symbols } from '../symbols/lineage.ts';
import type { FoundBase } from './bases.ts';
import { Healing } from './healing.ts';
import type { Found, Version } from './survey.ts';

/** A file that was edited, or whose fresh text differs from the one on disk. */
export interface Candidate {
  path: string;
  found: Found | undefined;
  fresh: Version | undefined;
  /** Of an edited file, when one was found. */
  base?: FoundBase;
  /** Set when its own base is missing. */
  unsure?: boolean;
}

export interface Merging extends Pick<MergeInput, 'trackChanges' | 'explain'> {
  merger: Merger;
  history: History;
  earlier: KeptMerges;
  symbols: Symbols | undefined;
  readFile(path: string): Uint8Array;
}

/** A file that nobody edited is its own base. One that was deleted is generated again. */
function inputOf(candidates: readonly Candidate[], { readFile }: Merging): MergeInput {
  const input = {
    base: new Map<string, Uint8Array>(),
    edited: new Map<string, Uint8Array>(),
    fresh: new Map<string, Uint8Array>(),
    unsure: new Set<string>(),
  };
  for (const { path, found, fresh, base, unsure } of candidates) {
    if (fresh) input.fresh.set(path, fresh.content);
    if (!found) continue;
    const content = found.edited ? found.content : readFile(path);
    input.edited.set(path, content);
    const ancestor = found.edited ? base?.content : content;
    if (ancestor) input.base.set(path, ancestor);
    if (unsure) input.unsure.add(path);
  }
  return input;
}

export async function mergeCandidates(
  candidates: readonly Candidate[],
  merging: Merging,
): Promise<MergeResult> {
  const { merger, history, earlier, symbols, trackChanges, explain } = merging;
  // Listed first, since the analysis is kept only for this.
  const symbolsAfter = symbols?.list();
  const lists = new Map<string, Base | undefined>();
  for (const { path, found, base = found } of candidates)
    lists.set(path, base && history.symbolsOf(path, base));
  const symbolsBefore = (path: string): Base | undefined => lists.get(path);
  const input: MergeInput = {
    ...inputOf(candidates, merging),
    lineage: symbols?.lineage(symbolsBefore),
    remembered: earlier.paths(),
    trackChanges,
    explain,
  };
  const merged = await merger.merge(input);
  const healing = new Healing(merging, input);
  const result = await healing.heal(merged);
  const left = new Map([...(merged.traffic?.left ?? [])].filter(([path]) => !healing.undone.has(path)));
  if (!explain)
    await earlier.keep({
      ...input,
      merged: merged.files,
      left,
      symbolsBefore,
      symbolsAfter,
    });
  earlier.follow(input.edited, result.files, [...(merged.traffic?.left.keys() ?? [])]);
  return result;
}
