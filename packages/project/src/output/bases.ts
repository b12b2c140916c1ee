// Finds the base that an edited file descends from.
import type { Merger } from '@george/merge';
import type { History } from '../store/history.ts';
import type { Base } from '../store/pack.ts';
import type { Version } from './survey.ts';

/** Below this share of common text, a base is more likely to mislead than to help. */
export const LEAST_RESEMBLANCE = 0.5;

export interface FoundBase extends Version {
  /** Absent on the fresh file. */
  pack?: string;
  /** False if it only stands in for the file's own base, which is not kept. */
  isOwn: boolean;
}

type Kept = Version & { pack: string };

/** Reads one base at a time, as each may be a whole manual. */
function* contentsOf(bases: readonly Base[]): Iterable<Kept> {
  for (const { hash, pack, read } of bases) {
    const content = read();
    if (content) yield { hash, pack, content };
  }
}

/** The first of those that resemble a file most, if it does so by more than `least`. */
async function closest<Candidate extends { content: Uint8Array }>(
  resemblance: (content: Uint8Array) => Promise<number>,
  candidates: Iterable<Candidate> | AsyncIterable<Candidate>,
  least: number,
): Promise<Candidate | undefined> {
  let best: { candidate?: Candidate; share: number } = { share: least };
  for await (const candidate of candidates) {
    const share = await resemblance(candidate.content);
    if (share > best.share) best = { candidate, share };
  }
  return best.candidate;
}

/**
 * The base with the file's id or, failing that, the one that it resembles most. The ledger's word alone
 * is not enough, since an older copy may have come back from a reviewer.
 */
export async function findBase(
  merger: Merger,
  history: History,
  path: string,
  edited: Uint8Array,
  fresh?: Version,
): Promise<FoundBase | undefined> {
  const record = history.ledger.files.get(path);
  // A file that stays only for its edits was last merged with nothing, so nothing is its base.
  if (record && record.hash === undefined) return undefined;
  const kept = history.basesOf(path);
  const id = merger.baseIdOf(edited);
  if (id !== undefined) {
    for (const base of contentsOf(kept))
      if (merger.baseIdOf(base.content) === id) return { ...base, isOwn: true };
    // When the store is lost and the source has not changed, the fresh file is the base.
    if (fresh && merger.baseIdOf(fresh.content) === id) return { ...fresh, isOwn: true };
  }
  const recorded = ({ hash }: Base): number => Number(hash === record?.hash);
  const base = await closest(
    (content) => merger.resemblance(path, edited, content),
    contentsOf(kept.toSorted((a, b) => recorded(b) - recorded(a))),
    LEAST_RESEMBLANCE,
  );
  return base && { ...base, isOwn: id === undefined && kept.some(recorded) };
}

function datesIn(content: Uint8Array): string {
  return String(
    Buffer.from(content)
      .toString('latin1')
      .match(/\d{4}-\d\d-\d\d/g),
  );
}

/**
 * After a merge in git, a file may hold what was generated on two branches. Its base is then the merge of
 * their bases. A branch's changes count only if they bring the base closer to the file.
 */
export async function withBranches(
  merger: Merger,
  history: History,
  path: string,
  edited: Uint8Array,
  base: Version,
): Promise<Uint8Array> {
  const kept = history.basesOf(path);
  const branches = kept.filter((other) => history.isBranched(other) && other.hash !== base.hash);
  const trunk = kept.filter((other) => !history.isBranched(other));
  const share = (content: Uint8Array): Promise<number> => merger.resemblance(path, edited, content);
  const only = (content: Uint8Array): Map<string, Uint8Array> => new Map([[path, content]]);
  async function* joinedWith(ours: Uint8Array): AsyncIterable<{ content: Uint8Array }> {
    for (const { content: theirs } of contentsOf(branches)) {
      const fork = await closest(
        (content) => merger.resemblance(path, theirs, content),
        contentsOf(trunk),
        0,
      );
      if (!fork) continue;
      const join = async (first: Uint8Array, second: Uint8Array): Promise<Uint8Array[]> => {
        const input = { base: only(fork.content), edited: only(first), fresh: only(second) };
        return [...(await merger.merge({ ...input, sides: 'bases' })).files.values()];
      };
      // Each branch may have its own date, and the merge in git took one of them.
      const joined = [...(await join(theirs, ours)), ...(await join(ours, theirs))];
      const content = joined.find((one) => datesIn(one) === datesIn(edited)) ?? joined[0];
      if (content) yield { content };
    }
  }
  let joined = base.content;
  for (const _ of branches) {
    const closer = await closest(share, joinedWith(joined), await share(joined));
    if (!closer) break;
    joined = closer.content;
  }
  return joined;
}
