// What surrounds the content of every page. It holds nothing that changes with other pages: scripts add that.
import type { OutputFile } from '@george/model';
import type { Element } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { anchor, type Content, container, element, words } from './hast.ts';
import { FRONT_PAGE, relativeUrl, type Site } from './site.ts';

export interface Crumb {
  name: string;
  path: string;
}

export interface Page {
  path: string;
  /** Absent on the front page. */
  title?: string;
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
  return container('div', { className: 'cover' }, [
    picture && element('img', { src: site.pictureUrl(picture, FRONT_PAGE), alt: '' }),
    element('h1', {}, [title || 'Manual']),
    subtitle && element('p', { className: 'subtitle' }, [subtitle]),
    items.length > 0 && container('ul', { className: 'facts' }, items),
  ]);
}

export function commonHead(title: string): Element[] {
  return [
    element('meta', { charSet: 'utf-8' }),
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

function breadcrumbs({ path, title, trail }: Page): Element {
  const links = [{ name: 'Contents', path: FRONT_PAGE }, ...trail].map((crumb) =>
    element('li', {}, [anchor(relativeUrl(path, crumb.path), [crumb.name])]),
  );
  return container('nav', { className: 'breadcrumbs', ariaLabel: 'Breadcrumbs' }, [
    container('ol', {}, [...links, element('li', { ariaCurrent: 'page' }, [title])]),
  ]);
}

function body(page: Page, site: Site): Element {
  const home = anchor(relativeUrl(page.path, FRONT_PAGE), [site.document.metadata.title || 'Manual'], {
    className: 'brand',
  });
  return container('body', { dataLayout: page.layout }, [
    anchor(`#${MAIN_ID}`, ['Skip to content'], { className: 'skip' }),
    element('header', { className: 'bar' }, [home]),
    container('div', { className: 'page' }, [
      page.title !== undefined && breadcrumbs(page),
      container('main', { id: MAIN_ID }, page.content),
    ]),
  ]);
}

export function serialise(content: Element[], site: Site): string {
  const html = container('html', { lang: site.document.metadata.language ?? 'en' }, content);
  return toHtml([{ type: 'doctype' }, words('\n'), html, words('\n')], {
    upperDoctype: true,
    characterReferences: { useNamedReferences: true },
  });
}

export function pageFile(page: Page, site: Site): OutputFile {
  return { path: `html/${page.path}`, content: serialise([head(page, site), body(page, site)], site) };
}
