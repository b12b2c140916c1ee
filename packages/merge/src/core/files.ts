// The files of a merge, split, each with the patches that it is to get.
import { UserError } from '@george/model';
import type { FileSet } from '../api.ts';
import type { Document, Editor, Heading, Versions } from '../splitter.ts';
import type { Descent } from './descent.ts';
import { entriesIn } from './entries.ts';
import { Matching } from './matching.ts';
import type { MovedSentence } from './sentences.ts';
import { surplus } from './sequences.ts';
import { lineFinder, type Patch, textOfAll, wordsOf } from './text.ts';

export interface Target<D> {
  files: Versions<D>;
  editor: Editor<D>;
  patches: Patch[];
  outline: Heading[];
  sentences: MovedSentence[];
  /** Whether the file has anything of the user's, and so cannot be just the fresh one. */
  personal: boolean;
  /** Whether any entry is left in it. */
  occupied: boolean;
}

/** Makes the markup of an edited file fit to stand in a target. */
export function carrier<D>({ files, editor }: Target<D>, from: D): (markup: string) => string {
  return (markup) => (from === files.edited ? markup : (editor.carry?.(markup, from) ?? markup));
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

export function splitAll<D>(files: FileSet, split: (content: Uint8Array, path: string) => D): Map<string, D> {
  return new Map([...files].map(([path, content]) => [path, inFile(path, () => split(content, path))]));
}

/** New paths by old ones: a file that is gone, and a new one that opens with the same entry, are one file. */
export function renamedFiles(
  { base, edited, fresh }: Record<keyof Versions<never>, Map<string, Document>>,
  descent: Descent,
): Map<string, string> {
  const gone = new Set([...base.keys()].filter((path) => edited.has(path) && !fresh.has(path)));
  const added = new Set([...fresh.keys()].filter((path) => !base.has(path) && !edited.has(path)));
  if (gone.size === 0 || added.size === 0) return new Map();
  const [before, after] = [entriesIn(base), entriesIn(fresh)];
  const pairs = [...Matching.ofSource(before, after, descent.heirs(before, after)).to].filter(
    ([a, b]) =>
      gone.has(a.path) &&
      added.has(b.path) &&
      [a, b].every(({ file, blocks, level }) => level > 0 && file.blocks[0] === blocks[0]),
  );
  return new Map(pairs.map(([a, b]) => [a.path, b.path]));
}

/** What surrounds the blocks. */
function frameOf({ source, body, asides = [] }: Document, binary: boolean): string {
  // Each save writes such markup anew, so only its text can tell of the user.
  if (binary) return [...new Set(asides.map(({ blocks }) => textOfAll(blocks)))].join('\n');
  return source.slice(0, body.start) + source.slice(body.end);
}

/** The lines around the blocks that have words of the user's. */
export function writtenAround({ base, edited }: Omit<Versions<Document>, 'fresh'>, binary = false): string {
  const own = new Set(surplus(wordsOf(frameOf(edited, binary)), wordsOf(base ? frameOf(base, binary) : '')));
  const lines = frameOf(edited, binary).split('\n');
  return lines.filter((line) => wordsOf(line).some((word) => own.has(word))).join('\n');
}

const lineFinders = new WeakMap<Document, (offset: number) => number>();

export function lineAt(file: Document, offset: number): number {
  const find = file.lineAt ?? lineFinders.get(file) ?? lineFinder(file.source);
  lineFinders.set(file, find);
  return find(offset);
}
