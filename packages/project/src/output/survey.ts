import { join } from 'node:path';
import { hashOf } from '../store/disk.ts';
import type { History } from '../store/history.ts';
import { kept, readBriefly } from './scratch.ts';

export interface Version {
  hash: string;
  content: Uint8Array;
}

/** A file in the output folder. Its content is held only when george cannot make it again. */
export type Found = { hash: string; edited: false } | (Version & { edited: true });

export function versionOf(content: Uint8Array): Version {
  return { hash: hashOf(content), content };
}

/** Whether a file shows by itself, with no store, that nobody changed it. */
type Vouch = (path: string, content: Uint8Array) => boolean;

/** Tells the files that someone has changed from those that are as george generated them. */
export class Survey {
  private readonly output: string;
  private readonly history: History;
  private readonly generated: Set<string | undefined>;
  private readonly recorded = new Map<string, Found | undefined>();
  private readonly isFile: (path: string) => boolean;
  private readonly vouch: Vouch;

  constructor(output: string, history: History, isFile: (path: string) => boolean, vouch: Vouch) {
    this.isFile = isFile;
    this.vouch = vouch;
    this.output = output;
    this.history = history;
    const { files } = history.ledger;
    this.generated = new Set([...files.values()].map(({ hash }) => hash));
    for (const path of files.keys()) this.recorded.set(path, this.inspect(path));
  }

  editedPaths(): string[] {
    return [...this.recorded].filter(([, found]) => found?.edited).map(([path]) => path);
  }

  find(path: string): Found | undefined {
    return this.recorded.has(path) ? this.recorded.get(path) : this.inspect(path);
  }

  private inspect(path: string): Found | undefined {
    if (!this.isFile(path)) return undefined;
    const content = readBriefly(join(this.output, path));
    const hash = hashOf(content);
    // A power cut can leave a new file empty, and an empty file has no words to lose.
    const blank = content.length === 0 && this.history.ledger.files.has(path);
    const pristine =
      blank ||
      this.generated.has(hash) ||
      this.vouch(path, content) ||
      this.history.basesOf(path).some((base) => base.hash === hash);
    return pristine ? { hash, edited: false } : { hash, content: kept(content), edited: true };
  }
}
