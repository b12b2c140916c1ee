import { join } from 'node:path';
import { type History, SYMBOLS_PATH } from '../store/history.ts';
import type { FileRecord, Ledger } from '../store/ledger.ts';
import { KeptMerges } from '../store/merges.ts';
import { PackWriter } from '../store/pack.ts';
import type { Store } from '../store/store.ts';
import { Transaction } from '../store/transaction.ts';
import type { FileResult } from './result.ts';
import type { Found, Version } from './survey.ts';

/** What one build has decided for one format's files, and the order in which that reaches the disk. */
export class Changes {
  readonly results: FileResult[] = [];
  readonly merges: KeptMerges;
  private readonly store: Store;
  private readonly history: History;
  /** Absent in a dry run. */
  private readonly transaction: Transaction | undefined;
  private readonly records = new Map<string, FileRecord>();
  private readonly pack = new PackWriter();
  private readonly packed: FileRecord[] = [];
  private finishedPack: { id: string; bytes: Uint8Array } | undefined;
  private readonly backups: [FileResult, Uint8Array][] = [];

  constructor(store: Store, history: History, format: string, dryRun: boolean) {
    this.store = store;
    this.history = history;
    this.merges = new KeptMerges(store, format);
    const transaction = new Transaction(store, history, format);
    if (dryRun) transaction.recoverInMemory();
    else transaction.recover();
    this.transaction = dryRun ? undefined : transaction;
  }

  /** Says what a file will descend from, with no new base. */
  record(path: string, record: FileRecord): void {
    this.records.set(path, record);
  }

  /** Makes fresh content the file's base. */
  rebase(path: string, { hash, content }: Version): void {
    const old = this.history.ledger.files.get(path);
    const record = old?.hash === hash && this.history.isSafe(old) ? old : { hash };
    this.records.set(path, record);
    if (record === old || !this.transaction) return;
    this.pack.add(path, hash, content);
    this.packed.push(record);
  }

  write(path: string, found: Found | undefined, content: Uint8Array, outcome: 'written' | 'merged'): void {
    this.transaction?.write(path, found?.hash, content, outcome === 'merged');
    this.note({ path, outcome }, found);
  }

  remove(path: string, found: Found): void {
    this.transaction?.remove(path, found.hash, found.edited);
    this.note({ path, outcome: 'removed' }, found);
  }

  /** Await it between files. */
  caughtUp(): Promise<unknown> | undefined {
    return this.pack.caughtUp();
  }

  /** Waits for the threads that write and pack. */
  async finishStaging(symbols?: () => Version): Promise<void> {
    if (symbols && !this.pack.isEmpty) this.pack.add(SYMBOLS_PATH, symbols().hash, symbols().content);
    const pack = this.pack.isEmpty ? undefined : this.pack.finish();
    this.transaction?.finishStaging();
    this.finishedPack = await pack;
  }

  /** Bases first, then backups, and only then the files that they protect. */
  commit(): void {
    if (!this.transaction) return;
    const ledger = this.storeBases();
    for (const [result, content] of this.backups) result.backup = this.store.backUp(result.path, content);
    this.merges.saveNew();
    const skipped = new Set(this.transaction.commit(ledger));
    if (skipped.size === 0) this.merges.saveRest();
    for (const result of this.results.filter(({ path }) => skipped.has(path))) {
      Object.assign(result, { outcome: 'kept', outOfDate: true });
      const file = this.store.shown(join(this.store.output, result.path));
      const message = 'this file was saved during the build, and is left as it is; build again';
      this.store.report({ file, level: 'warning', code: 'saved-during-build', message });
    }
  }

  close(): void {
    this.transaction?.discard();
  }

  private note(result: FileResult, found: Found | undefined): void {
    this.results.push(result);
    if (found?.edited) this.backups.push([result, found.content]);
  }

  private storeBases(): Ledger {
    const { packs } = this.history.ledger;
    const pack = this.finishedPack;
    if (!pack) return { packs, files: this.records };
    this.history.addPack(pack);
    for (const record of this.packed) record.pack = pack.id;
    return { packs: [...packs.filter((id) => id !== pack.id), pack.id], files: this.records };
  }
}
