import type { Document, EmitContext, Emitter } from '@george/model';
import { FontLibrary } from './fonts/library.ts';
import { layOut } from './layout/index.ts';
import type { Book, Page } from './layout/pages.ts';
import { pictureFault } from './pdf/pictures.ts';
import { PdfWriter } from './pdf/write.ts';
import { PostScriptWriter } from './postscript/write.ts';
import { withPrintablePictures } from './raster.ts';

export { withPrintablePictures };

/** A backend. What it makes of a page takes far less memory than the page's items. */
interface Writer<Drawn> {
  draw(page: Page): Drawn;
  finish(book: Book<Drawn>): Promise<Uint8Array>;
}

async function print<Drawn>(
  document: Document,
  { theme, report, fonts }: EmitContext,
  writer: Writer<Drawn>,
): Promise<Uint8Array> {
  const printable = await withPrintablePictures(document);
  const options = { theme, report, fonts: new FontLibrary(fonts), pictureFault };
  return writer.finish(layOut(printable, options, (page) => writer.draw(page)));
}

export const emitPdf: Emitter = async function* (document, context) {
  const writer = new PdfWriter(document.metadata, context.theme.page);
  yield { path: 'manual.pdf', content: await print(document, context, writer) };
};

export const emitPostScript: Emitter = async function* (document, context) {
  const writer = new PostScriptWriter(context.theme.page);
  yield { path: 'manual.ps', content: await print(document, context, writer) };
};
