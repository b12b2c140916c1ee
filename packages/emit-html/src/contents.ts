// Lists of chapters: on the front page, and on a page for each folder.
import type { Contents, Section } from '@george/model';
import type { Element } from 'hast';
import type { Page } from './frame.ts';
import { anchor, type Content, container, element, headingTag } from './hast.ts';
import type { Place } from './place.ts';
import { type Chapter, type Folder, isFolder, relativeUrl, type Site, shortTitle, titleOf } from './site.ts';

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
  return element('li', { class: 'folder' }, [anchor(url, [item.name]), ' ', size]);
}

function cards(items: (Folder | Chapter)[], from: string): Content {
  const list = items.map((item) => card(item, from));
  return list.length > 0 && container('ul', { class: 'cards' }, list);
}

function groupTitle(names: string[], level: number): Content {
  return names.length > 0 && element(headingTag(level), { class: 'group' }, [names.join(' / ')]);
}

/** Every chapter, under a heading for its folder. `names` lead to the folder from where the list starts. */
function fullList(folder: Folder, names: string[], from: string, level: number): Content[] {
  const { children } = folder;
  // What follows the outermost folders, such as the index, stays last.
  const end = names.length === 0 ? children.findLastIndex(isFolder) + 1 : children.length;
  const opening = children.slice(0, end).filter((child) => !isFolder(child));
  return [
    opening.length > 0 && groupTitle(names, level),
    cards(opening, from),
    ...children.filter(isFolder).flatMap((child) => fullList(child, [...names, child.name], from, level)),
    cards(children.slice(end), from),
  ];
}

/** The folders, the chapters beside them, and the next level of each folder as far as there is room. */
function shortList({ children }: Folder, from: string, level: number): Content[] {
  const folders = children.filter(isFolder);
  const chapters = children.filter((child) => !isFolder(child));
  let room = LONGEST_LIST - children.length;
  const inner = folders.flatMap((folder) => {
    const shown = folder.children.length <= room ? folder.children : folder.children.filter(isFolder);
    if (shown.length === 0 || shown.length > room) return [];
    room -= shown.length;
    return [groupTitle([folder.name], level), cards(shown, from)];
  });
  return [cards([...folders, ...chapters], from), ...inner];
}

function folderList(folder: Folder, from: string, level: number): Content[] {
  return chapterCount(folder) > LONGEST_LIST
    ? shortList(folder, from, level)
    : fullList(folder, [], from, level);
}

export function contentsList(site: Site, title: string, from: string, level: number): Element {
  const { root } = site;
  const lists =
    root.children.length > LONGEST_LIST ? [cards([root], from)] : folderList(root, from, level + 1);
  return container('nav', { class: 'contents', 'aria-label': title }, [
    element(headingTag(level), {}, [title]),
    ...lists,
  ]);
}

/** The sections of a document that lies on one page, as nested lists. */
export function contentsTree({ title, depth }: Contents, { site, level }: Place): Element {
  const list = ({ children }: Pick<Section, 'children'>, room: number): Content => {
    const sections = room > 0 ? children.filter((child) => child.type === 'section') : [];
    const items = sections.map((own) =>
      element('li', {}, [anchor(`#${own.anchor}`, [titleOf(own)]), list(own, room - 1)]),
    );
    return items.length > 0 && container('ul', {}, items);
  };
  return container('nav', { class: 'contents', 'aria-label': title }, [
    element(headingTag(level + 1), {}, [title]),
    list(site.document, depth),
  ]);
}

export function* folderPages(site: Site): Iterable<Page> {
  const long = site.root.children.length > LONGEST_LIST ? [site.root] : [];
  for (const folder of [...long, ...site.folders.values()]) {
    const { name, path, parents } = folder;
    const lists = folderList(folder, path, 2);
    const content = [container('div', { class: 'contents' }, [element('h1', {}, [name]), ...lists])];
    yield { path, title: name, trail: parents, layout: 'wide', content };
  }
}
