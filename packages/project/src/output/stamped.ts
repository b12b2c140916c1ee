import type { Merger } from '@george/merge';
import type { EmittedFile } from '@george/model';
import { encodeBriefly, kept } from './scratch.ts';

/** A fresh file's bytes, with the id by which the merge finds its base. */
export function stamped({ content, parts }: EmittedFile, merger: Merger | undefined): Uint8Array {
  const bytes = typeof content === 'string' ? encodeBriefly(content, parts) : content;
  return kept(merger?.stamp(bytes) ?? bytes);
}
