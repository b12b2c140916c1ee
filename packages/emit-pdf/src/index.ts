import type { Emitter } from '@george/model';
import { FontLibrary } from './fonts/library.ts';
import { layOut } from './layout/index.ts';
import { pictureFault } from './pdf/pictures.ts';
import { writePdf } from './pdf/write.ts';
import { withPrintablePictures } from './raster.ts';

export const emitPdf: Emitter = async function* (document, { theme, report }) {
  const printable = await withPrintablePictures(document);
  const book = layOut(printable, { theme, report, fonts: new FontLibrary(), pictureFault });
  yield { path: 'manual.pdf', content: await writePdf(book) };
};

export const emitPostScript: import('@george/model').Emitter = () => [];
