import type { Diagnostic } from '@george/model';
import type { History } from '../store/history.ts';
import type { Obstacle } from './obstacles.ts';
import type { MergeCounts } from './result.ts';
import type { Found, Version } from './survey.ts';

/** A file that was edited, or whose fresh text differs from the one on disk. */
export interface Candidate {
  path: string;
  found: Found | undefined;
  fresh: Version | undefined;
}

export interface Merged {
  files: Map<string, Uint8Array>;
  refused: Map<string, Obstacle>;
  counts: MergeCounts;
  messages: Diagnostic[];
}

export interface Merger {
  handles(path: string): boolean;
  stamp(path: string, content: Uint8Array): Uint8Array;
  recognises(path: string, content: Uint8Array): boolean;
  merge(candidates: readonly Candidate[], history: History): Promise<Merged>;
}

export async function mergerFor(format: string): Promise<Merger> {
  return {
    handles: () => false,
    stamp: (_, content) => content,
    recognises: () => false,
    merge: () => Promise.reject(new Error(`${format} has no splitter`)),
  };
}
