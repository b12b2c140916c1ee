import type { Emitter } from '@george/model';
import { writeDocx } from './docx/write.ts';
import { writeRtf } from './rtf/write.ts';
import { lower } from './word/lower.ts';

export const emitDocx: Emitter = async function* (document, context) {
  yield { path: 'manual.docx', content: await writeDocx(lower(document, context)) };
};

export const emitRtf: Emitter = function* (document, context) {
  yield { path: 'manual.rtf', content: writeRtf(lower(document, context)) };
};
