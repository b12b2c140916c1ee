// A zip file whose untouched parts are copied without being unpacked.
import { isUtf8 } from 'node:buffer';
import {
  constants,
  crc32,
  deflateRawSync,
  gunzipSync,
  gzipSync,
  inflateRawSync,
  type ZlibOptions,
} from 'node:zlib';
import { UserError } from '@george/model';
import { damaged } from '../damage.ts';
import { asBuffer } from '../text/bytes.ts';

interface Part {
  method: number;
  crc: number;
  size: number;
  packed: Buffer;
}

const LOCAL = 0x04034b50;
const CENTRAL = 0x02014b50;
const END = Buffer.from([0x50, 0x4b, 5, 6]);
/** Word keeps an encrypted document, and one of its old format, in a compound file. */
const COMPOUND_FILE = Buffer.from([0xd0, 0xcf, 0x11, 0xe0]);
/** Of the XML parts together, which must fit in one string. Pictures are copied as they are, and do not count. */
const MOST_MEGABYTES = 500;
const DEFLATED = 8;
const LEVEL = 3;
const PACKED_AT_ONCE = 1 << 20;
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0]);
/** XML cannot hold this character, so it can part the parts. */
export const SEPARATOR = '\0';

function encrypted(): UserError {
  return new UserError(
    'encrypted-file',
    'this file is encrypted, or in the old .doc format; save it as a .docx with no password',
  );
}

function oversized(): UserError {
  return new UserError(
    'oversized-file',
    `this file is too large to merge: its text unpacks to over ${MOST_MEGABYTES} MB`,
  );
}

function unreadable(name: string): UserError {
  return damaged(`its part ${name} cannot be read`);
}

function readParts(zip: Buffer): Map<string, Part> {
  const end = zip.lastIndexOf(END);
  if (end < 0) throw damaged('it is not a whole zip archive');
  const parts = new Map<string, Part>();
  let at = zip.readUInt32LE(end + 16);
  if (at === 0xffffffff)
    throw new UserError('oversized-file', 'this file is a ZIP64 archive, which cannot be merged');
  for (let count = zip.readUInt16LE(end + 10); count > 0; count--) {
    const local = zip.readUInt32LE(at + 42);
    if (zip.readUInt32LE(at) !== CENTRAL || zip.readUInt32LE(local) !== LOCAL)
      throw damaged('its list of parts is wrong');
    if (zip.readUInt16LE(at + 8) & 1) throw encrypted();
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    parts.set(zip.toString('utf8', at + 46, nameEnd), {
      method: zip.readUInt16LE(at + 10),
      crc: zip.readUInt32LE(at + 16),
      size: zip.readUInt32LE(at + 24),
      packed: zip.subarray(start, start + zip.readUInt32LE(at + 20)),
    });
    at = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return parts;
}

/** The fields that a part's two headers share. Its date is the earliest that zip has. */
function sharedHeader(name: Buffer, { method, crc, size, packed }: Part): Buffer {
  const header = Buffer.alloc(26);
  for (const [index, value] of [20, 0x800, method, 0, 0x21].entries()) header.writeUInt16LE(value, 2 * index);
  for (const [index, value] of [crc, packed.length, size].entries())
    header.writeUInt32LE(value, 10 + 4 * index);
  header.writeUInt16LE(name.length, 22);
  return header;
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** Gzip has the same compression and checksum as zip, and its members unpack one after another. */
function gzipMember({ method, packed, crc, size }: Part): Buffer[] {
  const deflated = method === DEFLATED ? packed : deflateRawSync(packed, { level: 0 });
  return [GZIP_HEADER, deflated, uint32(crc), uint32(size)];
}

/**
 * A part that is larger than it claims is stopped at its claim. The room is rounded up, so that the next
 * version of the part fits the memory that this one frees.
 */
function bounds(size: number): ZlibOptions {
  if (size > MOST_MEGABYTES * 2 ** 20) throw oversized();
  return { maxOutputLength: size + 1, chunkSize: 2 ** Math.ceil(Math.log2(size + 64)) };
}

/** Nothing, if zlib finds a fault. */
function attempt(unpack: () => Buffer): Buffer | undefined {
  try {
    return unpack();
  } catch {
    return undefined;
  }
}

function checked(name: string, xml: Buffer): Buffer {
  if (!isUtf8(xml)) throw unreadable(name);
  if (xml.includes(0)) throw damaged('its text holds a null character');
  return xml;
}

export class Archive {
  private readonly original: Buffer;
  private readonly parts: Map<string, Part>;
  private readonly changed = new Map<string, Buffer>();
  private dirty = false;

  constructor(content: Uint8Array) {
    this.original = asBuffer(content);
    if (this.original.subarray(0, 4).equals(COMPOUND_FILE)) throw encrypted();
    try {
      this.parts = readParts(this.original);
    } catch (error) {
      throw error instanceof RangeError ? damaged('it is cut short') : error;
    }
    const texts = [...this.parts].filter(([name]) => /\.(?:xml|rels)$/i.test(name));
    if (texts.reduce((sum, [, { size }]) => sum + size, 0) > MOST_MEGABYTES * 2 ** 20) throw oversized();
  }

  has(name: string): boolean {
    return this.changed.has(name) || this.parts.has(name);
  }

  names(): string[] {
    return [...new Set([...this.parts.keys(), ...this.changed.keys()])];
  }

  /** A part as it is stored, still packed. */
  packed(name: string): Uint8Array {
    return this.parts.get(name)?.packed ?? new Uint8Array();
  }

  checksum(name: string): number | undefined {
    return this.parts.get(name)?.crc;
  }

  size(name: string): number | undefined {
    return this.parts.get(name)?.size;
  }

  /** A part as it is stored, unpacked. */
  read(name: string): Buffer | undefined {
    const part = this.parts.get(name);
    if (!part) return undefined;
    const options = bounds(part.size);
    const bytes =
      part.method === DEFLATED ? attempt(() => inflateRawSync(part.packed, options)) : part.packed;
    if (!bytes || crc32(bytes) !== part.crc) throw unreadable(name);
    return bytes;
  }

  /** The bytes of some XML parts, with separators. They unpack into one buffer, to spare a copy of the largest. */
  joined(names: readonly string[]): string {
    const parts = names.map((name) => this.part(name));
    const size = parts.reduce((sum, part) => sum + part.size + 1, 0);
    const options = bounds(size);
    const separator = gzipSync(SEPARATOR);
    const members = Buffer.concat(parts.flatMap((part) => [...gzipMember(part), separator]));
    const bytes = attempt(() => gunzipSync(members, options));
    if (bytes?.length !== size) {
      // One by one, the part that is at fault is named.
      for (const name of names) this.read(name);
      throw unreadable(names.join(' or '));
    }
    let start = 0;
    for (const name of names)
      start += checked(name, bytes.subarray(start, start + this.part(name).size)).length + 1;
    return bytes.toString('latin1', 0, size - 1);
  }

  text(name: string): string | undefined {
    const bytes = this.changed.get(name) ?? this.read(name);
    return bytes && checked(name, bytes).toString();
  }

  set(name: string, content: string | Buffer): void {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    const part = this.parts.get(name);
    // A part of another size or checksum need not be unpacked to be compared.
    const same = part?.size === bytes.length && part.crc === crc32(bytes) && this.read(name)?.equals(bytes);
    if (same) this.changed.delete(name);
    else this.changed.set(name, bytes);
  }

  /** Packs a long part piece by piece, so that it is never in memory whole. */
  setPieces(name: string, pieces: readonly Uint8Array[]): void {
    const packed: Buffer[] = [];
    let [crc, size, first, waiting] = [0, 0, 0, 0];
    for (const [index, { length }] of pieces.entries()) {
      waiting += length;
      const isLast = index === pieces.length - 1;
      if (waiting < PACKED_AT_ONCE && !isLast) continue;
      const bytes = Buffer.concat(pieces.slice(first, index + 1));
      packed.push(
        deflateRawSync(bytes, {
          level: LEVEL,
          finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH,
        }),
      );
      [crc, size, first, waiting] = [crc32(bytes, crc), size + waiting, index + 1, 0];
    }
    this.changed.delete(name);
    this.parts.set(name, { method: DEFLATED, crc, size, packed: Buffer.concat(packed) });
    this.dirty = true;
  }

  copy(from: Archive, source: string, name: string): void {
    this.parts.set(name, from.part(source));
    this.dirty = true;
  }

  remove(name: string): void {
    this.changed.delete(name);
    this.dirty = this.parts.delete(name) || this.dirty;
  }

  bytes(): Uint8Array {
    if (this.changed.size === 0 && !this.dirty) return this.original;
    const { parts } = this;
    for (const [name, bytes] of this.changed) {
      parts.set(name, {
        method: DEFLATED,
        crc: crc32(bytes),
        size: bytes.length,
        packed: deflateRawSync(bytes, { level: LEVEL }),
      });
    }
    this.changed.clear();
    this.dirty = true;
    const files: Uint8Array[] = [];
    const list: Uint8Array[] = [];
    let offset = 0;
    for (const [path, part] of parts) {
      const name = Buffer.from(path);
      const header = sharedHeader(name, part);
      files.push(uint32(LOCAL), header, name, part.packed);
      list.push(uint32(CENTRAL), Buffer.from([20, 0]), header, Buffer.alloc(10), uint32(offset), name);
      offset += 30 + name.length + part.packed.length;
    }
    const directory = Buffer.concat(list);
    const counts = uint32(parts.size * 0x10001);
    return Buffer.concat([
      ...files,
      directory,
      END,
      uint32(0),
      counts,
      uint32(directory.length),
      uint32(offset),
      Buffer.alloc(2),
    ]);
  }

  private part(name: string): Part {
    const part = this.parts.get(name);
    if (!part) throw damaged(`its part ${name} is missing`);
    return part;
  }
}
