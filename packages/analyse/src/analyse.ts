import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { RawComment, Report } from '@george/model';
import { findSources } from './input/find.ts';
import { loadUnits, type Unit } from './input/units.ts';
import { type Parsing, parseFile } from './parse/file.ts';
import { Grammar } from './parse/grammar.ts';
import { Preprocessor } from './preprocess/preprocessor.ts';
import type { Analysis, CommentSyntax, Language, SourceFile } from './symbols.ts';
import { type FileDeclarations, unify } from './unify/unify.ts';

export interface AnalyseOptions {
  /** Folders and files. */
  paths: string[];
  cwd: string;
  /** Folders and files that the search never enters. */
  exclude?: string[];
  includeDirs?: string[];
  /** `NAME` or `NAME=VALUE`. */
  defines?: string[];
  /** A make command, whose dry run in `cwd` names sources and their flags. */
  make?: string;
  /** The path of a compile_commands.json. */
  compileCommands?: string;
  /** Reads every C and C++ file as this language, whatever its name and content. */
  language?: Language;
  /** Further languages whose comments are extracted without a parser. */
  syntaxes?: CommentSyntax[];
  /** Where a comment that is not marked as trailing stands; by default it is found out for each file. */
  commentPosition?: 'before' | 'after';
  /** How many levels of included headers are documented besides the inputs. By default, none. */
  includeDepth?: number;
  report: Report;
  progress?(done: number, total: number): void;
}

/** Finds the C and C++ sources, and what they declare. */
export async function analyse(options: AnalyseOptions): Promise<Analysis> {
  const { paths, cwd, defines = [], report, progress } = options;
  const absolute = (given: string[] = []): string[] => given.map((path) => resolve(cwd, path));
  const found = findSources(paths, absolute(options.exclude), cwd, report);
  const units = loadUnits(found, absolute(options.includeDirs), cwd, report);
  const inputs = units.filter(({ includeName }) => includeName !== undefined);
  const headers = inputs.filter(({ role }) => role === 'header');
  const standalone = standingAlone(inputs);
  const grammar = new Grammar();
  const toolsByLanguage = new Map<Language, Parsing & { preprocessor: Preprocessor }>();
  const declarations: FileDeclarations[] = [];
  const comments = new Map<string, Map<string, RawComment>>();

  for (const unit of standalone) {
    const { language, path } = unit;
    const tools = toolsByLanguage.get(language) ?? {
      language,
      grammar,
      knownParameters: new Map(),
      preprocessor: new Preprocessor(language, defines, headers),
    };
    toolsByLanguage.set(language, tools);
    const parsed = parseFile(tools.preprocessor.run(unit, report), tools, report);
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
    await setImmediate();
  }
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
