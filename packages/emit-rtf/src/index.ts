import type { Document, EmitContext, Emitter, OutputFile } from '@george/model';
import { lower } from './word/lower.ts';
import type { Manuscript } from './word/model.ts';
import { shelve } from './word/volumes.ts';

type Write = (manuscript: Manuscript) => Uint8Array | Promise<Uint8Array>;

async function* filesOf(
  document: Document,
  context: EmitContext,
  extension: string,
  write: Write,
): AsyncGenerator<OutputFile> {
  const { referenceDocx, splitChapters } = context;
  const template = referenceDocx && new (await import('./template/template.ts')).Template(referenceDocx);
  const theme = template?.adapt(context.theme) ?? context.theme;
  const shelf = shelve(document, extension, splitChapters);
  for (const volume of shelf.volumes) {
    const content = await write(lower({ theme, report: context.report, template, shelf, volume }));
    yield { path: volume.path, content };
  }
}

export const emitDocx: Emitter = async function* (document, context) {
  const { writeDocx } = await import('./docx/write.ts');
  yield* filesOf(document, context, 'docx', writeDocx);
};

export const emitRtf: Emitter = async function* (document, context) {
  const { writeRtf } = await import('./rtf/write.ts');
  yield* filesOf(document, context, 'rtf', writeRtf);
};
