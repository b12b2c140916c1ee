// The notes that george leaves beside a writer's text. Edited manuals hold these words, so they never change.
import { isBookmarkName } from '@george/model';
import type { Block } from '../splitter.ts';
import type { Entry } from './entries.ts';
import { isMark } from './text.ts';

export const ORPHAN_NOTE = '[No longer in the source; kept because it was edited.]';
export const CHAPTER_NOTE = '[No longer a chapter in the source; kept for the edited text below.]';
export const DOUBT_NOTE = '[Not in the source; it may be yours, or left from another build.]';

export const NOTES: ReadonlySet<string> = new Set([ORPHAN_NOTE, CHAPTER_NOTE, DOUBT_NOTE]);

/** Any other mark holds the source's side of a conflict. */
export function isNote(block: Block | undefined): boolean {
  return block !== undefined && isMark(block) && NOTES.has(block.text.replace(/\s+/g, ' ').trim());
}

export function isChapterNote(block: Block | undefined): boolean {
  return block !== undefined && isMark(block) && block.text === CHAPTER_NOTE;
}

/** For a heading that stays behind while its anchor goes elsewhere: another anchor of the same form. */
export function withOtherAnchor(markup: string, anchor: string | undefined): string {
  if (!anchor) return markup;
  return markup.replaceAll(anchor, isBookmarkName(anchor) ? `${anchor.slice(0, -4)}kept` : `${anchor}--kept`);
}

/** Whether an entry is only the heading of a chapter that the source no longer has. */
export function isKeptHeading({ blocks, anchor = '' }: Entry): boolean {
  return isChapterNote(blocks[1])
    ? blocks.length === 2
    : blocks.length === 1 && /^_g.*kept$|--kept$/.test(anchor);
}

/** A note right under a heading is about the whole entry. */
export function isNoted({ level, blocks }: Entry): boolean {
  return level > 0 && isNote(blocks[1]);
}
