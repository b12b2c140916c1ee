// Sees that whatever george wrote into a merged body leads somewhere.
import type { Heading } from '../splitter.ts';
import { bookmarksIn, pairBookmarks, restoreBookmarks } from './bookmarks.ts';
import type { Docx } from './document.ts';
import { retarget, unlink } from './links.ts';
import { Scanner } from './scan.ts';

export interface Targets {
  edited: Docx;
  fresh: Docx;
  outline: readonly Heading[];
  /** The new bookmarks of entries, by their old ones. */
  renamed: ReadonlyMap<string, string>;
}

export function mendTargets(merged: string, targets: Targets, newId: () => number): string {
  const { edited, fresh, outline, renamed } = targets;
  let body = pairBookmarks(merged, newId);
  const present = bookmarksIn(body);
  const listed = outline.flatMap(({ anchor }) => anchor ?? []);
  // What only the user's text leads to is theirs to mend.
  const wanted = new Set([...bookmarksIn(fresh.source), ...listed]);
  const lost = new Set([...wanted].filter((name) => !present.has(name)));
  if (listed.some((anchor) => lost.has(anchor)))
    body = restoreBookmarks(body, new Scanner(body, 0, edited).read(), outline, lost, newId);
  body = retarget(body, new Map([...renamed].filter(([old]) => !present.has(old) && !wanted.has(old))));
  return unlink(body, lost, ({ instruction }) => edited.source.includes(instruction.trim()), newId);
}
