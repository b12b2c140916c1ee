import type { Document, Report } from '@george/model';

export function readTxt2man(_text: string, options: { file: string; report: Report }): Document {
  throw new Error(`cannot read ${options.file} yet`);
}
