import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { encodingNamed, type RawComment, type Report, UserError } from '@george/model';
import { Cache } from './cache/cache.ts';
import { surroundingsOf } from './cache/keys.ts';
import { findSources } from './input/find.ts';
import { readProse, readScripts } from './input/others.ts';
import { type Loaded, loadInputs } from './input/select.ts';
import type { Unit } from './input/units.ts';
import { type ParsedFile, parseFile } from './parse/file.ts';
import { Grammar } from './parse/grammar.ts';
import type { Item } from './preprocess/alternatives.ts';
import { Preprocessors } from './preprocess/preprocessors.ts';
import type { Analysis, CommentPosition, CommentSyntax, Language, SourceFile } from './symbols.ts';
import { type FileDeclarations, unify } from './unify/unify.ts';

/** Carries work over from one analysis to the next. The result is the same with it as without. */
export interface CacheSlot {
  /** Changes whenever george's own code does. */
  build: string;
  /** What the last analysis gave to `keep`. Anything else is ignored. */
  stored(): Uint8Array | undefined;
  /** Not called if nothing has changed. */
  keep(bytes: Uint8Array): void;
}

export interface AnalyseOptions {
  /** Folders, files and globs. */
  paths: string[];
  cwd: string;
  /** Folders and files that the search never enters. */
  exclude?: string[];
  includeDirs?: string[];
  /** `NAME` or `NAME=VALUE`. */
  defines?: string[];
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
  /** Where a comment that is not marked as trailing stands; by default it is found out for each file. */
  commentPosition?: CommentPosition;
  /** How many levels of included headers are documented besides the inputs. By default, none. */
  includeDepth?: number;
  /** That of the files which are not Unicode, such as `shift_jis`. By default, Windows-1252. */
  encoding?: string;
  cache?: CacheSlot;
  report: Report;
  progress?(done: number, total: number): void;
}

const PAUSE_EVERY_MS = 20;

/** Finds the sources, and what they declare. */
export async function analyse(options: AnalyseOptions): Promise<Analysis> {
  const { paths, cwd, language, syntaxes = [], includeDepth = 0, report } = options;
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
  const reading = { cwd, encoding, named: found.named, report };
  const compilations = build?.compilations ?? [];
  const includeDirs = absolute(options.includeDirs);
  const loaded = loadInputs(
    { found: found.code, compilations, includeDirs, exclude, includeDepth, language },
    reading,
  );
  const hasCode = hasBuild || found.code.some(({ role }) => role !== 'table');
  const scripts = readScripts(found.scripts, hasCode, reading);
  const prose = readProse(found.prose, reading);
  if (!hasCode && scripts.length + prose.length === 0)
    throw new UserError('no-sources', `no C or C++ sources in ${paths.join(', ') || 'the input'}`);
  const { files, symbols } = await analyseCode(loaded, options);
  return { files: [...files, ...scripts], symbols, prose, ...(build && { targets: build.targets() }) };
}

async function analyseCode({ inputs, all }: Loaded, options: AnalyseOptions): Promise<Analysis> {
  const { defines = [], commentPosition, cache: slot, report, progress } = options;
  const standalone = standingAlone(inputs);
  const preprocessors = new Preprocessors(standalone, defines, report);
  const grammar = new Grammar();
  const knownParameters = { c: new Map(), 'c++': new Map() };
  const cache =
    slot &&
    new Cache(
      slot.stored(),
      { maker: `${slot.build} ${commentPosition}`, surroundings: surroundingsOf(all, standalone, defines) },
      all,
    );
  const declarations: FileDeclarations[] = [];
  const comments = new Map<string, Map<string, RawComment>>();
  let lastPause = performance.now();

  for (const unit of standalone) {
    const { language, path } = unit;
    const parsing = { language, grammar, knownParameters: knownParameters[language], commentPosition };
    const parse = (items: Item[]): ParsedFile => parseFile(items, parsing);
    const preprocessor = preprocessors.next(unit);
    const parsed =
      cache?.read(unit, preprocessor, parse, report) ?? parse(preprocessor.run(unit, report).items);
    for (const message of parsed.messages) report(message);
    declarations.push({
      path,
      isHeader: unit.role !== 'source',
      declared: parsed.declared,
      usings: parsed.usings,
    });
    for (const comment of parsed.comments) {
      // A fragment gives its comments again each time that it is included.
      const ofFile = comments.get(comment.file) ?? new Map<string, RawComment>();
      comments.set(comment.file, ofFile.set(`${comment.line}:${comment.column}`, comment));
    }
    progress?.(declarations.length, standalone.length);
    // Lets a server answer, and a signal be handled, in a long analysis.
    if (performance.now() - lastPause < PAUSE_EVERY_MS) continue;
    await setImmediate();
    lastPause = performance.now();
  }
  const packed = cache?.pack();
  if (packed) slot?.keep(packed);
  const files = inputs.map((unit) => describeFile(unit, [...(comments.get(unit.path)?.values() ?? [])]));
  return { files, symbols: unify(declarations) };
}

/** The files that are not read inside another. */
function standingAlone(inputs: readonly Unit[]): Unit[] {
  const included = new Set(inputs.flatMap(({ includes }) => [...includes.values()]));
  return inputs.filter((unit) => unit.role !== 'table' && !(unit.role === 'fragment' && included.has(unit)));
}

function describeFile(
  { path, includeName = path, language, role, includes }: Unit,
  comments: RawComment[],
): SourceFile {
  const inputs = [...new Set(includes.values())].filter((unit) => unit.includeName !== undefined);
  return {
    path,
    includeName,
    language,
    isHeader: role !== 'source',
    includes: inputs.map((unit) => unit.path),
    comments,
  };
}
