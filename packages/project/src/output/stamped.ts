import type { Merger } from '@george/merge';
import type { EmittedFile } from '@george/model';

const MOST_BYTES_PER_UNIT = 3;
const scratch = Buffer.allocUnsafeSlow(2 << 20);

/** A fresh file's bytes, with the id by which the merge finds its base. */
export function stamped({ content, parts }: EmittedFile, merger: Merger | undefined): Uint8Array {
  const fits = typeof content === 'string' && content.length * MOST_BYTES_PER_UNIT <= scratch.length;
  if (!merger || !fits) {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    return merger?.stamp(bytes) ?? bytes;
  }
  // Stamping makes a copy, so a page need not be measured, nor given memory of its own, before that.
  let length = 0;
  for (const part of parts ?? [content]) length += scratch.write(part, length);
  const bytes = merger.stamp(scratch.subarray(0, length));
  return bytes.buffer === scratch.buffer ? Buffer.from(bytes) : bytes;
}
