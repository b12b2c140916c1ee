import { constants, crc32, deflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';

const CHUNK_LENGTH = 1 << 18;
const DEFLATE = 8;

function* chunksOf(
  content: Uint8Array | string | Generator<string>,
): Generator<[bytes: Buffer, isLast: boolean]> {
  if (typeof content === 'string' || content instanceof Uint8Array) {
    yield [Buffer.from(content), true];
    return;
  }
  let pending = '';
  for (const piece of content) {
    pending += piece;
    if (pending.length < CHUNK_LENGTH) continue;
    yield [Buffer.from(pending), false];
    pending = '';
  }
  yield [Buffer.from(pending), true];
}

/** A zip file with no trace of the clock. Text is compressed as it comes, so a large part is never whole in memory. */
export class Archive {
  private readonly chunks: Uint8Array[] = [];
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.chunks.push(chunk);
  });

  add(path: string, content: Uint8Array | string | Generator<string>): void {
    // A zip file holds local time, so this gives the same bytes in every zone.
    const file: ZipInputFile = {
      filename: path,
      size: 0,
      crc: 0,
      compression: DEFLATE,
      mtime: new Date(2000, 0, 1),
    };
    this.zip.add(file);
    for (const [bytes, isLast] of chunksOf(content)) {
      file.size += bytes.length;
      file.crc = crc32(bytes, file.crc);
      // Node's own compressor is many times faster than the library's. Flushed pieces join into one stream.
      const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
      file.ondata?.(null, new Uint8Array(deflateRawSync(bytes, { level: 6, finishFlush })), isLast);
    }
  }

  finish(): Uint8Array {
    this.zip.end();
    return Buffer.concat(this.chunks);
  }
}
