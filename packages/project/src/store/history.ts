import { basename } from 'node:path';
import { listFolder, readIfThere } from './disk.ts';
import { type FileRecord, formatLedger, type Ledger, parseLedger } from './ledger.ts';
import { type Base, openPack } from './pack.ts';
import type { Store } from './store.ts';

/** A format keeps the bases of this many builds that changed it, and any that a file still descends from. */
export const BASES_KEPT = 30;

/** Where each pack has the list of its build's symbols. No output file has this path. */
export const SYMBOLS_PATH = '.george/symbols.json';

/** One format's ledger and bases. Packs are opened only when a file turns out to be edited. */
export class History {
  private readonly store: Store;
  private readonly format: string;
  private readonly opened = new Map<string, Map<string, Base> | undefined>();
  private saved: string | undefined;
  /** The packs that only one side of a merge in git knows of. */
  private readonly branched: Set<string>;
  ledger: Ledger;

  constructor(store: Store, format: string) {
    this.store = store;
    this.format = format;
    this.saved = readIfThere(this.ledgerPath)?.toString();
    const ledger = this.saved === undefined ? undefined : parseLedger(this.saved);
    if (this.saved !== undefined && !ledger) {
      this.warn(this.ledgerPath, 'this record is damaged; files are matched to their bases by content');
    }
    const present = this.packsOnDisk();
    const listed = (ledger?.packs ?? []).filter((pack) => present.includes(pack));
    // A stopped build, or another branch in git, leaves packs that the ledger does not list.
    const unlisted = present.filter((pack) => !listed.includes(pack));
    this.ledger = { packs: [...unlisted, ...listed], files: ledger?.files ?? new Map() };
    const common = ledger?.common ?? listed;
    this.branched = new Set(ledger ? present.filter((pack) => !common.includes(pack)) : []);
  }

  /** Every kept base of a file, the newest first. */
  basesOf(path: string): Base[] {
    return this.ledger.packs.flatMap((pack) => this.open(pack)?.get(path) ?? []).reverse();
  }

  isBranched({ pack }: Base): boolean {
    return this.branched.has(pack);
  }

  /** The symbols of the last build that gave this base. A release before these lists stored none. */
  symbolsOf(path: string, base: Pick<Base, 'hash'> & Partial<Base>): Base | undefined {
    const isCurrent = this.branched.size === 0 && this.ledger.files.get(path)?.hash === base.hash;
    const pack = isCurrent
      ? this.ledger.packs.at(-1)
      : (base.pack ?? this.basesOf(path).find(({ hash }) => hash === base.hash)?.pack);
    return pack === undefined ? undefined : this.open(pack)?.get(SYMBOLS_PATH);
  }

  /** Whether this base will outlast the next pruning without being stored again. */
  isSafe({ pack }: FileRecord): boolean {
    return pack !== undefined && this.ledger.packs.includes(pack, -(BASES_KEPT - 1));
  }

  addPack({ id, bytes }: { id: string; bytes: Uint8Array }): void {
    this.store.replace(this.packPath(id), bytes);
  }

  /** Writes the ledger, and then prunes the packs that it no longer needs. */
  save({ packs, files }: Ledger): void {
    const needed = new Set([...files.values()].map(({ pack }) => pack));
    const kept = packs.filter((pack, index) => index >= packs.length - BASES_KEPT || needed.has(pack));
    this.ledger = { packs: kept, files };
    const text = formatLedger(this.ledger);
    if (text !== this.saved) this.store.replace(this.ledgerPath, text);
    this.saved = text;
    for (const pack of packs) if (!kept.includes(pack)) this.store.disk.remove(this.packPath(pack));
  }

  private get ledgerPath(): string {
    return this.store.path(`${this.format}.json`);
  }

  private packPath(id: string): string {
    return this.store.path('bases', this.format, `${id}.pack`);
  }

  private packsOnDisk(): string[] {
    const names = listFolder(this.store.path('bases', this.format));
    return names.filter((name) => /^[\da-f]+\.pack$/.test(name)).map((name) => basename(name, '.pack'));
  }

  private open(pack: string): Map<string, Base> | undefined {
    if (!this.opened.has(pack)) {
      const bytes = readIfThere(this.packPath(pack));
      const files = bytes && openPack(pack, bytes);
      if (!files) this.warn(this.packPath(pack), 'this base is damaged, and is not used');
      this.opened.set(pack, files);
    }
    return this.opened.get(pack);
  }

  private warn(path: string, message: string): void {
    this.store.report({ file: this.store.shown(path), level: 'warning', code: 'damaged-store', message });
  }
}
