// A pack holds the files that one build generated and no earlier pack had. It is a run of Brotli
// blocks, each of many files, then a Brotli block with the index as JSON, then that block's length.
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { hashOf } from './disk.ts';

/** Large, so that pages share their boilerplate; bounded, so that a large site is never in memory whole. */
const BLOCK_BYTES = 4 << 20;
const TRAILER_BYTES = 4;

type Entry = [path: string, hash: string, block: number, start: number, end: number];

interface Index {
  /** Where each block ends in the pack. */
  blocks: number[];
  files: Entry[];
}

function compress(bytes: Uint8Array): Buffer {
  return brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
}

export class PackWriter {
  private readonly index: Index = { blocks: [], files: [] };
  private readonly blocks: Buffer[] = [];
  private open: Uint8Array[] = [];
  private openBytes = 0;

  get isEmpty(): boolean {
    return this.index.files.length === 0;
  }

  add(path: string, hash: string, content: Uint8Array): void {
    this.index.files.push([path, hash, this.blocks.length, this.openBytes, this.openBytes + content.length]);
    this.open.push(content);
    this.openBytes += content.length;
    if (this.openBytes >= BLOCK_BYTES) this.closeBlock();
  }

  /** The id comes from the files' names and contents alone. */
  finish(): { id: string; bytes: Buffer } {
    if (this.open.length > 0) this.closeBlock();
    const json = Buffer.from(JSON.stringify(this.index));
    const index = compress(json);
    const trailer = Buffer.alloc(TRAILER_BYTES);
    trailer.writeUInt32BE(index.length);
    const id = hashOf(this.index.files.map(([path, hash]) => `${hash} ${path}\n`).join('')).slice(0, 12);
    return { id, bytes: Buffer.concat([...this.blocks, index, trailer]) };
  }

  private closeBlock(): void {
    const block = compress(Buffer.concat(this.open));
    this.blocks.push(block);
    this.index.blocks.push((this.index.blocks.at(-1) ?? 0) + block.length);
    this.open = [];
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
      const content = Buffer.from(last.content.subarray(start, end));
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
