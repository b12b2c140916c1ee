// The alphabetical index: in place while it is small, and a page for each letter when it is large.
import { collectIndex, type Index, type IndexEntry, type IndexGroup } from '@george/model';
import type { Element } from 'hast';
import { escapeProse, type Html } from './escape.ts';
import { anchor, type Content, container, element, headingTag, raw } from './hast.ts';
import type { Place } from './place.ts';
import { serialise } from './serialise.ts';
import { relativeUrl, type Site, titleOf } from './site.ts';

const LARGEST_ON_ONE_PAGE = 600;

/** Addresses by the names of their sections. Overloads stand together, so one link serves them all. */
function placesOf({ targets }: IndexEntry, site: Site, from: string): [name: string, href: Html][] {
  const places = new Map<string, Html>();
  for (const { section } of targets) {
    const name = section.name ?? titleOf(section);
    if (!places.has(name)) places.set(name, site.hrefOf(section.anchor, from) ?? '');
  }
  return [...places];
}

function link(href: Html, words: string): Html {
  return `<a href="${href}">${escapeProse(words)}</a>`;
}

/** The address of a term that stands in one place. */
function onlyHref(entry: IndexEntry, site: Site, from: string): Html | undefined {
  const { targets } = entry;
  if (targets.length === 1) return site.hrefOf(targets[0]?.section.anchor, from);
  const places = placesOf(entry, site, from);
  return places.length === 1 ? places[0]?.[1] : undefined;
}

function entryItem(entry: IndexEntry, site: Site, from: string): Html {
  const { term, targets, subentries } = entry;
  const scope = targets.length === 0 && subentries.length === 1 ? subentries[0] : undefined;
  const scoped = scope && onlyHref(scope, site, from);
  // Most members have their name to themselves, and need no second line.
  if (scope && scoped) return `<li>${link(scoped, term)} <small>${escapeProse(scope.term)}</small></li>\n`;
  const only = onlyHref(entry, site, from);
  let nested = '';
  if (!only)
    for (const [name, href] of placesOf(entry, site, from)) nested += `<li>${link(href, name)}</li>\n`;
  for (const subentry of subentries) nested += entryItem(subentry, site, from);
  return `<li>${only ? link(only, term) : escapeProse(term)}${nested && `<ul>\n${nested}</ul>`}</li>\n`;
}

function entryList({ entries }: IndexGroup, site: Site, from: string): Content {
  let items = '';
  for (const entry of entries) items += entryItem(entry, site, from);
  return raw(`<ul class="terms">\n${items}</ul>`);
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
  const letterLink = (group: IndexGroup, content: Content[], isCurrent = false): Element =>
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
          letterBar(groups.map((other) => letterLink(other, [other.letter], other === group))),
          entryList(group, site, pathOf(group)),
        ]),
      ],
    }));
  }
  const tiles = groups.map((group) =>
    letterLink(group, [group.letter, ' ', element('small', {}, [`${sizeOf(group)}`])]),
  );
  return [letterBar(tiles, 'letters large')];
}

export function termIndex(node: Index, place: Place): Html {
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
  return serialise(container('div', { class: 'index' }, content));
}
