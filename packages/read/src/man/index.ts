import type { Document, Report } from '@george/model';

export function readMan(_text: string, options: { file: string; report: Report }): Document {
  throw new Error(`cannot read ${options.file} yet`);
}
