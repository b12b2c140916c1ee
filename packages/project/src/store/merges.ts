// The merges that took something from an edited file, kept so that it can return as the writer had it.
// Each is `N-ID.pack`, with the four versions of its files, and `N-ID.json`, with what has yet to return.
import type { FileSet } from '@george/merge';
import { staysBelow } from '../paths.ts';
import { hashOf, listFolder, readIfThere } from './disk.ts';
import { type Base, openPack, PackWriter } from './pack.ts';
import type { Store } from './store.ts';

export const MERGES_KEPT = 10;

const VERSIONS = ['base', 'edited', 'fresh', 'merged'] as const;

interface Losses {
  path: string;
  /** The merge's names for what the file lost. */
  left: string[];
  /** The hashes of the lists of its base's symbols, and of the fresh file's. */
  before?: string;
  after?: string;
  /** The file's hash as the last build left it, for as long as nobody has edited it since this merge. */
  unedited?: string;
}

export interface KeptMerge {
  name: string;
  files: Losses[];
}

export type SymbolList = Pick<Base, 'hash' | 'read'>;

export interface EarlierMerge extends Record<(typeof VERSIONS)[number], FileSet> {
  left: ReadonlyMap<string, Iterable<string>>;
  symbolsBefore(path: string): SymbolList | undefined;
  symbolsAfter: SymbolList | undefined;
}

/** After a merge in git, there is a line for each branch. */
function parseLosses(text: string): Losses[] {
  try {
    const files: Losses[] = JSON.parse(text.split('\n', 1)[0] as string);
    return files.filter(({ path, left }) => staysBelow(path) && Array.isArray(left));
  } catch {
    return [];
  }
}

function stateOf(files: FileSet, path: string): string {
  const content = files.get(path);
  return content ? hashOf(content) : 'absent';
}

function numberOf({ name }: KeptMerge): number {
  return Number.parseInt(name, 10);
}

export class KeptMerges {
  private readonly store: Store;
  private readonly folder: string;
  /** The newest first. */
  private readonly merges: KeptMerge[];
  private readonly changed = new Set<KeptMerge>();
  private readonly unsaved = new Map<KeptMerge, Uint8Array>();

  constructor(store: Store, format: string) {
    this.store = store;
    this.folder = store.path('merges', format);
    const names = listFolder(this.folder).flatMap((file) => /^(\d+-[\da-f]+)\.json$/.exec(file)?.[1] ?? []);
    this.merges = names
      .map((name) => ({ name, files: parseLosses(String(readIfThere(this.pathOf(name, 'json')))) }))
      .sort((a, b) => numberOf(b) - numberOf(a));
  }

  paths(): Set<string> {
    return new Set(this.merges.flatMap(({ files }) => files.map(({ path }) => path)));
  }

  /** Those that took away something of what arrives now, the newest first. */
  awaiting(arrived: ReadonlySet<string>): KeptMerge[] {
    return this.merges.filter(({ files }) =>
      files.some(({ left }) => left.some((name) => arrived.has(name))),
    );
  }

  /** Nothing, when its pack is missing or damaged. */
  open({ name, files }: KeptMerge): EarlierMerge | undefined {
    const bytes = readIfThere(this.pathOf(name, 'pack'));
    const pack = bytes && openPack(name, bytes);
    if (!pack) return undefined;
    const [base, edited, fresh, merged] = [new Map(), new Map(), new Map(), new Map()];
    for (const [version, set] of Object.entries({ base, edited, fresh, merged }))
      for (const { path } of files) {
        const file = pack.get(`${version}/${path}`);
        if (file && !set.set(path, file.read()).get(path)) return undefined;
      }
    const lists = new Map(files.map(({ path, before }) => [path, pack.get(`symbols/${before}`)]));
    return {
      base,
      edited,
      fresh,
      merged,
      left: new Map(files.map(({ path, left }) => [path, left])),
      symbolsBefore: (path) => lists.get(path),
      symbolsAfter: pack.get(`symbols/${files[0]?.after}`),
    };
  }

  /** Whether only builds have changed a merge's files since it. */
  isUnedited({ files }: KeptMerge, found: FileSet): boolean {
    return files.every(({ path, unedited }) => unedited === stateOf(found, path));
  }

  /** Notes what this build makes of the files that it `found`. Entries left or changed hands among the `losers`. */
  follow(found: FileSet, merged: FileSet, losers: readonly string[]): void {
    for (const merge of this.merges.filter((one) => !this.unsaved.has(one))) {
      // An entry may have brought a writer's text from a file that this merge knows nothing of.
      const own = losers.filter((path) => merge.files.some((file) => file.path === path));
      const isIntact = this.isUnedited(merge, found) && (own.length === 0 || own.length === losers.length);
      for (const file of merge.files) {
        const unedited = isIntact ? stateOf(merged, file.path) : undefined;
        if (unedited !== file.unedited) this.changed.add(merge);
        file.unedited = unedited;
      }
    }
  }

  forget(path: string): void {
    for (const merge of this.merges.filter(({ files }) => files.some((file) => file.path === path))) {
      merge.files = merge.files.filter((file) => file.path !== path);
      this.changed.add(merge);
    }
  }

  /** Keeps a merge as the newest, or in the place of the one that it `replaces`. */
  async keep(merge: EarlierMerge, replaces?: KeptMerge): Promise<void> {
    if (replaces) replaces.files = [];
    if (merge.left.size === 0) return;
    const pack = new PackWriter();
    const lists = new Map<string, SymbolList>();
    const files: Losses[] = [];
    for (const [path, left] of merge.left) {
      for (const version of VERSIONS) {
        const content = merge[version].get(path);
        if (content) pack.add(`${version}/${path}`, hashOf(content), content);
        await pack.caughtUp();
      }
      const [before, after] = [merge.symbolsBefore(path), merge.symbolsAfter];
      for (const list of [before, after]) if (list) lists.set(list.hash, list);
      files.push({
        path,
        left: [...left],
        before: before?.hash,
        after: after?.hash,
        unedited: stateOf(merge.merged, path),
      });
    }
    for (const { hash, read } of lists.values())
      pack.add(`symbols/${hash}`, hash, read() ?? new Uint8Array());
    const { id, bytes } = await pack.finish();
    const number = replaces ? numberOf(replaces) : Math.max(0, ...this.merges.map(numberOf)) + 1;
    const kept = { name: `${number}-${id}`, files };
    this.merges.splice(replaces ? this.merges.indexOf(replaces) : 0, 0, kept);
    this.unsaved.set(kept, bytes);
  }

  /** Call it before the files change, so that a stopped build has forgotten nothing. */
  saveNew(): void {
    for (const [merge, bytes] of this.unsaved) {
      this.store.replace(this.pathOf(merge.name, 'pack'), bytes);
      this.saveLosses(merge);
    }
  }

  /** Call it when the files have changed. */
  saveRest(): void {
    const kept = this.merges.filter(({ files }) => files.length > 0).slice(0, MERGES_KEPT);
    for (const merge of this.merges) {
      if (!kept.some(({ name }) => name === merge.name))
        for (const kind of ['json', 'pack']) this.store.disk.remove(this.pathOf(merge.name, kind));
      else if (kept.includes(merge) && this.changed.has(merge)) this.saveLosses(merge);
    }
  }

  private saveLosses({ name, files }: KeptMerge): void {
    this.store.replace(this.pathOf(name, 'json'), `${JSON.stringify(files)}\n`);
  }

  private pathOf(name: string, kind: string): string {
    return `${this.folder}/${name}.${kind}`;
  }
}
