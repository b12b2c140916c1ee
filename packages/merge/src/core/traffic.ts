// Names what the source takes from an edited file and what it brings, so that a return can be recognised.
import { hash } from 'node:crypto';
import type { Traffic } from '../api.ts';
import type { Block } from '../splitter.ts';
import { writtenIn } from './blocks.ts';
import { chapterOf, type Entry } from './entries.ts';
import type { Trio } from './layout.ts';
import { markupOf, paragraphsOf, sayTheSame } from './text.ts';

interface Surroundings {
  /** The entry's own, and what lies between it and its neighbours. */
  markup: string;
  neighbours: (Entry | undefined)[];
}

function note(names: Map<string, Set<string>>, entry: Entry, text = ''): void {
  const name = hash('sha256', `${chapterOf(entry).title}\n${entry.title}\n${text}`).slice(0, 12);
  names.set(entry.path, (names.get(entry.path) ?? new Set<string>()).add(name));
}

function surroundingsIn(entries: readonly Entry[]): (entry: Entry) => Surroundings {
  let places: Map<Entry, number> | undefined;
  return (entry) => {
    places ??= new Map(entries.map((one, index) => [one, index]));
    const { file } = entry;
    const at = places.get(entry) ?? 0;
    const [before, after] = [entries[at - 1], entries[at + 1]].map((one) =>
      one?.file === file ? one : undefined,
    );
    const span = { start: before?.end ?? 0, end: after?.start ?? file.source.length };
    return { markup: markupOf(file, span), neighbours: [before, after] };
  };
}

export class TrafficLog {
  private readonly traffic: Traffic = { left: new Map(), arrived: new Map() };

  /** With `tracking`, every loss counts, as it stays in the file as a tracked deletion. */
  constructor(
    trios: readonly Trio<Entry>[],
    entries: Record<'base' | 'edited', readonly Entry[]>,
    tracking: boolean,
  ) {
    const [inBase, inEdited] = [surroundingsIn(entries.base), surroundingsIn(entries.edited)];
    const origins = new Map(trios.flatMap(({ base, edited }) => (edited ? [[edited, base]] : [])));
    const isUntouched = (base: Entry, edited: Entry): boolean => {
      const [was, is] = [inBase(base), inEdited(edited)];
      const stays = (one: Entry | undefined, side: number): boolean =>
        (one && (origins.get(one) ?? one)) === was.neighbours[side];
      return was.markup === is.markup && sayTheSame(base.blocks, edited.blocks) && is.neighbours.every(stays);
    };
    const { left, arrived } = this.traffic;
    for (const { base, edited, fresh } of trios) {
      if (base && fresh)
        for (const { text } of writtenIn(base.blocks, fresh.blocks)) note(arrived, fresh, text);
      else if (fresh) note(arrived, fresh);
      else if (base && (tracking || !edited || !isUntouched(base, edited))) note(left, base);
    }
  }

  lose(entry: Entry, blocks: readonly Block[]): void {
    for (const { text } of paragraphsOf(blocks)) if (text) note(this.traffic.left, entry, text);
  }

  /** `renamed` has the new paths by the old ones. */
  close(renamed: ReadonlyMap<string, string>): Traffic {
    const { left } = this.traffic;
    for (const [old, path] of renamed) {
      const names = left.get(path) ?? left.get(old);
      if (names) left.set(old, names).set(path, names);
    }
    return this.traffic;
  }
}
