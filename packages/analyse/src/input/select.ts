import { basename, dirname } from 'node:path';
import type { Compilation } from '../build/commands.ts';
import type { Language } from '../symbols.ts';
import type { FoundFile } from './find.ts';
import { markFragments } from './fragments.ts';
import { IncludeResolver } from './includes.ts';
import { commonFolder, compare, isWithin } from './paths.ts';
import type { Reading } from './text.ts';
import { type Unit, UnitReader } from './units.ts';

export interface Selection {
  /** What the user's paths hold. */
  found: readonly FoundFile[];
  compilations: readonly Compilation[];
  includeDirs: readonly string[];
  exclude: readonly string[];
  includeDepth: number;
  language: Language | undefined;
}

const INSTALLED = /^\/(?:usr(?:\/local)?|opt\/[^/]+)\/(?:include|lib\d*)\//;

export interface Loaded {
  /** The files to document, sorted. */
  inputs: Unit[];
  /** Those, and all that they include. */
  all: Unit[];
}

export function loadInputs(selection: Selection, reading: Reading): Loaded {
  const { found, compilations, includeDirs, language } = selection;
  const root = commonFolder(compilations.map(({ source }) => dirname(source)));
  const compiled = compilations.map(({ source }): FoundFile => ({ absolute: source, root, role: 'source' }));
  const resolver = new IncludeResolver([...found, ...compiled], includeDirs);
  const reader = new UnitReader(resolver, reading, language);
  // The build's sources come first, so that headers get their flags.
  for (const { source, flags } of compilations) reader.read(source, 'source', flags);
  reader.link();
  const inputs = new Map<Unit, FoundFile>();
  for (const file of combine(found, ownFiles(reader.units, selection, reading.cwd), reading.named)) {
    const unit = reader.read(file.absolute, file.role);
    if (unit && !inputs.has(unit)) inputs.set(unit, file);
  }
  reader.link();
  reader.settleLanguages();
  addIncluded(inputs, selection);
  markFragments(reader.units, (unit) => inputs.has(unit));
  const buildDirs = new Set(compilations.flatMap(({ flags }) => flags.includeDirs));
  const names = resolver.includeNames([...inputs.values()], [...buildDirs]);
  for (const unit of inputs.keys()) unit.includeName = names.get(unit.absolute);
  return { inputs: [...inputs.keys()].sort((a, b) => compare(a.absolute, b.absolute)), all: reader.units };
}

/** The build's sources, and the headers that are the project's and not a library's that it uses. */
function ownFiles(units: readonly Unit[], { compilations, exclude }: Selection, cwd: string): FoundFile[] {
  const sources = new Set(compilations.map(({ source }) => source));
  const ofSources = commonFolder([...sources].map((source) => dirname(source)));
  const homes = [
    cwd,
    /^(?:src|sources?|lib)$/i.test(basename(ofSources)) ? dirname(ofSources) : ofSources,
    commonFolder([ofSources, ...compilations.map(({ folder }) => folder)]),
  ].filter((folder) => dirname(folder) !== folder);
  const isOwn = ({ absolute, flags }: Unit): boolean =>
    homes.some((home) => isWithin(home, absolute)) &&
    !INSTALLED.test(absolute) &&
    !flags?.systemDirs.some((folder) => isWithin(folder, absolute));
  const own = units.filter(
    (unit) =>
      (sources.has(unit.absolute) || isOwn(unit)) && !exclude.some((path) => isWithin(path, unit.absolute)),
  );
  const root = commonFolder(own.map(({ absolute }) => dirname(absolute)));
  return own.map(({ absolute, role }) => ({ absolute, root, role }));
}

/**
 * Paths that hold some of the build's files narrow it to what they hold, less the sources that it does not
 * compile. Other paths add to it.
 */
function combine(
  found: readonly FoundFile[],
  built: readonly FoundFile[],
  named: ReadonlySet<string>,
): FoundFile[] {
  const isBuilt = new Set(built.map(({ absolute }) => absolute));
  const shared = found.filter(({ absolute }) => isBuilt.has(absolute));
  if (shared.length === 0) return [...found, ...built];
  const narrowing = new Set(shared.filter(({ absolute }) => !named.has(absolute)).map(({ root }) => root));
  return found.filter(
    ({ absolute, root, role }) =>
      role !== 'source' || isBuilt.has(absolute) || named.has(absolute) || !narrowing.has(root),
  );
}

function addIncluded(inputs: Map<Unit, FoundFile>, { includeDepth, exclude }: Selection): void {
  let level = [...inputs];
  for (let depth = 0; depth < includeDepth && level.length > 0; depth++) {
    const count = inputs.size;
    for (const [{ includes }, { root }] of level) {
      for (const unit of includes.values()) {
        const { absolute, role } = unit;
        if (inputs.has(unit) || exclude.some((path) => isWithin(path, absolute))) continue;
        inputs.set(unit, { absolute, role, root: isWithin(root, absolute) ? root : dirname(absolute) });
      }
    }
    level = [...inputs].slice(count);
  }
}
