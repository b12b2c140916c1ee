// Undoes what an earlier merge did to things that the source has again. The files are merged twice more: from
// where that merge started, and from where it ended. What the two results differ in is the damage, and a third
// merge mends just that, so that whatever the writer did in between stays.
import type { FileSet, MergeInput, MergeResult } from '@george/merge';
import { UserError } from '@george/model';
import type { EarlierMerge, KeptMerge, SymbolList } from '../store/merges.ts';
import type { Merging } from './merging.ts';

const MARKED = new Set(['conflict', 'orphan', 'doubtful']);

function only(files: FileSet, paths: Iterable<string>): Map<string, Uint8Array> {
  return new Map(
    [...paths].flatMap((path) => (files.has(path) ? [[path, files.get(path) as Uint8Array]] : [])),
  );
}

export class Healing {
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
        files = await this.undo(kept, homes, files);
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
    files: MergeResult['files'],
  ): Promise<MergeResult['files']> {
    const { earlier, symbols, explain } = this.merging;
    const then = earlier.open(kept);
    if (!then) return files;
    const others = homes.filter((path) => !then.left.has(path));
    const paths = [...then.left.keys(), ...others];
    const fresh = only(this.input.fresh, paths);
    const replay = (
      base: FileSet,
      edited: FileSet,
      list: EarlierMerge['symbolsBefore'],
    ): Promise<MergeResult> => {
      const unedited = only(this.input.base, others);
      const versions = {
        base: new Map([...base, ...unedited]),
        edited: new Map([...edited, ...unedited]),
        fresh,
      };
      return this.merge({ ...versions, trackChanges: this.input.trackChanges }, list);
    };
    const damaged = await replay(then.fresh, then.merged, () => then.symbolsAfter);
    const whole = await replay(then.base, then.edited, then.symbolsBefore);
    const versions = { base: damaged.files, edited: only(files, paths), fresh: whole.files };
    const mended = await this.merge({ ...versions, sides: 'manuals' }, () => symbols?.list());

    const left = [...then.left].flatMap(([path, names]): [string, string[]][] => {
      const absent = [...names].filter((name) => whole.traffic?.left.get(path)?.has(name));
      return absent.length > 0 ? [[path, absent]] : [];
    });
    const rest = { ...then, fresh, merged: whole.files, left: new Map(left), symbolsAfter: symbols?.list() };
    if (!explain) await earlier.keep(rest, kept);
    const replayed = new Set(paths);
    return new Map([...[...files].filter(([path]) => !replayed.has(path)), ...mended.files]);
  }

  /** Counts what differs from the files on disk, and lists the marks that are left. */
  private async reportOn(files: FileSet, { report }: MergeResult): Promise<MergeResult['report']> {
    const { edited, fresh, explain } = this.input;
    const list = (): SymbolList | undefined => this.merging.symbols?.list();
    const changes = (
      await this.merge({ base: edited, edited, fresh: files, sides: 'manuals', explain }, list)
    ).report;
    const { kept, findings } = (await this.merge({ base: fresh, edited: files, fresh }, list)).report;
    const unmarked = report.findings.filter(
      ({ kind, theirs }) => !MARKED.has(kind) || (kind === 'doubtful' && theirs),
    );
    return { ...changes, kept, findings: [...findings, ...unmarked] };
  }

  private merge(input: MergeInput, list: EarlierMerge['symbolsBefore']): Promise<MergeResult> {
    const { merger, symbols } = this.merging;
    return merger.merge({ ...input, lineage: symbols?.lineage(list) });
  }
}
