// Names what the source takes from an edited file and what it brings, so that a return can be recognised.
import { hash } from 'node:crypto';
import type { Traffic } from '../api.ts';
import type { Block } from '../splitter.ts';
import { writtenIn } from './blocks.ts';
import { chapterOf, type Entry } from './entries.ts';
import type { Trio } from './layout.ts';
import { paragraphsOf } from './text.ts';

function note(names: Map<string, Set<string>>, entry: Entry, text = ''): void {
  const name = hash('sha256', `${chapterOf(entry).title}\n${entry.title}\n${text}`).slice(0, 12);
  names.set(entry.path, (names.get(entry.path) ?? new Set<string>()).add(name));
}

export class TrafficLog {
  private readonly traffic: Traffic = { left: new Map(), arrived: new Map() };
  /** Each entry that went to another file, and that file. */
  private readonly trades: [Entry, string][] = [];

  constructor(trios: readonly Trio<Entry>[]) {
    const { left, arrived } = this.traffic;
    for (const { base, edited, fresh } of trios) {
      if (base && fresh) {
        if (base.path !== fresh.path) {
          this.trades.push([base, fresh.path]);
          note(arrived, fresh);
        }
        const added = writtenIn(base.blocks, fresh.blocks);
        for (const { text } of added) note(arrived, fresh, text);
        if (edited && added.length > 0) this.lose(base, copiesIn(edited, base, fresh));
      } else if (fresh) {
        note(arrived, fresh);
      } else if (base) {
        note(left, base);
      }
    }
  }

  lose(entry: Entry, blocks: readonly Block[]): void {
    for (const { text } of paragraphsOf(blocks)) if (text) note(this.traffic.left, entry, text);
  }

  /** `renamed` has the new paths by the old ones. A file that is not `personal` has nothing to lose. */
  close(renamed: ReadonlyMap<string, string>, isPersonal: (path: string) => boolean): Traffic {
    const { left } = this.traffic;
    for (const path of left.keys()) if (!isPersonal(path)) left.delete(path);
    for (const [entry, path] of this.trades)
      if (isPersonal(entry.path) || isPersonal(path))
        for (const one of [entry, { ...entry, path }]) note(left, one);
    for (const [old, path] of renamed) if (left.has(path)) left.set(old, left.get(path) as Set<string>);
    return this.traffic;
  }
}

/** The user's copies of paragraphs that the source changed, which would pass for those if they returned. */
function copiesIn(edited: Entry, base: Entry, fresh: Entry): Block[] {
  const own = new Set(writtenIn(base.blocks, edited.blocks).map(({ text }) => text));
  return own.size > 0 ? writtenIn(fresh.blocks, base.blocks).filter(({ text }) => own.has(text)) : [];
}
