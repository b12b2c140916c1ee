// Undoes what an earlier merge did to things that the source has again. The files are merged twice more: from
// where that merge started, and from where it ended. What the two results differ in is the damage, and a third
// merge mends just that, so that whatever the writer did in between stays.
import type { FileSet, MergeInput, MergeResult } from '@george/merge';
import { UserError } from '@george/model';
import type { EarlierMerge, KeptMerge } from '../store/merges.ts';
import type { Merging } from './merging.ts';

const MARKED = new Set(['conflict', 'orphan', 'doubtful']);

function only(files: FileSet, paths: Iterable<string>): Map<string, Uint8Array> {
  return new Map(
    [...paths].flatMap((path) => (files.has(path) ? [[path, files.get(path) as Uint8Array]] : [])),
  );
}

function isSame(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}

export class Healing {
  /** The files that are as if the earlier merge had never been. */
  readonly undone = new Set<string>();
  private readonly merging: Merging;
  private readonly input: MergeInput;

  constructor(merging: Merging, input: MergeInput) {
    this.merging = merging;
    this.input = input;
  }

  async heal(result: MergeResult): Promise<MergeResult> {
    const arrived = result.traffic?.arrived ?? new Map<string, Set<string>>();
    const { earlier } = this.merging;
    let { files } = result;
    for (const kept of earlier.awaiting(new Set([...arrived.values()].flatMap((names) => [...names])))) {
      const awaited = kept.files.flatMap(({ left }) => left);
      const homes = [...arrived].flatMap(([path, names]) =>
        awaited.some((name) => names.has(name)) ? path : [],
      );
      try {
        files = await this.undo(kept, homes, { ...result, files });
      } catch (error) {
        // The plain merge has kept every word, and marked what it must.
        if (!(error instanceof UserError)) throw error;
      }
    }
    return files === result.files ? result : { files, report: await this.reportOn(files, result) };
  }

  /** `homes` are the files that things return to, which need not be those that they left. */
  private async undo(
    kept: KeptMerge,
    homes: string[],
    { files, report }: MergeResult,
  ): Promise<MergeResult['files']> {
    const { earlier, symbols, explain } = this.merging;
    const then = earlier.open(kept);
    if (!then) return files;
    const others = homes.filter((path) => !then.left.has(path));
    const paths = [...then.left.keys(), ...others];
    const fresh = only(this.input.fresh, paths);
    const unedited = only(this.input.base, others);
    const from = (base: FileSet, edited: FileSet): MergeInput => ({
      base: new Map([...base, ...unedited]),
      edited: new Map([...edited, ...unedited]),
      fresh,
    });
    const [start, end] = [from(then.base, then.edited), from(then.fresh, then.merged)];
    const { trackChanges } = this.input;
    const whole = await this.merge({ ...start, trackChanges }, then.symbolsBefore);
    const now = only(files, paths);
    // If only builds came between, they are all undone, unless they followed renames that one leap cannot.
    const marks = report.findings.filter(({ path }) => now.has(path));
    const undoesAll =
      others.length === 0 &&
      earlier.isUnedited(kept, this.input.edited) &&
      whole.report.findings.length <= marks.length;
    const damaged = undoesAll
      ? now
      : (await this.merge({ ...end, trackChanges }, () => then.symbolsAfter)).files;
    // Where nothing else has happened since, the replayed merge stands for this one too.
    const isUndone = (path: string): boolean => isSame(damaged.get(path), now.get(path));
    const mending: MergeInput = { base: damaged, edited: now, fresh: whole.files, sides: 'manuals' };
    const mended = paths.every(isUndone) ? whole : await this.merge(mending, () => symbols?.list());

    for (const path of paths.filter(isUndone)) this.undone.add(path);
    const left = [...(whole.traffic?.left ?? [])].flatMap(([path, names]): [string, string[]][] => {
      const absent = [...(isUndone(path) ? names : (then.left.get(path) ?? []))].filter((name) =>
        names.has(name),
      );
      return absent.length > 0 ? [[path, absent]] : [];
    });
    const rest = {
      ...then,
      ...start,
      merged: whole.files,
      left: new Map(left),
      symbolsAfter: symbols?.list(),
    };
    if (!explain) await earlier.keep(rest, kept);
    const replayed = new Set(paths);
    return new Map([...[...files].filter(([path]) => !replayed.has(path)), ...mended.files]);
  }

  /** Has the source's changes, and the edits and marks that are there now. */
  private async reportOn(files: FileSet, { report }: MergeResult): Promise<MergeResult['report']> {
    const { fresh } = this.input;
    const again = await this.merge({ base: fresh, edited: files, fresh }, () => this.merging.symbols?.list());
    const { kept, findings } = again.report;
    const unmarked = report.findings.filter(
      ({ kind, theirs }) => !MARKED.has(kind) || (kind === 'doubtful' && theirs),
    );
    return { ...report, kept, findings: [...findings, ...unmarked] };
  }

  private merge(input: MergeInput, list: EarlierMerge['symbolsBefore']): Promise<MergeResult> {
    const { merger, symbols } = this.merging;
    return merger.merge({ ...input, lineage: symbols?.lineage(list) });
  }
}
