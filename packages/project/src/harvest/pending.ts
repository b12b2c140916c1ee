// A build knows harvested text in the edited file by its words, which the note repeats. If the note changes
// before that build, the merge sees two additions and keeps both. This remembers the words, and says so.
import { join, relative, resolve, sep } from 'node:path';
import { decodeText } from '@george/model';
import { hashOf, readIfThere } from '../store/disk.ts';
import { History } from '../store/history.ts';
import type { Store } from '../store/store.ts';

const RECORD = 'harvested.json';

/** A note that no build has brought back into its manual yet. Paths are from the output folder. */
interface Pending {
  format: string;
  manual: string;
  /** The hash of the manual's base, which that build replaces. */
  base: string;
  note: string;
  markdown: string;
}

const FIELDS = ['format', 'manual', 'base', 'note', 'markdown'] as const;

/** Nothing, when the record is damaged. */
function pendingIn(store: Store): Pending[] {
  try {
    const entries: Pending[] = JSON.parse(readIfThere(store.path(RECORD))?.toString() ?? '[]');
    return entries.filter((entry) => FIELDS.every((field) => typeof entry[field] === 'string'));
  } catch {
    return [];
  }
}

function save(store: Store, pending: Pending[]): void {
  if (pending.length > 0) store.replace(store.path(RECORD), `${JSON.stringify(pending, undefined, 2)}\n`);
  else store.disk.remove(store.path(RECORD));
}

function isEdited(store: Store, manual: string, base: string): boolean {
  const content = readIfThere(join(store.output, manual));
  return content !== undefined && hashOf(content) !== base;
}

/** The store must be locked. A copy of a manual is not recorded, as no build merges it. */
export function recordHarvest(
  store: Store,
  { format, path }: { format: string; path: string },
  notes: readonly { path: string; markdown: string }[],
): void {
  const fromOutput = (file: string): string => relative(store.output, file).replaceAll(sep, '/');
  const manual = fromOutput(path);
  const base = new History(store, format).ledger.files.get(manual)?.hash;
  if (base === undefined || notes.length === 0) return;
  const added = notes.map(({ path, markdown }) => ({
    format,
    manual,
    base,
    note: fromOutput(path),
    markdown,
  }));
  save(store, [...pendingIn(store), ...added]);
}

/** The first harvested line that a note no longer has. It may have been wrapped or given emphasis. */
function changedLine(markdown: string, note: string): string | undefined {
  const bare = (text: string): string => text.replace(/[\s*_`]/g, '');
  const present = new Set(['', ...note.split('\n'), ...note.split(/\n\s*\n/)].map(bare));
  return markdown.split('\n').find((line) => !present.has(bare(line)));
}

function reportChange(store: Store, { manual, note, markdown }: Pending): void {
  const path = resolve(store.output, note);
  const bytes = readIfThere(path);
  // Whoever deletes the whole note has taken the harvest back.
  const line = bytes && changedLine(markdown, decodeText(bytes));
  if (!line) return;
  const words = line.trim().replace(/^(.{79}).{2,}/u, '$1…');
  const file = store.shown(join(store.output, manual));
  const message = `this note changed before its first build, so ${file} may still say "${words}" as well; delete those words there if the note replaces them`;
  store.report({ file: store.shown(path), level: 'warning', code: 'stale-note', message });
}

/** After a build: reports the changed notes of the manuals that it merged, and forgets all their notes. */
export async function settleHarvests(store: Store): Promise<void> {
  if (pendingIn(store).length === 0) return;
  await store.exclusively(async () => {
    const waiting: Pending[] = [];
    const ledgers = new Map<string, History['ledger']>();
    for (const entry of pendingIn(store)) {
      const ledger = ledgers.get(entry.format) ?? new History(store, entry.format).ledger;
      ledgers.set(entry.format, ledger);
      const base = ledger.files.get(entry.manual)?.hash;
      if (base === entry.base) waiting.push(entry);
      else if (base && isEdited(store, entry.manual, base)) reportChange(store, entry);
    }
    save(store, waiting);
  });
}
