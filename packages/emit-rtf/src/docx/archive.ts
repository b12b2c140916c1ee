import { promisify } from 'node:util';
import { constants, crc32, deflateRaw, deflateRawSync, type ZlibOptions } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';

const DEFLATE = 8;
/** Flushed pieces join into one stream. Node's own compressor is many times faster than the library's. */
const AS_PIECE: ZlibOptions = { finishFlush: constants.Z_SYNC_FLUSH };
const END_OF_STREAM = deflateRawSync('');

/** Some of a file, compressed by itself, so that a file's pieces can be made in any order. */
export interface Piece {
  packed: Uint8Array;
  size: number;
  crc: number;
}

export function pieceOf(content: Uint8Array | string): Piece {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return { packed: deflateRawSync(bytes, AS_PIECE), size: bytes.length, crc: crc32(bytes) };
}

/** As `pieceOf`, on another thread. The bytes must stay as they are until it is done. */
export async function pieceInBackground(bytes: Uint8Array): Promise<Piece> {
  const crc = crc32(bytes);
  // Whenever a chunk is full, the other thread waits for this one to hand it the next.
  const chunkSize = Math.max(bytes.length >> 3, constants.Z_DEFAULT_CHUNK);
  return { packed: await promisify(deflateRaw)(bytes, { ...AS_PIECE, chunkSize }), size: bytes.length, crc };
}

// A CRC is a polynomial over GF(2), whose highest bit is the constant term.
const CRC_MODULUS = 0xedb88320;
const X_TO_THE_EIGHTH = 1 << 23;

function product(a: number, b: number): number {
  let result = 0;
  for (let terms = a, shifted = b; terms !== 0; terms <<= 1) {
    if (terms >>> 31) result ^= shifted;
    shifted = (shifted >>> 1) ^ (shifted & 1 ? CRC_MODULUS : 0);
  }
  return result;
}

/** The CRC of some bytes and the piece after them. Each byte of the piece multiplies their share by x⁸. */
function continued(crc: number, piece: Piece): number {
  let share = crc;
  for (let bytes = piece.size, power = X_TO_THE_EIGHTH; bytes > 0 && share !== 0; bytes >>>= 1) {
    if (bytes & 1) share = product(share, power);
    power = product(power, power);
  }
  return (share ^ piece.crc) >>> 0;
}

/** A zip file with no trace of the clock. */
export function zipped(files: Iterable<[path: string, pieces: Piece[]]>): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [filename, pieces] of files) {
    const file: ZipInputFile = {
      filename,
      size: pieces.reduce((total, { size }) => total + size, 0),
      crc: pieces.reduce(continued, 0),
      compression: DEFLATE,
      // A zip file holds local time, so this gives the same bytes in every zone.
      mtime: new Date(2000, 0, 1),
    };
    zip.add(file);
    for (const { packed } of pieces) file.ondata?.(null, packed as Uint8Array<ArrayBuffer>, false);
    file.ondata?.(null, END_OF_STREAM, true);
  }
  zip.end();
  return Buffer.concat(chunks);
}
