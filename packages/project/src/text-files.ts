// Reads the text files that are not sources: within a limit, in any encoding, and never a binary one.
import { closeSync, openSync, readSync } from 'node:fs';
import { decodeText, encodingDoubt, type Report, UserError } from '@george/model';
import { shownPath, unreadable } from './paths.ts';
import type { Settings } from './settings/settings.ts';

export const LARGEST_TEXT_MEGABYTES = 32;
const CHUNK_BYTES = 1 << 16;

/** A pipe or a device has no size to ask for, so the bytes are counted as they come. */
class Collector {
  private readonly chunks: Uint8Array[] = [];
  private readonly file: string;
  private length = 0;

  constructor(file: string) {
    this.file = file;
  }

  add(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.length += chunk.length;
    if (this.length > LARGEST_TEXT_MEGABYTES << 20)
      throw new UserError('limit', `is larger than the limit of ${LARGEST_TEXT_MEGABYTES} MB`, {
        file: this.file,
      });
  }

  bytes(): Buffer {
    return Buffer.concat(this.chunks);
  }
}

/** `file` is its name in messages, and `what` says what it is. */
export function readTextBytes(path: string, file: string, what: string): Buffer {
  const collector = new Collector(file);
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let length = readSync(descriptor, chunk); length > 0; length = readSync(descriptor, chunk))
      collector.add(Buffer.from(chunk.subarray(0, length)));
    return collector.bytes();
  } catch (error) {
    throw unreadable(error, file, what);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export async function readStandardInput(file: string): Promise<Buffer> {
  const collector = new Collector(file);
  try {
    for await (const chunk of process.stdin) collector.add(chunk);
    return collector.bytes();
  } catch (error) {
    throw unreadable(error, file, 'the input');
  }
}

interface Decoding {
  encoding?: string;
  /** Is told when the encoding is in doubt. */
  report?: Report;
}

function decoded(bytes: Uint8Array, file: string, { encoding, report }: Decoding, remedy?: string): string {
  const text = decodeText(bytes, encoding);
  if (text.includes('\0')) throw new UserError('binary-input', 'this is not a text file', { file });
  const doubt = report && encodingDoubt(bytes, encoding, remedy);
  if (doubt) report({ level: 'warning', code: 'doubtful-encoding', file, ...doubt });
  return text;
}

/** The text of a file that no settings apply to. */
export function textOf(bytes: Uint8Array, file: string, report: Report): string {
  return decoded(bytes, file, { report }, 'convert it to UTF-8, as with iconv');
}

/** A text file of the project. */
export function readText(path: string, project: Pick<Settings, 'cwd'> & Decoding, what: string): string {
  const file = shownPath(project.cwd, path);
  return decoded(readTextBytes(path, file, what), file, project);
}
