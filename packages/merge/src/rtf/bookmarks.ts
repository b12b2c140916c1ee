// Keeps the links and page references that george writes alive.
import { levelOf, markupOf, type Patch, patched, replacement } from '../core/text.ts';
import type { Heading, Paragraph } from '../splitter.ts';
import type { Rtf } from './document.ts';
import type { Header } from './header.ts';
import { FIELD_RESULT, instructionOf, readRuns, writeRuns } from './runs.ts';
import { groupEnd } from './tokens.ts';

/** One that leads to a place in its own file. */
const REFERENCE = /^(?:HYPERLINK\s+(?:\\l\s+"|"#)|(?:PAGE)?REF\s+)(\w+)/;

export function bookmarksIn(rtf: string): Set<string> {
  return new Set(Array.from(rtf.matchAll(/\\bkmkstart\s+(_g\w+)/g), ([, name]) => name as string));
}

/** Patches of a merged file, which give its headings the bookmarks that it has lost. */
export function restoreBookmarks(
  merged: Rtf,
  outline: readonly Heading[],
  present: ReadonlySet<string>,
): Patch[] {
  const headings = merged.blocks.filter(levelOf) as Paragraph[];
  const bare = new Set(headings.filter(({ anchor }) => !anchor));
  return outline.flatMap(({ anchor, text }, index) => {
    if (!anchor || present.has(anchor)) return [];
    const heading =
      headings.length === outline.length ? headings[index] : [...bare].find((one) => one.text === text);
    if (!heading) return [];
    bare.delete(heading);
    const runs = readRuns(markupOf(merged, heading), merged.header);
    const edge = (name: string) => ({ text: '', rtf: `{\\*\\${name} ${anchor}}`, format: runs.ending });
    return replacement(
      heading,
      writeRuns({ ...runs, atoms: [edge('bkmkstart'), ...runs.atoms, edge('bkmkend')] }),
    );
  });
}

/** Leaves only the words of each field that leads to one of these bookmarks. */
export function unlinked(rtf: string, dead: ReadonlySet<string>, header: Header): string {
  if (dead.size === 0) return rtf;
  const patches = Array.from(rtf.matchAll(/(?<!\\)\{\s*\\field(?![a-z])/g)).flatMap(({ index: start }) => {
    const field = rtf.slice(start, groupEnd(rtf, start));
    const result = FIELD_RESULT.exec(field);
    if (!result || !dead.has(REFERENCE.exec(instructionOf(field, header))?.[1] ?? '')) return [];
    return replacement({ start, end: start + result.index + result[0].length }, '{{');
  });
  return patched(rtf, { start: 0, end: rtf.length }, patches);
}
