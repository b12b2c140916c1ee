// Answers the studio's questions about a project. Each step of the pipeline runs again only when its input changed.
import { join } from 'node:path';
import type { Analysis } from '@george/analyse';
import { check, type Finding } from '@george/compose';
import { type Diagnostic, type EmitContext, type OutputFile, UserError } from '@george/model';
import { type BuildOptions, type BuildResult, build } from '../build.ts';
import { composeManual, emitContextOf, readOptions } from '../manual.ts';
import { type Progress, Run } from '../run.ts';
import { loadSettings, SETTINGS_FILE, type Settings } from '../settings/settings.ts';
import { analyseSources } from '../sources.ts';
import { confined } from './edited-files.ts';
import { type FolderSurvey, surveyFolder } from './first-steps.ts';
import { entryOf, Outline, type OutlineEntry } from './outline.ts';
import { type Preview, type PreviewRequest, previewFile, previewPage } from './preview.ts';
import { listProblems, type Problem } from './problems.ts';
import { type ScanReport, scanReport } from './scan-report.ts';
import { excerptOf, projectFile, type SourceExcerpt, type SourceRequest } from './source-view.ts';
import { dividingTime, notesStamp, sourcesStamp } from './stamps.ts';
import { type SymbolTree, symbolTree } from './symbol-tree.ts';
import type { Values } from './yaml-edit.ts';

/** Settings to use in place of the file's: the wizard's, before there is a file. */
interface Drafted {
  draft?: Values;
}

interface Scanned {
  /** Tells this analysis from earlier ones. */
  serial: number;
  key: string;
  stamp: string;
  analysis?: Analysis;
  /** Kept, so that every question does not repeat a scan that fails. */
  fault?: UserError;
  messages: Diagnostic[];
}

interface Composed {
  outline: Outline;
  messages: Diagnostic[];
}

/** Holds the last result of a step. */
class Memo<Value> {
  private last?: { key: string; value: Value };

  async get(input: unknown, work: () => Promise<Value>): Promise<Value> {
    const key = JSON.stringify(input);
    if (this.last?.key !== key) {
      this.last = undefined;
      this.last = { key, value: await work() };
    }
    return this.last.value;
  }
}

function scanKey(settings: Settings): string {
  const { sources, make, compileCommands, includes, defines, language, languages, encoding } = settings;
  const { comments, select, plugins } = settings;
  const rest = [comments?.position, select?.includeDepth, plugins?.languages];
  return JSON.stringify([
    sources,
    make,
    compileCommands,
    includes,
    defines,
    language,
    languages,
    encoding,
    rest,
  ]);
}

/** Its methods are called one at a time. */
export class Workbench {
  private scanned?: Scanned;
  private readonly composed = new Memo<Composed>();
  private readonly checked = new Memo<Finding[]>();

  constructor(
    private readonly root: string,
    private readonly progress: (progress: Progress) => void,
  ) {}

  /** Changes when a source or a note does. */
  async stamp(): Promise<{ sources: string; notes: string }> {
    const settings = await this.settings();
    const { analysis, key, stamp } = this.scanned ?? {};
    const now = key === scanKey(settings) ? sourcesStamp(settings, analysis) : stamp;
    return { sources: now === stamp ? '' : (now ?? ''), notes: notesStamp(settings) };
  }

  async survey(): Promise<FolderSurvey> {
    return surveyFolder(this.root);
  }

  async report({ draft }: Drafted): Promise<ScanReport> {
    const settings = await this.settings(draft);
    const { analysis, messages } = await this.scan(settings);
    return scanReport(settings, analysis, messages);
  }

  /** Composes the manual, which is the slow part of most answers. */
  async prepare(): Promise<void> {
    await this.compose(await this.settings());
  }

  async outline(): Promise<OutlineEntry[]> {
    return (await this.compose(await this.settings())).outline.entries();
  }

  async symbols(): Promise<SymbolTree> {
    return this.tree(await this.settings());
  }

  async preview({ draft, ...request }: PreviewRequest & Drafted): Promise<Preview> {
    return previewPage(...(await this.manual(draft)), request);
  }

  async sample(request: PreviewRequest & Drafted & { format: string }): Promise<OutputFile['content']> {
    return previewFile(...(await this.manual(request.draft)), request, request.format);
  }

  /** `built` is the last build or dry run, which knows the merge's conflicts. */
  async problems({ built }: { built?: BuildResult }): Promise<Problem[]> {
    const settings = await this.settings();
    const { outline, messages } = await this.compose(settings);
    const { files, symbols } = await this.tree(settings);
    const anchors = new Map(
      symbols.map((row) => [`${row.line} ${row.name} ${files[row.file]?.path}`, row.anchor]),
    );
    const level = settings.rules?.undocumented ?? 'warning';
    const findings = (await this.check(settings)).flatMap((finding) =>
      finding.rule !== 'undocumented' ? finding : level === 'off' ? [] : { ...finding, level },
    );
    return listProblems(
      outline,
      [...(this.scanned?.messages ?? []), ...messages],
      findings,
      ({ line, symbol, file }) => outline.find(anchors.get(`${line} ${symbol} ${file}`) ?? '')?.section,
      built,
    );
  }

  /** The real path of a file that the studio may show. */
  async locate({ file }: { file: string }): Promise<string> {
    // Broken settings must be shown too.
    if (file === SETTINGS_FILE) return confined(join(this.root, file), this.root, file);
    const settings = await this.settings();
    await this.scan(settings).catch(() => {});
    const { analysis, fault, messages = [] } = this.scanned ?? {};
    const read = [...(analysis?.files ?? []), ...(analysis?.prose ?? [])].map(({ path }) => path);
    const named = [...messages, fault?.diagnostic].map((message) => message?.line && message.file);
    return projectFile(settings, new Set([...read, ...named.map((name) => name || undefined)]), file);
  }

  async source(request: SourceRequest & { entries?: boolean }): Promise<SourceExcerpt> {
    const { file } = request;
    const path = await this.locate(request);
    const { language } = this.scanned?.analysis?.files.find((one) => one.path === file) ?? {};
    const isCode = language === 'c' || language === 'c++';
    const settings = file === SETTINGS_FILE ? undefined : await this.settings();
    const excerpt = excerptOf(path, request, { cwd: this.root, encoding: settings?.encoding, isCode });
    if (!request.entries || !settings) return excerpt;
    return { ...excerpt, entries: (await this.compose(settings)).outline.inFile(file).map(entryOf) };
  }

  /** The command line's own build, which reads everything afresh. */
  build(options: Pick<BuildOptions, 'dryRun' | 'overwrite' | 'trackChanges'>): Promise<BuildResult> {
    return build({ ...options, cwd: this.root, progress: this.progress });
  }

  private settings(draft?: Values): Promise<Settings> {
    return loadSettings({ cwd: this.root, settings: draft });
  }

  private async scan(settings: Settings): Promise<Scanned & { analysis: Analysis }> {
    const key = scanKey(settings);
    let { scanned } = this;
    if (scanned?.key !== key || scanned.stamp !== sourcesStamp(settings, scanned.analysis)) {
      const run = new Run({ progress: this.progress });
      const began = await dividingTime();
      const found = await analyseSources(settings, run).then(
        (analysis) => ({ analysis, fault: undefined }),
        (fault) => (fault instanceof UserError ? { analysis: undefined, fault } : Promise.reject(fault)),
      );
      const stamp = sourcesStamp(settings, found.analysis, began);
      scanned = { ...found, serial: (scanned?.serial ?? 0) + 1, key, stamp, messages: run.diagnostics };
      this.scanned = scanned;
    }
    if (!scanned.analysis) throw scanned.fault;
    return { ...scanned, analysis: scanned.analysis };
  }

  private async compose(settings: Settings): Promise<Composed> {
    const { analysis, serial } = await this.scan(settings);
    // The look is the emitters' business, so trying a style or a colour composes nothing.
    const { style, paper, theme, formats, rules, editor, ...content } = settings;
    return this.composed.get([serial, notesStamp(settings), content], async () => {
      this.progress({ stage: 'compose' });
      const run = new Run({});
      const { document } = await composeManual({ ...settings, sourcePages: false }, analysis, run.report);
      return { outline: new Outline(document, analysis), messages: run.diagnostics };
    });
  }

  private async manual(draft: Values | undefined): Promise<[Outline, EmitContext]> {
    const settings = await this.settings(draft);
    const { outline } = await this.compose(settings);
    return [outline, emitContextOf(settings, outline.document.metadata, () => {})];
  }

  /** Finds what is undocumented whatever the rules say, as coverage is made from it. */
  private async check(settings: Settings): Promise<Finding[]> {
    const { analysis, serial } = await this.scan(settings);
    const { select, comments, keywords } = settings;
    const rules = { ...settings.rules, undocumented: 'warning' } as const;
    return this.checked.get([serial, notesStamp(settings), select, rules, comments, keywords], async () => {
      const reading = await readOptions(settings, analysis, () => {});
      return check(analysis, { ...reading, select, rules }).findings;
    });
  }

  private async tree(settings: Settings): Promise<SymbolTree> {
    const { analysis } = await this.scan(settings);
    const { outline } = await this.compose(settings);
    const undocumented = (await this.check(settings)).filter(({ rule }) => rule === 'undocumented');
    return symbolTree(analysis, outline, undocumented, settings.select);
  }
}
