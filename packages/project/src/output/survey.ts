import { readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Merger } from '@george/merge';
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
  /** Whether a file was found that a build wrote of which the ledger knows nothing. */
  isLedgerBehind = false;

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

  /** The generated pages in a folder that are not among the `known` paths. */
  strays(root: string, known: ReadonlySet<string>, merger: Merger): string[] {
    const folder = join(this.output, root);
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((name) => `${root}/${name.replaceAll(sep, '/')}`)
      .filter((path) => !known.has(path) && merger.handles(path) && this.isFile(path))
      .filter((path) => merger.baseIdOf(readBriefly(join(this.output, path))) !== undefined);
  }

  private inspect(path: string): Found | undefined {
    if (!this.isFile(path)) return undefined;
    const content = readBriefly(join(this.output, path));
    const hash = hashOf(content);
    // A power cut can leave a new file empty, and an empty file has no words to lose.
    const blank = content.length === 0 && this.history.ledger.files.has(path);
    if (blank || this.generated.has(hash)) return { hash, edited: false };
    const pristine =
      this.vouch(path, content) || this.history.basesOf(path).some((base) => base.hash === hash);
    this.isLedgerBehind ||= pristine;
    return pristine ? { hash, edited: false } : { hash, content: kept(content), edited: true };
  }
}
