// A class that loses its last method becomes an entry in another chapter. Its orphans then need the heading of
// the chapter that it had, so that heading is parted from the text below it, which goes where the source has it.
import type { Paragraph } from '../splitter.ts';
import { writtenIn } from './blocks.ts';
import { chapterOf, type Entry } from './entries.ts';
import type { Trio } from './layout.ts';

/** Leaves an entry its text, and gives its heading as an entry of its own. */
function beheaded<E extends Entry>(entry: E): E {
  const [heading, ...blocks] = entry.blocks as [Paragraph, ...Entry['blocks']];
  const head = { ...entry, blocks: [heading], end: heading.end };
  Object.assign(entry, { blocks, start: heading.end });
  return head;
}

/** Puts the heading of each such chapter into `edited`, and gives their trios. */
export function partDemoted<E extends Entry>(
  edited: E[],
  trios: ReadonlyMap<Entry | undefined, Trio<E>>,
): Trio<E>[] {
  const isDemoted = (entry: Entry): boolean => {
    const { base, fresh } = trios.get(entry) ?? {};
    return entry.level === 1 && base?.level === 1 && (fresh?.level ?? 0) > 1;
  };
  const isOrphan = (entry: Entry): boolean => {
    const { base, fresh } = trios.get(entry) ?? {};
    return !fresh && (!base || writtenIn(base.blocks, entry.blocks).length > 0);
  };
  const chapters = new Set(
    edited.filter((entry) => isDemoted(chapterOf(entry)) && isOrphan(entry)).map(chapterOf),
  );
  return [...chapters].map((chapter) => {
    const { base, edited: text } = trios.get(chapter) as Required<Trio<E>>;
    const head = beheaded(text);
    for (const entry of edited) if (entry.parent === text) entry.parent = head;
    edited.splice(edited.indexOf(text), 0, head);
    return { base: beheaded(base), edited: head };
  });
}
