// UTF-8 in a string that has one character for each byte.

const BEYOND_ASCII = /[^\0-\x7f]/;

export function fromBytes(bytes: string): string {
  return BEYOND_ASCII.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes;
}

export function toBytes(text: string): string {
  return BEYOND_ASCII.test(text) ? Buffer.from(text).toString('latin1') : text;
}

/** Joins pieces without first making one string of them, which would be one more copy of a whole manual. */
export function bufferOf(...pieces: string[]): Buffer {
  const buffer = Buffer.allocUnsafe(pieces.reduce((size, { length }) => size + length, 0));
  let offset = 0;
  for (const piece of pieces) offset += buffer.write(piece, offset, 'latin1');
  return buffer;
}
