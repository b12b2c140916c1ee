// Cuts files at their headings.
import type { Block, Document, Paragraph, Span } from '../splitter.ts';
import { levelOf } from './text.ts';

/** A heading and what follows it, up to the next heading. What precedes the first is an entry of level 0. */
export interface Entry<D extends Document = Document> extends Span {
  path: string;
  file: D;
  level: number;
  title: string;
  anchor: string | undefined;
  parent: Entry<D> | undefined;
  blocks: Block[];
}

export function entriesOf<D extends Document>(path: string, file: D): Entry<D>[] {
  const { start } = file.body;
  let entry: Entry<D> = {
    path,
    file,
    level: 0,
    title: '',
    anchor: path,
    parent: undefined,
    blocks: [],
    start,
    end: start,
  };
  const entries = [entry];
  for (const block of file.blocks) {
    const level = levelOf(block);
    if (level) {
      let parent = entry;
      while (parent.parent && parent.level >= level) parent = parent.parent;
      const { text, name: title = text, anchor, start, end } = block as Paragraph;
      entry = { path, file, level, title, anchor, parent, blocks: [], start, end };
      entries.push(entry);
    }
    entry.blocks.push(block);
    entry.end = block.end;
  }
  return entries;
}

export function entriesIn<D extends Document>(files: ReadonlyMap<string, D>): Entry<D>[] {
  return [...files].flatMap(([path, file]) => entriesOf(path, file));
}

/** The outermost heading above an entry, or the entry itself. */
export function chapterOf<D extends Document>(entry: Entry<D>): Entry<D> {
  return entry.parent?.level ? chapterOf(entry.parent) : entry;
}

export function isBelow(entry: Entry | undefined, ancestor: Entry): boolean {
  return entry?.parent !== undefined && (entry.parent === ancestor || isBelow(entry.parent, ancestor));
}
