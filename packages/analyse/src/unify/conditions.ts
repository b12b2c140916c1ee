import { negate } from '../preprocess/conditionals.ts';

/** Conditions that must all hold. */
export type Conjunction = readonly string[];

/** The condition under which any of the alternatives holds, less what is `given`; undefined if one always does. */
export function describeCondition(
  alternatives: readonly Conjunction[],
  given: Conjunction,
): string | undefined {
  const simplest = simplify(
    alternatives.map((terms) => [...new Set(terms)].filter((term) => !given.includes(term))),
  );
  if (simplest.some((terms) => terms.length === 0)) return undefined;
  const texts = simplest.map((terms) =>
    terms.map((term) => (terms.length > 1 && isLoose(term) ? `(${term})` : term)).join(' && '),
  );
  return [...new Set(texts)].join(' || ');
}

/** What all the alternatives have in common. */
export function commonTerms(alternatives: readonly Conjunction[]): Conjunction {
  return (alternatives[0] ?? []).filter((term) => alternatives.every((terms) => terms.includes(term)));
}

function isLoose(term: string): boolean {
  return /\|\||\?/.test(term) && !/^!\((?:[^()]|\([^()]*\))*\)$/.test(term);
}

/** The branches of a conditional come in order, so an `#else` cancels against the branch before it. */
function simplify(alternatives: readonly Conjunction[]): Conjunction[] {
  const result: Conjunction[] = [];
  for (let terms of alternatives) {
    while (areOpposite(result.at(-1) ?? [], terms)) {
      result.pop();
      terms = terms.slice(0, -1);
    }
    result.push(terms);
  }
  return result;
}

function areOpposite(a: Conjunction, b: Conjunction): boolean {
  const last = a.length - 1;
  return (
    last >= 0 && a.length === b.length && a.every((term, at) => b[at] === (at === last ? negate(term) : term))
  );
}
