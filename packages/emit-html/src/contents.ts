// Lists of chapters: on the front page, and on a page for each folder.
import type { Element } from 'hast';
import type { Page } from './frame.ts';
import { anchor, type Content, container, element, headingTag } from './hast.ts';
import { type Chapter, type Folder, isFolder, relativeUrl, type Site, shortTitle } from './site.ts';

/** Beyond this many chapters, a list names its folders and leaves their chapters to their own pages. */
const LONGEST_LIST = 160;

function chapterCount(item: Folder | Chapter): number {
  return isFolder(item) ? item.children.reduce((sum, child) => sum + chapterCount(child), 0) : 1;
}

function card(item: Folder | Chapter, from: string): Element {
  const url = relativeUrl(from, item.path);
  if (!isFolder(item)) return element('li', {}, [anchor(url, [shortTitle(item)])]);
  const count = chapterCount(item);
  const size = element('span', {}, [`${count} ${count === 1 ? 'page' : 'pages'}`]);
  return element('li', { className: 'folder' }, [anchor(url, [item.name]), ' ', size]);
}

function cards(items: (Folder | Chapter)[], from: string): Content {
  const list = items.map((item) => card(item, from));
  return list.length > 0 && container('ul', { className: 'cards' }, list);
}

/** The chapters of a folder, then each folder inside it under a heading, while they fit in `room`. */
function groups(folder: Folder, names: string[], from: string, level: number, room: number): Content[] {
  const folders = folder.children.filter(isFolder);
  const chapters = folder.children.filter((child) => !isFolder(child));
  const title = names.length > 0 && element(headingTag(level), { className: 'group' }, [names.join(' / ')]);
  const fits = chapterCount(folder) <= room;
  const firstLevelFits =
    folders.reduce((sum, { children }) => sum + children.length, chapters.length) <= room;
  if (!fits && (names.length > 0 || !firstLevelFits)) return [title, cards(folder.children, from)];
  // What follows the folders of the whole manual, such as its index, stays last.
  const closing =
    names.length === 0 ? folder.children.slice(folder.children.findLastIndex(isFolder) + 1) : [];
  const opening = chapters.slice(0, chapters.length - closing.length);
  return [
    opening.length > 0 && title,
    cards(opening, from),
    ...folders.flatMap((child) => groups(child, [...names, child.name], from, level, fits ? room : 0)),
    cards(closing, from),
  ];
}

export function contentsList(site: Site, title: string, from: string, level: number): Element {
  const lists =
    site.root.children.length > LONGEST_LIST
      ? [cards([site.root], from)]
      : groups(site.root, [], from, level + 1, LONGEST_LIST);
  return container('nav', { className: 'contents', ariaLabel: title }, [
    element(headingTag(level), {}, [title]),
    ...lists,
  ]);
}

export function* folderPages(site: Site): Iterable<Page> {
  const long = site.root.children.length > LONGEST_LIST ? [site.root] : [];
  for (const folder of [...long, ...site.folders.values()]) {
    const { name, path, parents } = folder;
    const lists = groups(folder, [], path, 2, LONGEST_LIST);
    const content = [container('div', { className: 'contents' }, [element('h1', {}, [name]), ...lists])];
    yield { path, title: name, trail: parents, layout: 'wide', content };
  }
}
