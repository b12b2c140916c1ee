// Decides what is left of the entries that the source does not have.
import { writtenIn } from './blocks.ts';
import type { Entry } from './entries.ts';
import type { Trio } from './layout.ts';
import { isChapterNote, isKeptHeading } from './notes.ts';
import { isMark, paragraphsOf } from './text.ts';

/**
 * `gone`: nothing. `heading`: that alone, for the entries below it. `noted`: its heading, with a note that
 * says so. `unnoted`: all but that note, which has served. `orphan`: its heading, the user's text and a mark.
 */
export type Leftover = 'gone' | 'heading' | 'noted' | 'unnoted' | 'orphan';

function wasKeptAsHeading(entry: Entry): boolean {
  return (
    isKeptHeading(entry) ||
    (entry.blocks.length === 1 && entry.parent !== undefined && isKeptHeading(entry.parent))
  );
}

/**
 * An entry that is the user's alone stays as it is, and is not in the result. `hosts` have blocks of other
 * entries, and `pages` are the files that the source still has.
 */
export function leftoversOf(
  edited: readonly Entry[],
  trios: ReadonlyMap<Entry | undefined, Trio<Entry>>,
  hosts: ReadonlyMap<Entry, unknown>,
  pages: ReadonlyMap<string, unknown>,
): Map<Entry, Leftover> {
  const leftovers = new Map<Entry, Leftover>();
  const [holding, holdingMarks, inhabited] = [new Set<Entry>(), new Set<Entry>(), new Set<string>()];
  const leftoverOf = (entry: Entry, base: Entry | undefined): Leftover | undefined => {
    if (!base) {
      if (wasKeptAsHeading(entry) && !holding.has(entry)) return 'gone';
      return isChapterNote(entry.blocks[1]) && !holdingMarks.has(entry) ? 'unnoted' : undefined;
    }
    if (hosts.has(entry) || writtenIn(base.blocks, entry.blocks).length > 0) return 'orphan';
    if (entry.level === 0 || !holding.has(entry)) return 'gone';
    if (entry.level > 1 || !pages.has(entry.path)) return 'heading';
    return holdingMarks.has(entry) ? 'noted' : 'orphan';
  };
  for (const entry of edited.toReversed()) {
    const { base, fresh } = trios.get(entry) ?? {};
    if (fresh) continue;
    const leftover = leftoverOf(entry, base);
    if (leftover) leftovers.set(entry, leftover);
    if (leftover === 'gone') continue;
    inhabited.add(entry.path);
    const isMarked = base ? leftover === 'orphan' : paragraphsOf(entry.blocks).some(isMark);
    for (let above = entry.parent; above; above = above.parent) {
      holding.add(above);
      if (isMarked) holdingMarks.add(above);
    }
  }
  // A page that stays for the user's sake keeps its title.
  for (const [entry, leftover] of leftovers)
    if (leftover === 'gone' && entry.level === 1 && !pages.has(entry.path) && inhabited.has(entry.path))
      leftovers.set(entry, 'heading');
  return leftovers;
}
