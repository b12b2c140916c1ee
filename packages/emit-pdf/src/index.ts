import type { Document, EmitContext, Emitter } from '@george/model';
import { FontLibrary } from './fonts/library.ts';
import { layOut } from './layout/index.ts';
import type { Book } from './layout/pages.ts';
import { pictureFault } from './pdf/pictures.ts';
import { writePdf } from './pdf/write.ts';
import { writePostScript } from './postscript/write.ts';
import { withPrintablePictures } from './raster.ts';

async function bookOf(document: Document, { theme, report, fonts }: EmitContext): Promise<Book> {
  const printable = await withPrintablePictures(document);
  return layOut(printable, { theme, report, fonts: new FontLibrary(fonts), pictureFault });
}

export const emitPdf: Emitter = async function* (document, context) {
  yield { path: 'manual.pdf', content: await writePdf(await bookOf(document, context)) };
};

export const emitPostScript: Emitter = async function* (document, context) {
  yield { path: 'manual.ps', content: await writePostScript(await bookOf(document, context)) };
};
