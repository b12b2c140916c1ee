import type { Emitter } from '@george/model';
import { writeDocx } from './docx/write.ts';
import { lower } from './word/lower.ts';

export const emitDocx: Emitter = async function* (document, context) {
  yield { path: 'manual.docx', content: await writeDocx(lower(document, context)) };
};

export const emitRtf: import('@george/model').Emitter = () => [];
