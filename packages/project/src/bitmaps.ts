import { type Emitter, isBitmap } from '@george/model';

/** For a format that holds only PNG and JPEG: other pictures are first drawn, as they are for PDF. */
export function withBitmaps(emitter: Emitter): Emitter {
  return async function* (document, context) {
    const isReady = Object.values(document.assets ?? {}).every(isBitmap);
    const ready = isReady
      ? document
      : await (await import('@george/emit-pdf')).withPrintablePictures(document);
    yield* emitter(ready, context);
  };
}
