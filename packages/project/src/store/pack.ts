// A pack holds the files that one build generated and no earlier pack had. It is a run of Brotli
// blocks, each of many files, then a Brotli block with the index as JSON, then that block's length.
import { promisify } from 'node:util';
import { brotliCompress, brotliDecompressSync, constants } from 'node:zlib';
import { hashOf } from './disk.ts';

/** Large, so that pages share their boilerplate; bounded, so that a large site is never in memory whole. */
const BLOCK_BYTES = 1 << 20;
const TRAILER_BYTES = 4;

type Entry = [path: string, hash: string, block: number, start: number, end: number];

interface Index {
  /** Where each block ends in the pack. */
  blocks: number[];
  files: Entry[];
}

/** On one of Node's own threads. Room for all the output lets it finish without the main thread. */
function compress(bytes: Uint8Array): Promise<Buffer> {
  const options = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 }, chunkSize: bytes.length + 1024 };
  return promisify(brotliCompress)(bytes, options);
}

export class PackWriter {
  private readonly files: Entry[] = [];
  private readonly blocks: Promise<Buffer>[] = [];
  /** Buffers are used again, since fresh memory costs more than the copy. */
  private readonly spare: Buffer[] = [];
  private open: Buffer | undefined;
  private openBytes = 0;

  get isEmpty(): boolean {
    return this.files.length === 0;
  }

  add(path: string, hash: string, content: Uint8Array): void {
    if (this.openBytes + content.length > BLOCK_BYTES) this.closeBlock();
    this.files.push([path, hash, this.blocks.length, this.openBytes, this.openBytes + content.length]);
    if (content.length > BLOCK_BYTES) {
      this.blocks.push(compress(content));
      return;
    }
    this.open ??= this.spare.pop() ?? Buffer.allocUnsafeSlow(BLOCK_BYTES);
    this.open.set(content, this.openBytes);
    this.openBytes += content.length;
  }

  /** Await it between files, so that few blocks are in memory. */
  caughtUp(): Promise<unknown> | undefined {
    return this.blocks.at(-2);
  }

  /** The id comes from the files' names and contents alone. */
  async finish(): Promise<{ id: string; bytes: Buffer }> {
    this.closeBlock();
    const blocks = await Promise.all(this.blocks);
    const listed: Index = { blocks: [], files: this.files };
    for (const { length } of blocks) listed.blocks.push((listed.blocks.at(-1) ?? 0) + length);
    const index = await compress(Buffer.from(JSON.stringify(listed)));
    const trailer = Buffer.alloc(TRAILER_BYTES);
    trailer.writeUInt32BE(index.length);
    const id = hashOf(this.files.map(([path, hash]) => `${hash} ${path}\n`).join('')).slice(0, 12);
    return { id, bytes: Buffer.concat([...blocks, index, trailer]) };
  }

  private closeBlock(): void {
    const { open, openBytes } = this;
    if (!open) return;
    this.blocks.push(compress(open.subarray(0, openBytes)).finally(() => this.spare.push(open)));
    this.open = undefined;
    this.openBytes = 0;
  }
}

/** One generated file, as a pack keeps it. */
export interface Base {
  hash: string;
  pack: string;
  /** Nothing, when the pack is damaged there. */
  read(): Uint8Array | undefined;
}

/** The files of a pack by their paths; nothing, when it is damaged. */
export function openPack(pack: string, bytes: Buffer): Map<string, Base> | undefined {
  let last: { block: number; content: Buffer } | undefined;
  const read = ({ blocks }: Index, [, hash, block, start, end]: Entry): Uint8Array | undefined => {
    try {
      if (last?.block !== block) {
        last = {
          block,
          content: brotliDecompressSync(bytes.subarray(blocks[block - 1] ?? 0, blocks[block])),
        };
      }
      // A copy lets the rest of the block go.
      const content =
        end - start < last.content.length ? Buffer.from(last.content.subarray(start, end)) : last.content;
      return hashOf(content) === hash ? content : undefined;
    } catch {
      return undefined;
    }
  };
  try {
    const end = bytes.length - TRAILER_BYTES;
    const json = brotliDecompressSync(bytes.subarray(end - bytes.readUInt32BE(end), end));
    const index: Index = JSON.parse(json.toString());
    return new Map(
      index.files.map((entry) => [entry[0], { hash: entry[1], pack, read: () => read(index, entry) }]),
    );
  } catch {
    return undefined;
  }
}
