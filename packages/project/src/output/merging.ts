// Hands edited files to the merge, each with the base that it descends from.
import type { MergeInput, MergeResult, Merger } from '@george/merge';
import type { History } from '../store/history.ts';
import type { Base } from '../store/pack.ts';
import type { Found, Version } from './survey.ts';

/** Below this share of common text, a base is more likely to mislead than to help. */
export const LEAST_RESEMBLANCE = 0.5;

/** A file that was edited, or whose fresh text differs from the one on disk. */
export interface Candidate {
  path: string;
  found: Found | undefined;
  fresh: Version | undefined;
  /** Of an edited file, when one was found. */
  base?: Uint8Array;
}

/** Reads one base at a time, as each may be a whole manual. */
function* contentsOf(bases: readonly Pick<Base, 'read'>[]): Iterable<Uint8Array> {
  for (const base of bases) {
    const content = base.read();
    if (content) yield content;
  }
}

/**
 * The base with the file's id or, failing that, the one that it resembles most. The ledger's word alone
 * is not enough, since an older copy may have come back from a reviewer.
 */
export async function findBase(
  merger: Merger,
  history: History,
  { path, fresh }: Candidate,
  edited: Uint8Array,
): Promise<Uint8Array | undefined> {
  const record = history.ledger.files.get(path);
  const kept = history.basesOf(path);
  const id = merger.baseIdOf(edited);
  if (id !== undefined) {
    // When the store is lost and the source has not changed, the fresh file is the base.
    for (const base of contentsOf([...kept, { read: () => fresh?.content }])) {
      if (merger.baseIdOf(base) === id) return base;
    }
  }
  // A file that stays only for its edits was last merged with nothing, so nothing is its base.
  if (record && record.hash === undefined) return undefined;

  const recorded = ({ hash }: Base): number => Number(hash === record?.hash);
  let best: { base?: Uint8Array; share: number } = { share: LEAST_RESEMBLANCE };
  for (const base of contentsOf(kept.sort((a, b) => recorded(b) - recorded(a)))) {
    const share = await merger.resemblance(path, edited, base);
    if (share > best.share) best = { base, share };
  }
  return best.base;
}

/** A file that nobody edited is its own base. One that was deleted is generated again. */
export function mergeCandidates(
  merger: Merger,
  candidates: readonly Candidate[],
  readFile: (path: string) => Uint8Array,
  options: Pick<MergeInput, 'trackChanges' | 'explain'>,
): Promise<MergeResult> {
  const input = {
    base: new Map<string, Uint8Array>(),
    edited: new Map<string, Uint8Array>(),
    fresh: new Map<string, Uint8Array>(),
  };
  for (const { path, found, fresh, base } of candidates) {
    if (fresh) input.fresh.set(path, fresh.content);
    if (!found) continue;
    const content = found.edited ? found.content : readFile(path);
    input.edited.set(path, content);
    const ancestor = found.edited ? base : content;
    if (ancestor) input.base.set(path, ancestor);
  }
  return merger.merge({ ...input, ...options });
}
