// Bookmarks: which of them a person made, that each has a start and an end, and that headings have theirs.
import {
  applyEdits,
  eachTagWith,
  findElements,
  replaceElements,
  setAttribute,
  type XmlEdit,
} from '@george/syntax';
import { common } from '../core/sequences.ts';
import { levelOf, textOf } from '../core/text.ts';
import { AUTOMATIC } from '../signs.ts';
import type { Block, Heading } from '../splitter.ts';
import { append, attribute, elements, textIn } from './xml.ts';

const CROSS_REFERENCE = /_Ref\d+/g;

/** Tells a person's bookmarks in a source. A cross-reference is theirs too, and needs its target. */
export function writersBookmarks(source: string): (name: string) => boolean {
  let targets: Set<string> | undefined;
  return (name) => {
    if (!name.startsWith('_Ref')) return !AUTOMATIC.test(name);
    targets ??= new Set(
      elements(source, ['w:instrText', 'w:fldSimple'])
        .map((xml) => (xml.startsWith('<w:instrText') ? textIn(xml) : ` ${xml} `))
        .join('')
        .match(CROSS_REFERENCE),
    );
    return targets.has(name);
  };
}

export function bookmarksIn(xml: string): Set<string> {
  const names = new Set<string>();
  eachTagWith(xml, 'w:bookmarkStart', (tag) => {
    const name = tag.attribute('w:name');
    if (name !== undefined) names.add(name);
  });
  return names;
}

/**
 * A bookmark may reach over blocks that a merge moves, copies or removes. An end with no start goes, a start with
 * no end is closed at once, and an id that is taken is replaced.
 */
export function pairBookmarks(xml: string, newId: () => number): string {
  const edits: XmlEdit[] = [];
  const taken = new Set<string>();
  const open = new Map<string, { id: string; end: number }[]>();
  for (const { name, start, end } of findElements(xml, ['w:bookmarkStart', 'w:bookmarkEnd'])) {
    const markup = xml.slice(start, end);
    const old = attribute(markup, 'w:id') ?? '';
    let id: string | undefined;
    if (name === 'w:bookmarkStart') {
      id = taken.has(old) ? String(newId()) : old;
      taken.add(old);
      open.set(old, [...(open.get(old) ?? []), { id, end }]);
    } else {
      id = open.get(old)?.pop()?.id;
    }
    if (id !== old)
      edits.push({ start, end, text: id === undefined ? '' : setAttribute(markup, 'w:id', id) });
  }
  for (const { id, end } of [...open.values()].flat())
    edits.push({ start: end, end, text: `<w:bookmarkEnd w:id="${id}"/>` });
  return applyEdits(
    xml,
    edits.sort((a, b) => a.start - b.start || a.end - b.end),
  );
}

/** Gives the headings of an outline the anchors that are `lost`, and takes those off that list. `blocks` are those of the body. */
export function restoreBookmarks(
  body: string,
  blocks: readonly Block[],
  outline: readonly Heading[],
  lost: Set<string>,
  newId: () => number,
): string {
  const headings = blocks.filter(levelOf);
  const pairs = common(
    outline.map(({ text }) => text),
    headings.map(textOf),
  );
  const edits = pairs.flatMap(([wanted, found]): XmlEdit[] => {
    const { anchor } = outline[wanted] as Heading;
    if (!anchor || !lost.delete(anchor)) return [];
    const { start, end } = headings[found] as Block;
    const id = newId();
    const bookmark = `<w:bookmarkStart w:id="${id}" w:name="${anchor}"/><w:bookmarkEnd w:id="${id}"/>`;
    return [
      { start, end, text: replaceElements(body.slice(start, end), 'w:p', (xml) => append(xml, bookmark)) },
    ];
  });
  return applyEdits(body, edits);
}
