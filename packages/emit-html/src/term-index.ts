// The alphabetical index: in place while it is small, and a page for each letter when it is large.
import { collectIndex, type Index, type IndexEntry, type IndexGroup } from '@george/model';
import type { Element } from 'hast';
import { anchor, type Content, container, element, headingTag } from './hast.ts';
import type { Place } from './place.ts';
import { relativeUrl, type Site, titleOf } from './site.ts';

const LARGEST_ON_ONE_PAGE = 600;

/** Addresses by the names of their sections. Overloads stand together, so one link serves them all. */
function placesOf({ targets }: IndexEntry, site: Site, from: string): Map<string, string> {
  const places = new Map<string, string>();
  for (const { section } of targets) {
    const name = section.name ?? titleOf(section);
    if (!places.has(name)) places.set(name, site.urlOf(section.anchor, from) ?? '');
  }
  return places;
}

function entryItem(entry: IndexEntry, site: Site, from: string): Element {
  const { term, targets, subentries } = entry;
  const [scope, ...otherScopes] = subentries;
  const [url, ...otherUrls] = scope ? placesOf(scope, site, from).values() : [];
  // Most members have their name to themselves, and need no second line.
  if (scope && url && targets.length + otherScopes.length + otherUrls.length === 0) {
    return element('li', {}, [anchor(url, [term]), ' ', element('small', {}, [scope.term])]);
  }
  const places = placesOf(entry, site, from);
  const [only] = places.size === 1 ? places.values() : [];
  const nested = [
    ...(only ? [] : [...places].map(([name, url]) => element('li', {}, [anchor(url, [name])]))),
    ...subentries.map((subentry) => entryItem(subentry, site, from)),
  ];
  return element('li', {}, [
    only ? anchor(only, [term]) : term,
    nested.length > 0 && container('ul', {}, nested),
  ]);
}

function entryList({ entries }: IndexGroup, site: Site, from: string): Element {
  const items = entries.map((entry) => entryItem(entry, site, from));
  return container('ul', { class: 'terms' }, items);
}

function sizeOf({ entries }: IndexGroup): number {
  return entries.reduce((sum, { subentries }) => sum + Math.max(subentries.length, 1), 0);
}

function letterBar(links: Element[], className = 'letters'): Element {
  const items = links.map((link) => element('li', {}, [link]));
  return container('ul', { class: className }, items);
}

function inPlace(groups: IndexGroup[], name: string, { site, path, level }: Place): Content[] {
  const idOf = ({ letter }: IndexGroup): string => `${name}:${letter === '#' ? 'other' : letter}`;
  return [
    groups.length > 1 &&
      letterBar(groups.map((group) => anchor(`#${encodeURI(idOf(group))}`, [group.letter]))),
    ...groups.flatMap((group) => [
      element(headingTag(level + 1), { id: idOf(group) }, [group.letter]),
      entryList(group, site, path),
    ]),
  ];
}

function byLetter(groups: IndexGroup[], name: string, place: Place): Content[] {
  const { site, section } = place;
  const title = section ? titleOf(section) : 'Index';
  const pathOf = ({ letter }: IndexGroup): string =>
    site.pathFor(`${name}-${letter === '#' ? 'other' : letter.toLowerCase()}`);
  const link = (group: IndexGroup, content: Content[], isCurrent = false): Element =>
    anchor(relativeUrl(place.path, pathOf(group)), content, {
      'aria-current': isCurrent ? 'page' : undefined,
    });
  for (const group of groups) {
    place.furtherPages.push(() => ({
      path: pathOf(group),
      title: `${title}: ${group.letter}`,
      trail: [{ name: title, path: place.path }],
      layout: 'wide',
      content: [
        container('div', { class: 'index' }, [
          element('h1', {}, [`${title}: ${group.letter}`]),
          letterBar(groups.map((other) => link(other, [other.letter], other === group))),
          entryList(group, site, pathOf(group)),
        ]),
      ],
    }));
  }
  const tiles = groups.map((group) =>
    link(group, [group.letter, ' ', element('small', {}, [`${sizeOf(group)}`])]),
  );
  return [letterBar(tiles, 'letters large')];
}

export function termIndex(node: Index, place: Place): Element {
  const groups = collectIndex(place.site.document, node.category);
  const size = groups.reduce((sum, group) => sum + sizeOf(group), 0);
  const name = [place.section?.anchor ?? 'terms', node.category?.replace(/\W+/g, '_')]
    .filter(Boolean)
    .join('-');
  const content = (size > LARGEST_ON_ONE_PAGE && !place.site.isOnePage ? byLetter : inPlace)(
    groups,
    name,
    place,
  );
  return container('div', { class: 'index' }, content);
}
