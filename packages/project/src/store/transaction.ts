// Changes one format's files as a whole. New files are staged, a journal lists the steps, and only then
// is anything renamed. The next build finishes a journal that it finds, so an edit that was on its way
// from one file to another arrives.
import { existsSync, lstatSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { isSystemError, staysBelow } from '../paths.ts';
import { hashOf, readIfThere } from './disk.ts';
import type { History } from './history.ts';
import { formatLedger, type Ledger, parseLedger } from './ledger.ts';
import type { Store } from './store.ts';

interface Step {
  path: string;
  /** Whether a staged file goes there; if not, the step removes the file. */
  staged?: true;
  /** The hash of the file that the step replaces; absent when there was none. */
  found?: string;
}

interface Journal {
  steps: Step[];
  ledger: Ledger;
}

function topFolderOf({ path }: Step): string {
  return path.slice(0, Math.max(path.indexOf('/'), 0));
}

export class Transaction {
  private readonly store: Store;
  private readonly history: History;
  private readonly folder: string;
  private readonly earlyRemovals: Step[] = [];
  private readonly writes: Step[] = [];
  private readonly lateRemovals: Step[] = [];

  constructor(store: Store, history: History, format: string) {
    this.store = store;
    this.history = history;
    this.folder = store.path('work', format);
  }

  /** Finishes what a stopped build had committed to, and drops what it had only staged. */
  recover(): void {
    const journal = this.readJournal();
    if (journal) this.apply(journal, this.undone(journal));
    else this.discard();
  }

  /** The ledger as a stopped build left the files, for a run that may not write. */
  recoverInMemory(): void {
    const journal = this.readJournal();
    if (!journal) return;
    this.history.ledger = this.without(this.undone(journal), journal.ledger);
  }

  write(path: string, found: string | undefined, content: Uint8Array, durable: boolean): void {
    if (durable) this.store.disk.write(this.stagedPath(path), content, true);
    else this.store.scribe.write(this.stagedPath(path), content);
    this.writes.push({ path, found, staged: true });
  }

  /** Call it after the last `write`. */
  finishStaging(): void {
    this.store.scribe.finish();
  }

  /**
   * An edited file goes last, when its edits have arrived elsewhere. Any other goes first, as it may be
   * in the way of a name that differs only in case.
   */
  remove(path: string, found: string, edited: boolean): void {
    (edited ? this.lateRemovals : this.earlyRemovals).push({ path, found });
  }

  /** Gives the paths that someone changed in the meantime, which are left as they are. */
  commit(ledger: Ledger): string[] {
    const steps = [...this.earlyRemovals, ...this.writes, ...this.lateRemovals];
    if (steps.length > 0) {
      this.store.replace(this.journalPath, JSON.stringify({ steps, ledger: formatLedger(ledger) }));
    }
    return this.apply({ steps, ledger }, steps);
  }

  /** Drops the staged files, unless a journal has promised them. */
  discard(): void {
    if (existsSync(this.folder) && !this.readJournal()) this.store.disk.remove(this.folder);
  }

  private get journalPath(): string {
    return join(this.folder, 'journal');
  }

  private stagedPath(path: string): string {
    // `join` would tidy the whole path for each of thousands of files.
    return `${this.folder}${sep}files${sep}${path.replaceAll('/', sep)}`;
  }

  private readJournal(): Journal | undefined {
    const bytes = readIfThere(this.journalPath);
    if (!bytes) return undefined;
    try {
      const stored: { steps: Step[]; ledger: string } = JSON.parse(bytes.toString());
      const ledger = parseLedger(stored.ledger);
      return ledger && stored.steps.every(({ path }) => staysBelow(path)) ? { ...stored, ledger } : undefined;
    } catch {
      return undefined;
    }
  }

  private undone({ steps }: Journal): Step[] {
    return steps.filter(({ path, staged }) =>
      existsSync(staged ? this.stagedPath(path) : join(this.store.output, path)),
    );
  }

  private apply({ steps, ledger }: Journal, undone: Step[]): string[] {
    const moved = this.moveNewFolders(undone);
    const skipped = undone.filter((step) => !moved.has(topFolderOf(step)) && !this.take(step));
    this.history.save(this.without(skipped, ledger));
    if (steps.length > 0) {
      // The journal goes first: while it exists, a missing staged file means a finished step.
      this.store.disk.remove(this.journalPath);
      this.discard();
    }
    return skipped.map(({ path }) => path);
  }

  /** A folder that is not there yet arrives in one step, however many files it has. */
  private moveNewFolders(steps: Step[]): Set<string> {
    const { disk, output } = this.store;
    const isMoved = (folder: string): boolean => {
      if (folder === '' || lstatSync(join(output, folder), { throwIfNoEntry: false })) return false;
      try {
        disk.move(this.stagedPath(folder), join(output, folder));
        return true;
      } catch (error) {
        // Another device, or a virus scanner that holds a file open. The files then go one by one.
        if (isSystemError(error)) return false;
        throw error;
      }
    };
    return new Set([...new Set(steps.map(topFolderOf))].filter(isMoved));
  }

  private take({ path, found, staged }: Step): boolean {
    const { disk, output } = this.store;
    const target = join(output, path);
    const current = readIfThere(target);
    if (current && hashOf(current) !== found) return false;
    if (staged) {
      disk.move(this.stagedPath(path), target);
      return true;
    }
    disk.remove(target);
    for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) {
      disk.removeIfEmpty(join(output, folder));
    }
    return true;
  }

  /** A file whose step was not taken still descends from its old base. */
  private without(skipped: Step[], { packs, files }: Ledger): Ledger {
    for (const { path } of skipped) {
      const old = this.history.ledger.files.get(path);
      if (old) files.set(path, old);
      else files.delete(path);
    }
    return { packs, files };
  }
}
