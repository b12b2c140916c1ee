// Decides what happens to each of one format's files.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { loadMerger, type MergeReport, type MergeResult, type Merger } from '@george/merge';
import { type Diagnostic, type EmittedFile, UserError } from '@george/model';
import type { Format } from '../formats.ts';
import { staysBelow } from '../paths.ts';
import type { Progress } from '../run.ts';
import { History } from '../store/history.ts';
import type { Store } from '../store/store.ts';
import type { Symbols } from '../symbols/lineage.ts';
import { findBase, LEAST_RESEMBLANCE, withBranches } from './bases.ts';
import { Changes } from './changes.ts';
import { findingMessages, NO_TRACKING, needsLook, noBase } from './findings.ts';
import { type Candidate, mergeCandidates } from './merging.ts';
import { FOREIGN, type Obstacle, OutputPaths, openInEditor } from './obstacles.ts';
import type { FileResult, FormatResult } from './result.ts';
import { stamped } from './stamped.ts';
import { type Found, Survey, type Version, versionOf } from './survey.ts';

export interface UpdateOptions {
  dryRun: boolean;
  overwrite: boolean;
  trackChanges?: boolean;
  /** That of the edited files which are not Unicode. */
  encoding?: string;
  symbols?: Symbols;
  progress(progress: Progress): void;
  /** Stands in for the merge package in tests. */
  merger?: Merger;
}

/** Scripts and listings follow the source, and are no place for a writer's words. */
const MACHINERY = /^html\/(?:source\/.*\.html|assets\/.*\.js)$/;

type Edited = Found & { edited: true };

export class Update {
  private readonly store: Store;
  private readonly format: Format;
  private readonly options: UpdateOptions;
  private readonly history: History;
  private readonly changes: Changes;
  private readonly outputPaths: OutputPaths;
  private readonly survey: Survey;
  private readonly merger: Merger | undefined;
  /** Whether files that nobody edited must go through the merge too, as an entry may move to or from them. */
  private readonly mergesSet: boolean;
  /** The files to which something may return that an earlier merge took away. */
  private readonly remembered: ReadonlySet<string>;
  private readonly tracking: boolean;
  /** The files that have, or will have, a writer's text. */
  private readonly personal: Uint8Array[] = [];
  private readonly candidates: Candidate[] = [];
  private readonly refused = new Set<string>();
  /** Told only if the format is written. */
  private readonly messages: Diagnostic[] = [];
  private unchanged = 0;
  private report: MergeReport | undefined;

  static async open(store: Store, format: Format, options: UpdateOptions): Promise<Update> {
    const merger = options.merger ?? (await loadMerger(format.name, options.encoding));
    const tracking = Boolean(options.trackChanges && (await merger?.tracks()));
    return new Update(store, format, options, merger, tracking);
  }

  private constructor(
    store: Store,
    format: Format,
    options: UpdateOptions,
    merger: Merger | undefined,
    tracking: boolean,
  ) {
    this.tracking = tracking;
    this.store = store;
    this.format = format;
    this.options = options;
    this.merger = merger;
    this.history = new History(store, format.name);
    this.changes = new Changes(store, this.history, format.name, options.dryRun);
    this.outputPaths = new OutputPaths(store.output);
    this.survey = new Survey(
      store.output,
      this.history,
      (path) => this.outputPaths.isFile(path),
      (path, content) => this.mergerOf(path)?.isPristine?.(content) ?? false,
    );
    const isAbandoned = (path: string): boolean =>
      options.overwrite || (this.history.ledger.files.has(path) && !this.survey.find(path));
    for (const path of this.changes.merges.paths()) if (isAbandoned(path)) this.changes.merges.forget(path);
    this.remembered = this.changes.merges.paths();
    const compares =
      tracking || this.remembered.size > 0 || (options.dryRun && this.history.ledger.files.size > 0);
    this.mergesSet =
      !options.overwrite && (compares || this.survey.editedPaths().some((path) => this.mergerOf(path)));
  }

  /** Takes the fresh files one by one, and holds in memory only those that the merge needs. */
  async stage(files: Iterable<EmittedFile> | AsyncIterable<EmittedFile>): Promise<void> {
    const stale = new Set(this.history.ledger.files.keys());
    const known = new Set(stale);
    for await (const file of files) {
      const { path } = file;
      if (!staysBelow(path))
        throw new UserError('bad-name', `'${path}' is not a name inside the output folder`);
      stale.delete(path);
      known.add(path);
      const blocker = this.outputPaths.blocker(path);
      if (blocker) this.refuse(blocker.path, blocker);
      else this.consider(path, versionOf(stamped(file, this.mergerOf(path))));
      await this.changes.caughtUp();
    }
    const gone = [...stale].filter((path) => !this.outputPaths.blocker(path));
    for (const path of gone) if (this.mergerOf(path)) this.consider(path, undefined);
    if (this.merger) await this.merge(this.merger, known);
    for (const path of gone) if (!this.mergerOf(path)) this.retire(path);
    if (this.options.trackChanges && this.merger && !this.tracking && this.changes.results.length > 0)
      this.tell(this.format.root, 'note', NO_TRACKING.code, NO_TRACKING.message);
    await this.changes.finishStaging(this.merger && this.options.symbols?.stored);
  }

  /** One refusal holds back the whole format, whose files link to each other and may trade entries. */
  commit(): FormatResult {
    const { name, root, start = root } = this.format;
    const identity = { format: name, path: this.shown(start) };
    if (this.refused.size > 0) {
      const files = [...this.refused].map((path): FileResult => ({ path, outcome: 'refused' }));
      return { ...identity, unchanged: 0, files, needsLook: true };
    }
    this.changes.commit();
    for (const message of this.messages) this.store.report(message);
    const { report, unchanged } = this;
    const files = this.changes.results;
    const look =
      needsLook(report) ||
      this.candidates.some(({ unsure }) => unsure) ||
      files.some(({ outOfDate }) => outOfDate);
    return { ...identity, unchanged, files, merge: report, needsLook: look };
  }

  close(): void {
    this.changes.close();
  }

  private mergerOf(path: string): Merger | undefined {
    return this.merger?.handles(path) ? this.merger : undefined;
  }

  /** A picture that is no longer generated stays for as long as an edited file names it. */
  private retire(path: string): void {
    const name = basename(path);
    const named = this.personal.some((content) =>
      Buffer.from(content.buffer, content.byteOffset, content.length).includes(name),
    );
    if (named) this.changes.record(path, this.history.ledger.files.get(path) ?? {});
    else this.consider(path, undefined);
  }

  private consider(path: string, fresh: Version | undefined): void {
    const found = this.survey.find(path);
    if (found?.edited && found.hash !== fresh?.hash) {
      this.considerEdited(path, found, fresh);
    } else if (
      this.mergesSet &&
      (found?.hash !== fresh?.hash || this.remembered.has(path)) &&
      this.mergerOf(path)
    ) {
      this.candidates.push({ path, found, fresh });
    } else {
      this.replace(path, found, fresh);
    }
  }

  private considerEdited(path: string, found: Edited, fresh: Version | undefined): void {
    const recorded = this.history.ledger.files.has(path);
    const machinery = MACHINERY.test(path);
    // A picture has no signature; the file that shows it must prove that the folder is george's.
    const companion = this.merger !== undefined && !machinery;
    if (this.options.overwrite) {
      this.replace(path, found, fresh);
    } else if (this.mergerOf(path)) {
      this.candidates.push({ path, found, fresh });
    } else if (!recorded && !companion && !this.isSigned(found.content)) {
      this.refuse(path, FOREIGN);
    } else if (this.format.final || machinery) {
      this.replace(path, found, fresh);
      if (recorded)
        this.tell(path, 'warning', 'replaced-file', 'this file was changed, and is replaced after a backup');
    } else {
      this.hold(path, fresh);
    }
  }

  private isSigned(content: Uint8Array): boolean {
    return this.format.signature?.test(Buffer.from(content).toString('latin1')) ?? false;
  }

  private replace(path: string, found: Found | undefined, fresh: Version | undefined): void {
    if (fresh && this.format.final) this.changes.record(path, { hash: fresh.hash });
    else if (fresh) this.changes.rebase(path, fresh);
    this.put(path, found, fresh, 'written');
  }

  private put(
    path: string,
    found: Found | undefined,
    next: Version | undefined,
    outcome: 'written' | 'merged',
  ): void {
    if (found?.hash === next?.hash) {
      if (next) this.unchanged++;
      return;
    }
    const open = found && openInEditor(join(this.store.output, path));
    if (open) this.refuse(path, open);
    else if (next) this.changes.write(path, found, next.content, outcome);
    else if (found) this.changes.remove(path, found);
  }

  /** An edited file that cannot be merged stays, and so does its base, for a release that can merge it. */
  private hold(path: string, fresh: Version | undefined): void {
    const record = this.history.ledger.files.get(path) ?? {};
    const outOfDate = !fresh || record.hash !== fresh.hash;
    this.changes.record(path, record);
    this.changes.results.push({ path, outcome: 'kept', outOfDate });
    if (!outOfDate) {
      this.tell(path, 'note', 'edited-file', 'this file was edited, and is kept');
      return;
    }
    const message = fresh
      ? 'this file was edited, and george cannot merge its kind, so it is now out of date; --overwrite replaces it after a backup'
      : 'this file is no longer generated, but was edited, and is kept; delete it when you have saved your text';
    this.tell(path, 'warning', 'out-of-date', message);
  }

  /** `known` has the paths that the ledger or this build names. */
  private async merge(merger: Merger, known: ReadonlySet<string>): Promise<void> {
    const { store, history, candidates, options, format } = this;
    if (candidates.length > 0) options.progress({ stage: 'merge', format: format.name });
    const traceFrom = async (start: number): Promise<void> => {
      for (const candidate of candidates.slice(start))
        await this.guarded(candidate.path, () => this.trace(merger, candidate));
    };
    await traceFrom(0);
    if (this.survey.isLedgerBehind || candidates.some(({ unsure }) => unsure)) {
      const traced = candidates.length;
      for (const path of this.survey.strays(format.root, known, merger)) this.consider(path, undefined);
      await traceFrom(traced);
    }
    if (candidates.length === 0 || this.refused.size > 0) return;
    const [unsure, ...more] = candidates.filter((candidate) => candidate.unsure);
    if (unsure) this.tell(unsure.path, 'warning', 'no-base', noBase(more.length));
    const merging = {
      merger,
      history,
      earlier: this.changes.merges,
      symbols: options.symbols,
      readFile: (path: string): Uint8Array => readFileSync(join(store.output, path)),
      trackChanges: this.tracking,
      explain: options.dryRun,
    };
    await this.guarded(format.root, async () => this.accept(await mergeCandidates(candidates, merging)));
  }

  /** A file that the merge cannot read costs its own format, and not the others. */
  private async guarded(path: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.refuse(error.diagnostic.file ?? path, error.diagnostic);
    }
  }

  /** Finds an edited file's base. With none, it must show in some other way that it is george's. */
  private async trace(merger: Merger, candidate: Candidate): Promise<void> {
    const { path, found, fresh } = candidate;
    if (!found?.edited) return;
    const { content } = found;
    const warning = await merger.encodingWarning(content);
    if (warning) this.messages.push({ file: this.shown(path), ...warning });
    const record = this.history.ledger.files.get(path);
    const base = await findBase(merger, this.history, path, content, fresh);
    candidate.base = base && {
      ...base,
      content: await withBranches(merger, this.history, path, content, base),
    };
    if (base?.isOwn || (record && !record.hash)) return;
    candidate.unsure =
      base !== undefined ||
      (record && !fresh) ||
      merger.baseIdOf(content) !== undefined ||
      this.isSigned(content) ||
      (fresh && (await merger.resemblance(path, content, fresh.content)) > LEAST_RESEMBLANCE);
    if (!candidate.unsure) this.refuse(path, FOREIGN);
  }

  private accept(merged: MergeResult): void {
    this.report = merged.report;
    for (const message of findingMessages(merged.report, (path) => this.shown(path)))
      this.messages.push(message);
    for (const { path, found, fresh } of this.candidates) {
      const content = merged.files.get(path);
      const next = content && versionOf(content);
      if (fresh) this.changes.rebase(path, fresh);
      else if (next) this.changes.record(path, {});
      const edited = next?.hash !== fresh?.hash;
      if (edited && content) this.personal.push(content);
      if (edited && next?.hash === found?.hash) this.changes.results.push({ path, outcome: 'kept' });
      else this.put(path, found, next, edited ? 'merged' : 'written');
    }
  }

  private refuse(path: string, { code, message }: Obstacle): void {
    this.refused.add(path);
    this.store.report({ file: this.shown(path), level: 'error', code, message });
  }

  private tell(path: string, level: Diagnostic['level'], code: string, message: string): void {
    this.messages.push({ file: this.shown(path), level, code, message });
  }

  private shown(path: string): string {
    return this.store.shown(join(this.store.output, path));
  }
}
