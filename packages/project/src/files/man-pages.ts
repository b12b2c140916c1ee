// Finds and reads the files of man pages.
import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decodeText, type Report } from '@george/model';
import type { SourceFile } from '@george/read/man';
import { isInside, staysBelow } from '../paths.ts';
import { readTextBytes, textOf } from '../text-files.ts';
import { isFile } from './own-files.ts';
import { unpacked } from './unpack.ts';

const PACKED_ENDINGS = ['', '.gz', '.bz2', '.Z'];

export function readPageFile(file: string, report: Report): SourceFile {
  return { file, text: textOf(unpacked(readTextBytes(file, file, 'this file'), file), file, report) };
}

/** One name to a line, or several with blanks between. */
export function listedFiles(list: Uint8Array): string[] {
  return decodeText(list)
    .split(/[\n\0]/)
    .flatMap((line) => (isFile(line) ? [line] : line.split(/\s+/).filter(Boolean)));
}

/**
 * The file of `.so NAME`: beside the page, or from the top of its man tree. A name that is absolute,
 * climbs, or is a link out of the tree is not followed, so that a page cannot copy any file that it likes into a book.
 */
export function includePage(name: string, from: string, report: Report): SourceFile | undefined {
  const path = name.replace(/^(?:\.\/)+/, '');
  if (!staysBelow(path)) return undefined;
  const folder = dirname(from);
  const inTree = /^man[^/]*\/([^/]+)$/.exec(path)?.[1];
  const places = [join(folder, path), ...(inTree ? [join(folder, '..', path), join(folder, inTree)] : [])];
  const found = places.flatMap((place) => PACKED_ENDINGS.map((ending) => place + ending)).find(isFile);
  if (found === undefined) return undefined;
  const top = realpathSync(basename(resolve(folder)).startsWith('man') ? join(folder, '..') : folder);
  return isInside(top, realpathSync(found)) ? readPageFile(found, report) : undefined;
}
