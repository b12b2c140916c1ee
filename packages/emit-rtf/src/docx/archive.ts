import { promisify } from 'node:util';
import { constants, crc32, deflateRaw, deflateRawSync, type ZlibOptions } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';

const PIECE_LENGTH = 1 << 20;
const MOST_BYTES_A_UNIT = 3;
const DEFLATE = 8;
/** Flushed pieces join into one stream. Node's own compressor is many times faster than the library's. */
const AS_PIECE: ZlibOptions = { finishFlush: constants.Z_SYNC_FLUSH, chunkSize: PIECE_LENGTH / 8 };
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

/** Gathers text, and has another thread compress it, so that a large part is never whole in memory. */
export class Packer {
  private readonly texts: Buffer = Buffer.allocUnsafe(PIECE_LENGTH);
  private length = 0;

  hasRoomFor(text: string): boolean {
    return this.length + text.length * MOST_BYTES_A_UNIT <= PIECE_LENGTH;
  }

  add(text: string): void {
    this.length += this.texts.write(text, this.length);
  }

  /** Gives all that was added, and then `tail`, as one piece. */
  async drain(tail = ''): Promise<Piece> {
    const bytes = Buffer.concat([this.texts.subarray(0, this.length), Buffer.from(tail)]);
    this.length = 0;
    return { packed: await promisify(deflateRaw)(bytes, AS_PIECE), size: bytes.length, crc: crc32(bytes) };
  }
}

/** A CRC is linear, so what the bytes before a piece add to its own does not depend on what it holds. */
function continued(crc: number, piece: Piece): number {
  const zeros = Buffer.alloc(piece.size);
  return (crc32(zeros, crc) ^ crc32(zeros) ^ piece.crc) >>> 0;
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
    file.ondata?.(null, Buffer.concat([...pieces.map(({ packed }) => packed), END_OF_STREAM]), true);
  }
  zip.end();
  return Buffer.concat(chunks);
}
