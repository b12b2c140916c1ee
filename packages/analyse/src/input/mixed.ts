import type { LanguageEvidence } from './language.ts';
import type { Unit } from './units.ts';

type Undecided = ReadonlyMap<Unit, LanguageEvidence>;

/** Settles the language of the headers that show no C++ of their own, by the company that they keep. */
export function settleLanguages(units: readonly Unit[], undecided: Undecided): void {
  const followers = includersOf(undecided.keys(), (unit) =>
    (undecided.get(unit)?.includes ?? []).map((directive) => unit.includes.get(directive)),
  );
  spreadCpp(units.filter(isCpp), followers);
  const dual = units.filter((unit) => !isCpp(unit) && undecided.get(unit)?.servesBoth);
  if (dual.length === 0) return;
  const includers = includersOf(units, (unit) => unit.includes.values());
  spreadCpp(
    dual.filter((unit) => belongsToCpp(includers.get(unit) ?? [])),
    followers,
  );
  // Read as C, most of it would be left out. What includes it may still be C.
  for (const unit of dual)
    if (undecided.get(unit)?.favoursCpp && !includers.get(unit)?.some(isCSource)) unit.language = 'c++';
}

function isCpp({ language }: Unit): boolean {
  return language === 'c++';
}

function isCSource(unit: Unit): boolean {
  return unit.role === 'source' && !isCpp(unit);
}

function includersOf(
  units: Iterable<Unit>,
  included: (unit: Unit) => Iterable<Unit | undefined>,
): Map<Unit, Unit[]> {
  const includers = new Map<Unit, Unit[]>();
  for (const unit of units) {
    for (const other of included(unit)) {
      if (other && !includers.get(other)?.push(unit)) includers.set(other, [unit]);
    }
  }
  return includers;
}

/** A header that includes C++ is C++. */
function spreadCpp(seeds: readonly Unit[], includers: ReadonlyMap<Unit, Unit[]>): void {
  const cpp = new Set(seeds);
  for (const unit of cpp) {
    unit.language = 'c++';
    for (const includer of includers.get(unit) ?? []) cpp.add(includer);
  }
}

/** The base header of a C++ library may be fit for C too. A C library's header has a C++ wrapper at most. */
function belongsToCpp(includers: readonly Unit[]): boolean {
  const headers = includers.filter(({ role }) => role === 'header');
  const cpp = headers.filter(isCpp).length;
  return cpp > 1 && cpp * 2 > headers.length && !includers.some(isCSource);
}
