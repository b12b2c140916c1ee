// A merge costs what differs: entries, rows and lines that are steady in all three versions are left out, the
// rest is merged, and they are put back. Wherever that might give another result, the files are merged whole.
import { UserError } from '@george/model';
import type { FileSet, MergeInput, MergeResult } from '../api.ts';
import { sameBytes } from '../core/files.ts';
import type { Document, Splitter } from '../splitter.ts';
import { Abridgement } from './abridgement.ts';
import { type Cutter, Unfit } from './cutter.ts';
import { each, NAMES, type Three, Version } from './version.ts';

/** Gives a splitter whose reading of the abridged files is held against the cutter's. */
type Watch = <D extends Document>(splitter: Splitter<D>) => Splitter<D>;

type Merge = (input: MergeInput, watched: Watch) => MergeResult;

interface Abridged {
  abridgement: Abridgement;
  small: Three<Uint8Array>;
}

function versionsOf(cutter: Cutter, files: FileSet): Map<string, Version> {
  const versions = new Map<string, Version>();
  for (const [path, content] of files) {
    const cut = cutter.open(content);
    if (cut) versions.set(path, new Version(cut));
  }
  return versions;
}

/** Whether some heading of one set of files is in no file of the other. */
function hasOwn(files: Map<string, Version>, others: Map<string, Version>): boolean {
  const strays = [...files].flatMap(([path, { pieces }]) =>
    pieces.filter(({ key }) => !others.get(path)?.has(key)),
  );
  if (strays.length === 0) return false;
  const known = new Set([...others.values()].flatMap(({ pieces }) => pieces.map(({ key }) => key)));
  return strays.some(({ key }) => !known.has(key));
}

function abridgeFiles(cutter: Cutter, input: MergeInput): Map<string, Abridged> {
  // What agrees with another file's base is not known to be steady.
  if (input.unsure?.size) throw new Unfit();
  const sets = each(input, (files) => versionsOf(cutter, files));
  const hasLineage = (): boolean => [...input.base.keys()].every((path) => input.lineage?.ancestorsOf(path));
  // With no lineage, renames are guessed from how rare words are in the whole manual.
  if (hasOwn(sets.base, sets.fresh) && hasOwn(sets.fresh, sets.base) && !hasLineage()) throw new Unfit();
  const files = new Map<string, Abridged>();
  for (const [path, base] of sets.base) {
    const [edited, fresh] = [sets.edited.get(path), sets.fresh.get(path)];
    if (!edited || !fresh) continue;
    const abridgement = new Abridgement(cutter, { base, edited, fresh });
    const small = each(abridgement.versions, (version) => version.abridged());
    base.release();
    fresh.release();
    // A file that is like its base is simply replaced.
    const isEdited = !sameBytes(input.base.get(path), input.edited.get(path));
    if (isEdited !== sameBytes(small.base, small.edited)) files.set(path, { abridgement, small });
  }
  return files;
}

/** Gives what `merge` would give for the whole input. It may call it a second time, with that. */
export function abridged(cutter: Cutter, input: MergeInput, merge: Merge): MergeResult {
  try {
    return mergeSmall(abridgeFiles(cutter, input), input, merge);
  } catch (error) {
    // Only a whole merge can tell on which line a file is damaged.
    if (error instanceof Unfit || error instanceof UserError) return merge(input, (splitter) => splitter);
    throw error;
  }
}

function mergeSmall(files: Map<string, Abridged>, input: MergeInput, merge: Merge): MergeResult {
  if (files.size === 0) throw new Unfit();
  const sets = each(input, (set) => new Map(set));
  const confirmations = new Map<Uint8Array, (file: Document) => void>();
  for (const [path, { abridgement, small }] of files)
    for (const name of NAMES) {
      sets[name].set(path, small[name]);
      confirmations.set(small[name], (file) => abridgement.confirm(name, file));
    }
  const watched: Watch = (splitter) => ({
    ...splitter,
    split(content) {
      const file = splitter.split(content);
      confirmations.get(content)?.(file);
      return file;
    },
  });
  return restored(merge({ ...input, ...sets }, watched), input, files);
}

function restored(result: MergeResult, input: MergeInput, shortened: Map<string, Abridged>): MergeResult {
  const { findings } = result.report;
  // Whether a word in a list is the user's depends on all the lines and headings.
  if (findings.some(({ kind }) => kind === 'replaced')) throw new Unfit();
  const files = new Map(result.files);
  for (const [path, { abridgement, small }] of shortened) {
    const content = files.get(path);
    if (!content) throw new Unfit();
    const same = NAMES.find((name) => content === small[name]);
    files.set(path, (same && input[same].get(path)) ?? abridgement.restore(content));
  }
  const lineFinders = new Map<string, ((line: number) => number) | undefined>();
  for (const finding of findings) {
    const { path, line } = finding;
    if (line === undefined) continue;
    if (!lineFinders.has(path))
      lineFinders.set(path, shortened.get(path)?.abridgement.versions.edited.lineFinder());
    finding.line = lineFinders.get(path)?.(line) ?? line;
  }
  return { ...result, files };
}
