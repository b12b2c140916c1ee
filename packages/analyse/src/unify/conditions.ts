import type { Declared } from '../parse/declared.ts';
import { negate } from '../preprocess/conditionals.ts';

/** Conditions that must all hold. */
export type Conjunction = readonly string[];

/** Beyond this, a choice of conditions is a list of ports, and only what they share is worth reading. */
const MAX_CHOICE_LENGTH = 160;

const MAX_CONJUNCTION_LENGTH = 100;

/** The conditions of a symbol's declarations. What every branch of a chain declares is there on any platform. */
export function alternativesOf(all: readonly Pick<Declared, 'conditions' | 'chainDepth'>[]): Conjunction[] {
  const alternatives: Conjunction[] = [];
  for (const { conditions, chainDepth } of all) {
    const asElse = conditions.slice(0, -1);
    const chain = chainDepth === undefined ? [] : alternatives.slice(chainDepth - asElse.length);
    const isComplete = chain.length > 0 && simplify([...chain, asElse]).at(-1)?.length === chainDepth;
    alternatives.push(isComplete ? asElse : conditions);
  }
  return alternatives;
}

/** The condition under which any of the alternatives holds, less what is `given`; undefined if one always does. */
export function describeCondition(
  alternatives: readonly Conjunction[],
  given: Conjunction,
): string | undefined {
  const simplest = simplify(
    alternatives.map((terms) => [...new Set(terms)].filter((term) => !given.includes(term))),
  );
  const common = commonTerms(simplest);
  const choices = withoutDenials(simplest.map((terms) => terms.filter((term) => !common.includes(term))));
  const choice = [...new Set(choices.map(conjoin))].join(' || ');
  const tells = choices.every(({ length }) => length > 0) && choice.length <= MAX_CHOICE_LENGTH;
  return conjoin(withoutOtherPorts(tells && choice ? [...common, choice] : common)) || undefined;
}

/** In a long condition, "not Windows, not macOS, but BSD" is "BSD". */
function withoutOtherPorts(terms: Conjunction): Conjunction {
  if (conjoin(terms).length <= MAX_CONJUNCTION_LENGTH) return terms;
  const kept: string[] = [];
  let denials: string[] = [];
  for (const term of terms) {
    if (term.startsWith('!')) denials.push(term);
    else {
      kept.push(...(denials.length > 1 ? [] : denials), term);
      denials = [];
    }
  }
  return [...kept, ...denials];
}

function conjoin(terms: Conjunction): string {
  return terms.map((term) => (terms.length > 1 && isLoose(term) ? `(${term})` : term)).join(' && ');
}

/** `A || !A && B` is `A || B`. */
function withoutDenials(choices: readonly Conjunction[]): Conjunction[] {
  const denials = new Set<string>();
  return choices.map((terms) => {
    const rest = terms.filter((term) => !denials.has(term));
    if (rest.length === 1) denials.add(negate(rest[0] as string));
    return rest;
  });
}

/** What all the alternatives have in common. */
export function commonTerms(alternatives: readonly Conjunction[]): Conjunction {
  return (alternatives[0] ?? []).filter((term) => alternatives.every((terms) => terms.includes(term)));
}

function isLoose(term: string): boolean {
  let depth = 0;
  for (const [sign] of term.matchAll(/[()?]|\|\|/g)) {
    if (sign === '(') depth++;
    else if (sign === ')') depth--;
    else if (depth === 0) return true;
  }
  return false;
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
