// Man pages are installed packed with gzip, bzip2 or compress. The first bytes say which, whatever the name.
import { gunzipSync } from 'node:zlib';
import { UserError } from '@george/model';
import bunzip from 'seek-bzip';
import { LARGEST_TEXT_MEGABYTES } from '../text-files.ts';

/** Far above any real page, and far below what a file made to exhaust memory unpacks to. */
const MOST_BYTES = LARGEST_TEXT_MEGABYTES << 20;

const CLEAR = 256;
const NARROWEST_CODE = 9;
const WIDEST_CODE = 16;

class Sink {
  /** The system gives memory only to the part that is written. */
  readonly bytes = Buffer.allocUnsafe(MOST_BYTES);
  length = 0;

  writeByte(byte: number): void {
    if (this.length === MOST_BYTES) throw Object.assign(new Error(), { code: 'ERR_BUFFER_TOO_LARGE' });
    this.bytes[this.length++] = byte;
  }

  result(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

function unbzip(packed: Uint8Array): Uint8Array {
  const sink = new Sink();
  bunzip.decode(packed, sink, true);
  return sink.result();
}

/** The LZW of compress(1). An entry of its table is a stretch of what has been written already. */
function uncompress(packed: Uint8Array): Uint8Array {
  const widest = (packed[2] ?? 0) & 0x1f;
  const firstEntry = (packed[2] ?? 0) & 0x80 ? CLEAR + 1 : CLEAR;
  if (widest < NARROWEST_CODE || widest > WIDEST_CODE) throw new Error('bad header');
  const sink = new Sink();
  let entries: [start: number, end: number][] = [];
  let width = NARROWEST_CODE;
  let groupStart = 24;
  for (let bit = groupStart; bit + width <= packed.length * 8; ) {
    const window = [0, 1, 2].reduce((sum, byte) => sum | ((packed[(bit >> 3) + byte] ?? 0) << (8 * byte)), 0);
    const code = (window >> (bit & 7)) & ((1 << width) - 1);
    const clears = code === CLEAR && firstEntry > CLEAR;
    const start = sink.length;
    bit += width;
    if (clears) entries = [];
    else if (code < CLEAR) sink.writeByte(code);
    else {
      const entry = entries[code - firstEntry];
      if (!entry) throw new Error('bad code');
      for (let at = entry[0]; at < entry[1]; at++) sink.writeByte(sink.bytes[at] as number);
    }
    // The new entry ends with the first byte of the next code's text.
    if (!clears && firstEntry + entries.length < 1 << widest) entries.push([start, sink.length + 1]);
    if (clears || firstEntry + entries.length > 1 << width) {
      // Codes come in groups of eight, and a change of width abandons the rest of a group.
      bit = groupStart += Math.ceil((bit - groupStart) / (8 * width)) * 8 * width;
      width = clears ? NARROWEST_CODE : width + 1;
    }
  }
  return sink.result();
}

const PACKERS = [
  {
    name: 'gzip',
    signature: /^1f8b/,
    unpack: (bytes: Uint8Array) => gunzipSync(bytes, { maxOutputLength: MOST_BYTES }),
  },
  { name: 'bzip2', signature: /^425a683[1-9]/, unpack: unbzip },
  { name: 'compress', signature: /^1f9d/, unpack: uncompress },
];

/** Bytes that are not packed come back as they are. */
export function unpacked(bytes: Uint8Array, file: string): Uint8Array {
  const opening = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  const packer = PACKERS.find(({ signature }) => signature.test(opening));
  try {
    return packer ? packer.unpack(bytes) : bytes;
  } catch (error) {
    const isHuge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    const cause = isHuge ? `it holds more than ${LARGEST_TEXT_MEGABYTES} MB` : 'it is damaged';
    throw new UserError('bad-archive', `cannot unpack this ${packer?.name} file: ${cause}`, { file });
  }
}
