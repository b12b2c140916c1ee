// The files of a merge, split, each with the patches that it is to get.
import { UserError } from '@george/model';
import type { FileSet } from '../api.ts';
import type { Document, Editor, Heading, Splitter, Versions } from '../splitter.ts';
import type { Patch } from './text.ts';

export interface Target<D> {
  files: Versions<D>;
  editor: Editor<D>;
  patches: Patch[];
  outline: Heading[];
  /** Whether the file has anything of the user's, and so cannot be just the fresh one. */
  personal: boolean;
  /** Whether any entry is left in it. */
  occupied: boolean;
}

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a !== undefined && b !== undefined && Buffer.compare(a, b) === 0;
}

/** Gives a splitter's complaint the path of its file. */
export function inFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(error.diagnostic.code, error.message, { ...error.diagnostic, file });
  }
}

export function splitAll<D extends Document>(splitter: Splitter<D>, files: FileSet): Map<string, D> {
  return new Map([...files].map(([path, content]) => [path, inFile(path, () => splitter.split(content))]));
}

/** What surrounds the blocks. */
export function frameOf({ source, body }: Document): string {
  return source.slice(0, body.start) + source.slice(body.end);
}

const lineStarts = new WeakMap<Document, number[]>();

export function lineAt(file: Document, offset: number): number {
  const starts = lineStarts.get(file) ?? [
    0,
    ...[...file.source.matchAll(/\n/g)].map(({ index }) => index + 1),
  ];
  lineStarts.set(file, starts);
  let low = 0;
  for (let high = starts.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
