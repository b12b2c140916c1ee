// Finds and reads the files of man pages.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText, UserError } from '@george/model';
import type { SourceFile } from '@george/read/man';
import { causeOf, isSystemError, staysBelow } from '../paths.ts';
import { unpacked } from './unpack.ts';

const PACKED_ENDINGS = ['', '.gz', '.bz2', '.Z'];

function bytesOf(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new UserError('unreadable-input', `cannot read this file: ${causeOf(error)}`, { file });
  }
}

export function readPageFile(file: string): SourceFile {
  const text = decodeText(unpacked(bytesOf(file), file));
  if (text.includes('\0')) {
    const message = 'this is not text, nor text packed with gzip, bzip2 or compress';
    throw new UserError('binary-input', message, { file });
  }
  return { file, text };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** One name to a line, or several with blanks between. */
export function listedFiles(list: string): string[] {
  return list
    .split(/\r?\n|\0/)
    .flatMap((line) => (isFile(line) ? [line] : line.split(/\s+/).filter(Boolean)));
}

/** A slip in the name of the book must not destroy a page. */
export function refuseOverwriting(output: string, inputs: readonly string[]): void {
  if (!isFile(output)) return;
  const target = realpathSync(output);
  if (inputs.some((file) => isFile(file) && realpathSync(file) === target)) {
    throw new UserError('output-is-input', 'the book would replace this file, which it is made from', {
      file: output,
    });
  }
}

/**
 * The file of `.so NAME`: beside the page, or from the top of its man tree. A name that is absolute or
 * climbs is not followed, so that a page cannot copy any file that it likes into a book.
 */
export function includePage(name: string, from: string): SourceFile | undefined {
  const path = name.replace(/^(?:\.\/)+/, '');
  if (!staysBelow(path)) return undefined;
  const folder = dirname(from);
  const inTree = /^man[^/]*\/([^/]+)$/.exec(path)?.[1];
  const places = [join(folder, path), ...(inTree ? [join(folder, '..', path), join(folder, inTree)] : [])];
  const found = places.flatMap((place) => PACKED_ENDINGS.map((ending) => place + ending)).find(isFile);
  return found === undefined ? undefined : readPageFile(found);
}
