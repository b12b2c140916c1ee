import type { Document, EmitContext, Emitter, OutputFile } from '@george/model';
import { writePage } from './page.ts';
import { type Page, pathOf, singlePage, topicPages } from './pages.ts';
import { PAGE_WIDTH } from './state.ts';

function* writePages(
  pages: Page[],
  document: Document,
  { theme, report }: EmitContext,
): Iterable<OutputFile> {
  const pageOf = new Map(pages.flatMap((page) => page.sections.map(({ anchor }) => [anchor, page] as const)));
  for (const page of pages) {
    yield {
      path: pathOf(page),
      content: writePage({ document, theme, report, page, pageOf, origin: undefined, width: PAGE_WIDTH }),
    };
  }
}

/** A man page for each topic. */
export const emitMan: Emitter = (document, context) => writePages(topicPages(document), document, context);

/** The whole document as one man page. */
export const emitManPage: Emitter = (document, context) =>
  writePages([singlePage(document)], document, context);
