// Three sets of files to one.
import type { MergeInput, MergeResult } from '../api.ts';
import type { Document, Splitter } from '../splitter.ts';
import { pooled } from '../text/pool.ts';
import { checkNothingLost } from './check.ts';
import { inFile } from './files.ts';
import { replaceableFiles, restricted } from './replaceable.ts';
import { likeness } from './sequences.ts';
import { type Draft, SetMerge } from './set.ts';
import { allParagraphs } from './text.ts';

export function mergeFiles<D extends Document>(splitter: Splitter<D>, input: MergeInput): MergeResult {
  const replaceable = replaceableFiles(splitter, input);
  const merge = (isWanted: (path: string) => boolean): MergeResult =>
    pooled(() => checked(splitter, draftOf(splitter, restricted(input, isWanted))));
  const { files, report, traffic } = merge((path) => !replaceable.has(path));
  for (const [path, content] of input.fresh) if (replaceable.has(path)) files.set(path, content);
  report.changes &&= report.changes.concat(merge((path) => replaceable.has(path)).report.changes ?? []);
  return { files, report, traffic };
}

/** A function of its own, so that the base and the fresh version are let go before a fourth is read. */
function draftOf<D extends Document>(splitter: Splitter<D>, input: MergeInput): Draft<D> {
  return new SetMerge(splitter, input).run();
}

function checked<D extends Document>(splitter: Splitter<D>, draft: Draft<D>): MergeResult {
  const { files, report, traffic, readings, expected, blamed } = draft;
  const merged = readings.map(
    ({ path, known }) => known ?? inFile(path, () => splitter.split(files.get(path) as Uint8Array)),
  );
  if (expected) checkNothingLost(blamed, merged, expected);
  return { files, report, traffic };
}

export function resemblance<D extends Document>(
  splitter: Splitter<D>,
  path: string,
  a: Uint8Array,
  b: Uint8Array,
): number {
  const texts = (content: Uint8Array): string[] =>
    allParagraphs(inFile(path, () => splitter.split(content))).flatMap(({ text }) => text || []);
  return pooled(() => likeness(texts(a), texts(b)));
}
