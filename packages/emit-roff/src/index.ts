import type { Document, EmitContext, Emitter, OutputFile } from '@george/model';
import { writePage } from './page.ts';
import { type Page, pathOf, singlePage, topicPages } from './pages.ts';
import { Source } from './source.ts';
import { PAGE_WIDTH } from './state.ts';

function* writePages(
  pages: Page[],
  document: Document,
  { theme, report }: EmitContext,
): Iterable<OutputFile> {
  const pageOf = new Map<string, Page>();
  for (const page of pages) for (const { anchor } of page.sections) pageOf.set(anchor, page);
  for (const page of pages) {
    const source = new Source();
    const state = { document, theme, report, page, pageOf, source, origin: undefined, width: PAGE_WIDTH };
    yield { path: pathOf(page), content: writePage(state) };
  }
}

/** A man page for each topic. */
export const emitMan: Emitter = (document, context) => writePages(topicPages(document), document, context);

/** The whole document as one man page. */
export const emitManPage: Emitter = (document, context) =>
  writePages([singlePage(document)], document, context);
