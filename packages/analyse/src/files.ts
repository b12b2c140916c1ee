// Preprocesses and parses the files one by one, and joins what they declare.
import { setImmediate } from 'node:timers/promises';
import type { RawComment, Report } from '@george/model';
import { Cache, type CacheSlot, type Parse } from './cache/cache.ts';
import { surroundingsOf } from './cache/keys.ts';
import type { Contents } from './cache/pack.ts';
import type { Loaded } from './input/select.ts';
import type { Unit } from './input/units.ts';
import { parseFile } from './parse/file.ts';
import { Grammar } from './parse/grammar.ts';
import { Preprocessors } from './preprocess/preprocessors.ts';
import type { Analysis, CommentPosition, Language, SourceFile } from './symbols.ts';
import type { Workers } from './threads/workers.ts';
import { type FileDeclarations, unify } from './unify/unify.ts';

export interface ParseOptions {
  /** `NAME` or `NAME=VALUE`. */
  defines?: string[];
  /** Where a comment that is not marked as trailing stands; by default it is found out for each file. */
  commentPosition?: CommentPosition;
}

export interface FilesOptions extends ParseOptions {
  cache?: CacheSlot;
  report: Report;
  progress?(done: number, total: number): void;
}

const PAUSE_EVERY_MS = 20;

/** The files that are not read inside another. Of fragments that only include each other, one must be. */
export function standingAlone(inputs: readonly Unit[]): Unit[] {
  const included = new Set(inputs.flatMap(({ includes }) => [...includes.values()]));
  const alone = new Set(
    inputs.filter((unit) => unit.role !== 'table' && !(unit.role === 'fragment' && included.has(unit))),
  );
  const read = new Set<Unit>();
  const follow = (start: Unit): void => {
    const waiting = [start];
    for (const unit of waiting) {
      if (!read.has(unit)) for (const other of unit.includes.values()) waiting.push(other);
      read.add(unit);
    }
  };
  for (const unit of alone) follow(unit);
  for (const unit of inputs) {
    if (unit.role !== 'fragment' || read.has(unit)) continue;
    alone.add(unit);
    follow(unit);
  }
  return inputs.filter((unit) => alone.has(unit));
}

export function parsersFor(commentPosition: CommentPosition | undefined): Record<Language, Parse> {
  const grammar = new Grammar();
  const parser = (language: Language): Parse => {
    const parsing = { language, grammar, knownParameters: new Map(), commentPosition };
    return (items) => parseFile(items, parsing);
  };
  return { c: parser('c'), 'c++': parser('c++') };
}

/** What every entry of a cache depends on. */
export function makerOf({ cache, commentPosition }: FilesOptions): string {
  return `${cache?.build} ${commentPosition}`;
}

export async function analyseFiles(
  { inputs, all }: Loaded,
  options: FilesOptions,
  earlier: Contents | undefined,
  workers: Workers | undefined,
): Promise<Analysis> {
  const { defines = [], cache: slot, report, progress } = options;
  const units = standingAlone(inputs);
  const preprocessors = new Preprocessors(units, defines, report);
  const parsers = parsersFor(options.commentPosition);
  const cache =
    (slot || workers) &&
    new Cache(earlier, { maker: makerOf(options), surroundings: surroundingsOf(all, units, defines) }, all);
  const declarations: FileDeclarations[] = [];
  const comments = new Map<string, Map<string, RawComment>>();
  let lastPause = Date.now();

  for (const [place, unit] of units.entries()) {
    const { path } = unit;
    const parse = parsers[unit.language];
    const preprocessor = preprocessors.next(unit);
    const parsed =
      cache?.read(unit, preprocessor, parse, report, workers?.take(place, path)) ??
      parse(preprocessor.run(unit, report).items);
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
    progress?.(declarations.length, units.length);
    // Lets a server answer, and a signal be handled, in a long analysis.
    if (Math.abs(Date.now() - lastPause) < PAUSE_EVERY_MS) continue;
    await setImmediate();
    lastPause = Date.now();
  }
  const packed = slot && cache?.pack();
  if (packed) slot.keep(packed);
  const files = inputs.map((unit) => describeFile(unit, [...(comments.get(unit.path)?.values() ?? [])]));
  return { files, symbols: unify(declarations) };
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
