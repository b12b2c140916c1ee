import type { Merger } from '@george/merge';

const MOST_BYTES_PER_UNIT = 3;
const scratch = Buffer.allocUnsafeSlow(1 << 20);

/** A fresh file's bytes, with the id by which the merge finds its base. */
export function stamped(content: string | Uint8Array, merger: Merger | undefined): Uint8Array {
  if (typeof content !== 'string') return merger?.stamp(content) ?? content;
  if (!merger || content.length * MOST_BYTES_PER_UNIT > scratch.length)
    return stamped(Buffer.from(content), merger);
  // Stamping makes a copy, so a page need not be measured, nor given memory of its own, before that.
  const bytes = merger.stamp(scratch.subarray(0, scratch.write(content)));
  return bytes.buffer === scratch.buffer ? Buffer.from(bytes) : bytes;
}
