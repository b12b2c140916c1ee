// Most pages are only hashed or copied. Fresh memory for each of thousands would cost more than that does.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';

const MOST_BYTES_PER_UNIT = 3;
const scratch = Buffer.allocUnsafeSlow(4 << 20);

/** A file's bytes, which last only until the next call into this module. */
export function readBriefly(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const length = size < scratch.length ? readSync(descriptor, scratch, 0, scratch.length, 0) : -1;
    return length === size ? scratch.subarray(0, length) : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Text as UTF-8, which lasts only until the next call into this module. `parts` make up the text. */
export function encodeBriefly(text: string, parts: readonly string[] = [text]): Buffer {
  if (text.length * MOST_BYTES_PER_UNIT > scratch.length) return Buffer.from(text);
  let length = 0;
  for (const part of parts) length += scratch.write(part, length);
  return scratch.subarray(0, length);
}

/** The same bytes, to last. */
export function kept(bytes: Uint8Array): Uint8Array {
  return bytes.buffer === scratch.buffer ? Buffer.from(bytes) : bytes;
}
