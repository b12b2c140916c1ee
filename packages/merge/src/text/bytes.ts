// UTF-8 in a string that has one character for each byte.

const BEYOND_ASCII = /[^\0-\x7f]/;

/** The same memory, with a buffer's methods. */
export function asBuffer(content: Uint8Array): Buffer {
  return Buffer.from(content.buffer, content.byteOffset, content.length);
}

export function fromBytes(bytes: string): string {
  return BEYOND_ASCII.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes;
}

export function toBytes(text: string): string {
  return BEYOND_ASCII.test(text) ? Buffer.from(text).toString('latin1') : text;
}

/** Joins pieces without first making one string of them, which would be one more copy of a whole manual. */
export function bufferOf(pieces: readonly string[], encoding: 'latin1' | 'utf16le' = 'latin1'): Buffer {
  const buffer = Buffer.allocUnsafe(
    pieces.reduce((size, piece) => size + Buffer.byteLength(piece, encoding), 0),
  );
  let offset = 0;
  for (const piece of pieces) offset += buffer.write(piece, offset, encoding);
  return buffer;
}
