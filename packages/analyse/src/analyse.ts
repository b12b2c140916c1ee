import { resolve } from 'node:path';
import { encodingNamed, UserError } from '@george/model';
import { unpack } from './cache/pack.ts';
import { analyseFiles, type FilesOptions, makerOf } from './files.ts';
import { findSources } from './input/find.ts';
import { readProse, readScripts } from './input/others.ts';
import { loadInputs } from './input/select.ts';
import type { Analysis, CommentSyntax, Language } from './symbols.ts';
import type { Job } from './threads/job.ts';
import { Workers, workersFor } from './threads/workers.ts';

export interface AnalyseOptions extends FilesOptions {
  /** Folders, files and globs. */
  paths: string[];
  cwd: string;
  /** Folders and files that the search never enters. */
  exclude?: string[];
  includeDirs?: string[];
  /** A make command, whose dry run names sources and their flags. */
  make?: string;
  /** Where it runs; by default, in `cwd`. */
  makeFolder?: string;
  /** The path of a compile_commands.json. */
  compileCommands?: string;
  /** Reads every C and C++ file as this language, whatever its name and content. */
  language?: Language;
  /** Further languages whose comments are extracted without a parser. */
  syntaxes?: CommentSyntax[];
  /** How many levels of included headers are documented besides the inputs. By default, none. */
  includeDepth?: number;
  /** That of the files which are not Unicode, such as `shift_jis`. By default, Windows-1252. */
  encoding?: string;
  /** The script of a worker thread, and how many to start. By default, the input and the machine decide. */
  workers?: { script: URL; count?: number };
}

function startWorkers({ workers }: AnalyseOptions, job: Job): Workers | undefined {
  if (!workers) return undefined;
  const { found, compilations } = job.selection;
  const count =
    workers.count ??
    workersFor(found.length > 0 ? found : compilations.map(({ source }) => ({ absolute: source })));
  return count > 0 ? new Workers(workers.script, count, job) : undefined;
}

/** Finds the sources, and what they declare. */
export async function analyse(options: AnalyseOptions): Promise<Analysis> {
  const { paths, cwd, language, syntaxes = [], includeDepth = 0, defines, commentPosition, report } = options;
  const absolute = (given: string[] = []): string[] => given.map((path) => resolve(cwd, path));
  const encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  const exclude = absolute(options.exclude);
  const found = await findSources(paths, {
    cwd,
    exclude,
    syntaxes,
    anyIsCode: language !== undefined,
    report,
  });
  const hasBuild = options.make !== undefined || options.compileCommands !== undefined;
  const build = hasBuild ? await (await import('./build/build.ts')).readBuild(options, report) : undefined;
  const reading = { cwd, encoding, named: found.named };
  const compilations = build?.compilations ?? [];
  const includeDirs = absolute(options.includeDirs);
  const selection = { found: found.code, compilations, includeDirs, exclude, includeDepth, language };
  const stored = options.cache?.stored();
  const earlier = stored && unpack(stored, makerOf(options));
  const workers = earlier
    ? undefined
    : startWorkers(options, { selection, reading, defines, commentPosition });
  try {
    const loaded = loadInputs(selection, { ...reading, report });
    const hasCode = hasBuild || found.code.some(({ role }) => role !== 'table');
    const scripts = readScripts(found.scripts, hasCode, { ...reading, report });
    const prose = readProse(found.prose, { ...reading, report });
    if (!hasCode && scripts.length + prose.length === 0)
      throw new UserError('no-sources', `no C or C++ sources in ${paths.join(', ') || 'the input'}`);
    const { files, symbols } = await analyseFiles(loaded, options, earlier, workers);
    return { files: [...files, ...scripts], symbols, prose, ...(build && { targets: build.targets() }) };
  } finally {
    workers?.dismiss();
  }
}
