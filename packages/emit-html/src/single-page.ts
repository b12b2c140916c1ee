import { type Document, type EmitContext, inlineText, type OutputFile } from '@george/model';
import { blockHtml } from './content.ts';
import { escapeStyle } from './escape.ts';
import { commonHead, cover, pageParts } from './frame.ts';
import { container, element, raw } from './hast.ts';
import { placeOn } from './place.ts';
import { FRONT_PAGE, Site } from './site.ts';
import { styleSheet } from './style.ts';

/** A document as one page that needs no other file and no script. */
export function emitHtmlPage(document: Document, { theme }: EmitContext): OutputFile[] {
  const site = new Site(document, theme, true);
  const { metadata, children } = document;
  const [first] = children;
  const isRepeated = first?.type === 'section' && inlineText(first.title) === metadata.title;
  const hasTitle = metadata.titlePage || (metadata.title !== '' && !isRepeated);
  const content = [
    hasTitle && (metadata.titlePage ? cover(site) : element('h1', {}, [metadata.title])),
    ...blockHtml(children, placeOn({ site, path: FRONT_PAGE }, hasTitle ? 1 : 0)).map(raw),
    metadata.notice && element('p', { class: 'notice' }, [metadata.notice]),
  ];
  const style = element('style', {}, [raw(`\n${escapeStyle(styleSheet(theme, true))}`)]);
  const head = container('head', {}, [...commonHead(metadata.title), style]);
  const body = container('body', { 'data-layout': 'chapter' }, [
    container('div', { class: 'page' }, [container('main', {}, content)]),
  ]);
  return [{ path: 'manual.html', content: pageParts(head, body, site).join('') }];
}
