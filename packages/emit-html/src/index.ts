import type { Document, EmitContext, EmittedFile, Emitter } from '@george/model';
import common from './browser/common.js?raw';
import navigation from './browser/navigation.js?raw';
import outline from './browser/outline.js?raw';
import search from './browser/search.js?raw';
import { blockHtml } from './content.ts';
import { folderPages } from './contents.ts';
import { ASSETS, cover, type Page, pageFile } from './frame.ts';
import { element, raw } from './hast.ts';
import { listingPages } from './listings.ts';
import { placeOn } from './place.ts';
import { GENERATED_MARK, navigationScript, searchScript } from './script-data.ts';
import { type Chapter, FRONT_PAGE, Site, shortTitle, titleOf } from './site.ts';
import { styleSheet } from './style.ts';

function* frontPages(site: Site): Iterable<Page> {
  const { children, metadata } = site.document;
  const blocks = children.filter((block) => block.type !== 'section');
  // Without a script, the contents are the only way to the chapters.
  if (site.chapters.length > 0 && !blocks.some(({ type }) => type === 'contents')) {
    blocks.push({ type: 'contents', title: 'Contents', depth: 1 });
  }
  const place = placeOn({ site, path: FRONT_PAGE }, 1);
  const content = [
    cover(site),
    ...blockHtml(blocks, place).map(raw),
    metadata.notice && element('p', { class: 'notice' }, [metadata.notice]),
  ];
  yield { path: FRONT_PAGE, trail: [], layout: 'front', content };
  for (const makePage of place.furtherPages) yield makePage();
}

function* chapterPages(chapter: Chapter, site: Site): Iterable<Page> {
  const { section, path, folders } = chapter;
  const place = placeOn({ site, path }, 0);
  const content = blockHtml([section], place).map(raw);
  const layout = section.children.some(({ type }) => type === 'index') ? 'wide' : 'chapter';
  yield { path, title: titleOf(section), shortTitle: shortTitle(chapter), trail: folders, layout, content };
  for (const makePage of place.furtherPages) yield makePage();
}

function* pages(site: Site): Iterable<Page> {
  yield* frontPages(site);
  for (const chapter of site.chapters) yield* chapterPages(chapter, site);
  yield* folderPages(site);
  yield* listingPages(site);
}

function* siteFiles(document: Document, { theme }: EmitContext): Iterable<EmittedFile> {
  const site = new Site(document, theme);
  for (const page of pages(site)) yield pageFile(page, site);
  const script = [GENERATED_MARK, common, navigation, outline, search].join('\n');
  yield { path: `html/${ASSETS.style}`, content: styleSheet(theme) };
  yield { path: `html/${ASSETS.script}`, content: script };
  yield { path: `html/${ASSETS.navigation}`, content: navigationScript(site) };
  yield { path: `html/${ASSETS.search}`, content: searchScript(site) };
  for (const { path, bytes } of site.pictures.values()) yield { path: `html/${path}`, content: bytes };
}

/** A static site, with a page for each chapter. */
export const emitHtml: Emitter = siteFiles;

export { emitHtmlPage } from './single-page.ts';
