// What surrounds the content of every page. It holds nothing that changes with other pages: scripts add that.
import type { EmittedFile } from '@george/model';
import type { Element } from 'hast';
import { attribute } from './escape.ts';
import { anchor, type Content, container, element } from './hast.ts';
import { serialise } from './serialise.ts';
import { FRONT_PAGE, relativeUrl, type Site } from './site.ts';

export interface Crumb {
  name: string;
  path: string;
}

export interface Page {
  path: string;
  /** Absent on the front page. */
  title?: string;
  /** What the last breadcrumb says, where that is less than the title. */
  shortTitle?: string;
  /** The pages between the front page and this one. */
  trail: readonly Crumb[];
  layout: 'front' | 'chapter' | 'wide';
  content: readonly Content[];
}

export const ASSETS = {
  style: 'assets/site.css',
  script: 'assets/site.js',
  navigation: 'assets/navigation.js',
  search: 'assets/search-index.js',
};

/** No anchor has a colon, so no section can take this id. */
const MAIN_ID = 'page:main';

export function cover(site: Site): Element {
  const { title, subtitle, release, author, date, logo } = site.document.metadata;
  const picture = logo === undefined ? undefined : site.pictures.get(logo);
  const facts = [release && `Release ${release}`, author, date].filter(Boolean);
  const items = facts.map((fact) => element('li', {}, [fact]));
  return container('div', { class: 'cover' }, [
    picture && element('img', { src: site.pictureUrl(picture, FRONT_PAGE), alt: '' }),
    element('h1', {}, [title || 'Manual']),
    subtitle && element('p', { class: 'subtitle' }, [subtitle]),
    items.length > 0 && container('ul', { class: 'facts' }, items),
  ]);
}

export function commonHead(title: string): Element[] {
  return [
    element('meta', { charset: 'utf-8' }),
    element('meta', { name: 'generator', content: 'george' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, [title || 'Manual']),
  ];
}

function head(page: Page, site: Site): Element {
  const title = [page.title, site.document.metadata.title].filter(Boolean).join(' – ');
  return container('head', {}, [
    ...commonHead(title),
    element('link', { rel: 'stylesheet', href: relativeUrl(page.path, ASSETS.style) }),
    // Not deferred, so that the reader's choice of light or dark applies before anything is drawn.
    element('script', { src: relativeUrl(page.path, ASSETS.script) }),
    element('script', { src: relativeUrl(page.path, ASSETS.navigation), defer: true }),
  ]);
}

function breadcrumbs({ path, title, shortTitle = title, trail }: Page): Element {
  const links = [{ name: 'Contents', path: FRONT_PAGE }, ...trail].map((crumb) =>
    element('li', {}, [anchor(relativeUrl(path, crumb.path), [crumb.name])]),
  );
  return container('nav', { class: 'breadcrumbs', 'aria-label': 'Breadcrumbs' }, [
    container('ol', {}, [...links, element('li', { 'aria-current': 'page' }, [shortTitle])]),
  ]);
}

function body(page: Page, site: Site): Element {
  const home = anchor(relativeUrl(page.path, FRONT_PAGE), [site.document.metadata.title || 'Manual'], {
    class: 'brand',
  });
  return container('body', { 'data-layout': page.layout }, [
    anchor(`#${MAIN_ID}`, ['Skip to content'], { class: 'skip' }),
    element('header', { class: 'bar' }, [home]),
    container('div', { class: 'page' }, [
      page.title !== undefined && breadcrumbs(page),
      container('main', { id: MAIN_ID }, page.content),
    ]),
  ]);
}

/** The title's dash is a wide character, which the body seldom has, so they are kept apart. */
export function pageParts(head: Element, body: Element, site: Site): [string, string] {
  const language = attribute('lang', site.document.metadata.language ?? 'en');
  return [`<!DOCTYPE html>\n<html${language}>\n${serialise(head)}\n`, `${serialise(body)}\n</html>\n`];
}

export function pageFile(page: Page, site: Site): EmittedFile {
  const parts = pageParts(head(page, site), body(page, site), site);
  return { path: `html/${page.path}`, content: parts[0] + parts[1], parts };
}
