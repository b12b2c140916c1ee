import { Zip, ZipDeflate } from 'fflate';

const CHUNK_LENGTH = 1 << 20;

/** A zip file with no trace of the clock. Text is compressed as it comes, so a large part is never whole in memory. */
export class Archive {
  private readonly chunks: Uint8Array[] = [];
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.chunks.push(chunk);
  });

  add(path: string, content: Uint8Array | string | Generator<string>): void {
    const file = new ZipDeflate(path, { level: 6 });
    // A zip file holds local time, so this gives the same bytes in every zone.
    file.mtime = new Date(2000, 0, 1);
    this.zip.add(file);
    if (typeof content === 'string' || content instanceof Uint8Array) {
      file.push(Buffer.from(content), true);
      return;
    }
    let pending = '';
    for (const piece of content) {
      pending += piece;
      if (pending.length < CHUNK_LENGTH) continue;
      file.push(Buffer.from(pending));
      pending = '';
    }
    file.push(Buffer.from(pending), true);
  }

  finish(): Uint8Array {
    this.zip.end();
    return Buffer.concat(this.chunks);
  }
}
