// Ends the marks in an edited file, or in a folder of them, for the writer's side or the source's.
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { loadMerger, MERGED_FORMATS, type Resolved, type ResolveInput } from '@george/merge';
import { type Diagnostic, encodingNamed, UserError } from '@george/model';
import { outputAround } from '../harvest/origin.ts';
import { formatByName, formatOf } from '../merge-files/format.ts';
import { findBase } from '../output/bases.ts';
import { brokenLink, openInEditor } from '../output/obstacles.ts';
import { readInput, shownPath } from '../paths.ts';
import { writeWhole } from '../render.ts';
import { type Listeners, Run, type Status } from '../run.ts';
import { hashOf, realDisk } from '../store/disk.ts';
import { History } from '../store/history.ts';
import { STORE_FOLDER, Store } from '../store/store.ts';
import { subjectsIn } from '../symbols/lineage.ts';

export interface ResolveOptions extends Listeners, Pick<ResolveInput, 'side' | 'names'> {
  file: string;
  /** That of the files which are not Unicode, as in the settings. */
  encoding?: string;
  cwd?: string;
  dryRun?: boolean;
}

export interface ResolveResult {
  status: Status;
  dryRun: boolean;
  /** Those that had a mark. `resolved` and `open` name the entry of each. */
  files: { file: string; resolved: string[]; open: string[]; removed: boolean; backup?: string }[];
  diagnostics: Diagnostic[];
}

interface Outcome extends Resolved {
  path: string;
  before: Uint8Array;
}

function filesIn(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names
    .filter(
      (name) => !name.split(sep).includes(STORE_FOLDER) && !/(?:^|[\\/])~\$/.test(name) && formatByName(name),
    )
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
    .sort();
}

class Resolver {
  private readonly options: ResolveOptions;
  private readonly cwd: string;
  private readonly store: Store | undefined;
  private readonly histories = new Map<string, History>();

  constructor(options: ResolveOptions, cwd: string, store: Store | undefined) {
    this.options = options;
    this.cwd = cwd;
    this.store = store;
  }

  /** Of the files of a folder, only those that george made and someone changed are read. */
  async outcomeOf(path: string, inFolder: boolean): Promise<Outcome | undefined> {
    const { encoding, side, names } = this.options;
    const file = shownPath(this.cwd, path);
    const before = readInput(path, file, 'this file');
    const format = formatOf([{ name: file, content: before }], file);
    const merger = await loadMerger(format, encoding && encodingNamed(encoding));
    if (!merger) {
      const message = `${format} has no marks; george merges ${MERGED_FORMATS.join(', ')}`;
      throw new UserError('unknown-format', message, { file });
    }
    const [history, own] = this.store
      ? [this.historyOf(this.store, format), this.store.pathInOutput(path)]
      : [];
    const record = history?.ledger.files.get(own ?? '');
    if (inFolder && history && (!record || !merger.handles(file) || record.hash === hashOf(before)))
      return undefined;
    const found = history && own ? await findBase(merger, history, own, before) : undefined;
    const base = found?.isOwn ? found : undefined;
    const resolved = await merger.resolve({
      path: file,
      content: before,
      base: base?.content,
      subjects: subjectsIn(base && own ? history?.symbolsOf(own, base) : undefined),
      isLeftOver: record !== undefined && record.hash === undefined,
      side,
      names,
    });
    return { ...resolved, path, before };
  }

  write({ path, before, content, resolved, open }: Outcome): ResolveResult['files'][number] {
    const result = { file: shownPath(this.cwd, path), resolved, open, removed: !content };
    if (resolved.length === 0 || this.options.dryRun) return result;
    const backup = this.store?.backUp(this.store.pathInOutput(path), before);
    if (content) writeWhole(path, content);
    else rmSync(path);
    return { ...result, backup };
  }

  private historyOf(store: Store, format: string): History {
    const history = this.histories.get(format) ?? new History(store, format);
    this.histories.set(format, history);
    return history;
  }
}

function checkNames({ names, file }: ResolveOptions, outcomes: readonly Outcome[]): void {
  const unused = names.find((name) => !outcomes.some(({ used }) => used.includes(name)));
  if (unused === undefined) return;
  const marked = [...new Set(outcomes.flatMap(({ resolved, open }) => [...resolved, ...open]))].filter(
    Boolean,
  );
  const listed = [...marked.slice(0, 10), ...(marked.length > 10 ? [`${marked.length - 10} more`] : [])];
  const hint = listed.length > 0 ? `; there are marks in ${listed.join(', ')}` : '';
  throw new UserError('no-such-mark', `no entry named '${unused}' has a mark${hint}`, { file });
}

/** Throws a `UserError`, and writes nothing, when a file cannot be read or a name fits no mark. */
export async function resolveMarks(options: ResolveOptions): Promise<ResolveResult> {
  const { file, dryRun = false } = options;
  const run = new Run(options);
  const cwd = resolve(options.cwd ?? '.');
  const given = resolve(cwd, file);
  const broken = brokenLink(given);
  if (broken) throw new UserError(broken.code, broken.message, { file });
  const isFolder = existsSync(given) && statSync(given).isDirectory();
  const output = outputAround(isFolder ? join(given, STORE_FOLDER) : given);
  const store = output ? new Store({ output, cwd, disk: realDisk, report: run.report }) : undefined;
  const resolver = new Resolver(options, cwd, store);
  const work = async (): Promise<ResolveResult> => {
    const outcomes: Outcome[] = [];
    for (const path of isFolder ? filesIn(given) : [given]) {
      const outcome = await resolver.outcomeOf(path, isFolder);
      if (!outcome || outcome.resolved.length + outcome.open.length === 0) continue;
      const open = outcome.resolved.length > 0 && openInEditor(path);
      if (open) throw new UserError(open.code, open.message, { file: shownPath(cwd, path) });
      outcomes.push(outcome);
    }
    checkNames(options, outcomes);
    const files = outcomes.map((outcome) => resolver.write(outcome));
    return { status: run.status(false), dryRun, files, diagnostics: run.diagnostics };
  };
  return store && !dryRun ? store.exclusively(work) : work();
}
