import { type Declared, match, matchEquals, only, unmatched, Version } from './declared.ts';
import { cluesOf, isKnownByDescription, weigh } from './evidence.ts';
import { matchNamesakes } from './namesakes.ts';
import { candidates, clearPairs, type Pair, type Sides, uniquePairs } from './pairing.ts';
import { byPrefix } from './prefixes.ts';
import { matchMembers, matchMembersThroughAliases, scopesOfMatchedMembers, similarScopes } from './scopes.ts';
import { tokensOf } from './spelling.ts';
import type { Fate, Outcome, SymbolRecord } from './types.ts';

/** A match of two scopes is evidence for what they hold, so the search is repeated, but not for ever. */
const MOST_ROUNDS = 4;
const CLEAR_LEAD = 0.1;

type Search = (symbols: Sides<Declared[]>, known: readonly Pair<Declared>[]) => Pair<Declared>[];

const byDescription: Search = (symbols) =>
  uniquePairs(symbols, ({ description }) => description || undefined).filter(
    // Namesakes in one scope have been judged already.
    ([a, b]) => a.record.name !== b.record.name && isKnownByDescription(a, b),
  );

const bySimilarity: Search = (symbols) => {
  const single = only(symbols, ({ members, isUnnamed }) => members.length === 0 && !isUnnamed);
  return clearPairs(candidates(single, cluesOf), weigh, CLEAR_LEAD);
};

/** The strongest evidence first. */
const SEARCHES: Search[] = [scopesOfMatchedMembers, similarScopes, byDescription, bySimilarity, byPrefix];

/**
 * What became of each symbol. Every record is in exactly one outcome: those of `before` in their order, and
 * then the added ones. Where the evidence is weak or fits two symbols, the answer is "removed" and "added".
 */
export function compare<R extends SymbolRecord>(before: readonly R[], after: readonly R[]): Outcome<R>[] {
  const symbols: Sides<Declared[]> = [new Version(before).symbols, new Version(after).symbols];
  matchNamesakes(symbols, ({ record }) => record.name);
  matchEquals(only(unmatched(symbols), ({ isUnnamed }) => isUnnamed));
  // The enumerators of an enum that became scoped have new names in an old parent.
  for (const a of symbols[0]) if (a.partner && a.record.kind === 'enum') matchMembers(a, a.partner);
  matchMembersThroughAliases(symbols);
  matchMembersThroughAliases([symbols[1], symbols[0]]);
  matchByEvidence(unmatched(symbols));

  const outcomes = symbols[0].map((a): Outcome<R> => {
    const [old, b] = [a.record as R, a.partner];
    return b ? { fate: fateOf(a, b), before: old, after: b.record as R } : { fate: 'removed', before: old };
  });
  for (const b of symbols[1]) if (!b.partner) outcomes.push({ fate: 'added', after: b.record as R });
  return outcomes;
}

function matchByEvidence(symbols: Sides<Declared[]>): void {
  const known: Pair<Declared>[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const start = known.length;
    for (const search of SEARCHES) {
      const pairs = search(unmatched(symbols), known);
      for (const pair of pairs) {
        match(...pair);
        known.push(pair);
      }
      for (const [a, b] of pairs) if (a.members.length > 0) matchMembers(a, b);
    }
    if (known.length === start) return;
  }
}

function fateOf(a: Declared, b: Declared): Fate {
  const [x, y] = [a.record, b.record];
  if (x.name !== y.name) return a.ownName === b.ownName ? 'moved' : 'renamed';
  const declaredSame =
    x.signature === y.signature || tokensOf(x.signature).join(' ') === tokensOf(y.signature).join(' ');
  const describedSame =
    x.description === y.description &&
    x.digest === y.digest &&
    (['parameters', 'templateParameters'] as const).every(
      (list) => x[list]?.every(({ text }, index) => text === y[list]?.[index]?.text) ?? true,
    );
  return x.kind === y.kind && declaredSame && describedSame ? 'same' : 'changed';
}
