// Symbols that have one name in one scope: which is which among overloads.
import { type Declared, match, matchEquals, OWN_CLASS, only, unmatched } from './declared.ts';
import { contradict } from './evidence.ts';
import { candidates, clearPairs, grouped, onlyPair, type Pair, type Sides, uniquePairs } from './pairing.ts';
import { looseType, tokensOf, withoutScopes } from './spelling.ts';
import { substance, wordsOf } from './words.ts';

type Symbols = Sides<readonly Declared[]>;

/** Matches the symbols that `nameOf` gives the same name. */
export function matchNamesakes(symbols: Symbols, nameOf: (symbol: Declared) => string): void {
  for (const group of grouped(symbols, (symbol) => [nameOf(symbol)])) {
    const [[first], pair] = [group[0], onlyPair(group)];
    if (first?.isUnnamed) continue;
    if (pair && isDeclaredSame(...pair)) match(...pair);
    else for (const namesakes of grouped(group, ({ family }) => [family])) matchGroup(namesakes);
  }
}

function isDeclaredSame({ record: a }: Declared, { record: b }: Declared): boolean {
  return a.signature === b.signature && a.kind === b.kind && a.deleted === b.deleted;
}

function matchGroup(group: Symbols): void {
  // A deleted function is the absence of one, so it is matched only with its like.
  for (const alike of grouped(group, ({ record }) => [String(record.deleted)])) matchSameOverloads(alike);
  const alone = onlyPair(group) ?? onlyPair(only(group, ({ record }) => record.kind === 'function'));
  if (alone?.every(({ partner, record }) => !partner && !record.deleted)) match(...alone);
  else matchChangedOverloads(only(group, ({ record }) => !record.deleted));
}

/** Several declarations may have the same types: under `#if`, or with other constraints. */
function matchSameOverloads(group: Symbols): void {
  const matchBy = (key: (symbol: Declared) => string): void => {
    for (const pair of uniquePairs(unmatched(group), key)) match(...pair);
  };
  matchBy(({ record }) => record.signature);
  matchEquals(unmatched(group));
  matchBy(({ shape }) => shape);
  matchBy(({ overload, description }) => `${overload} ${description}`);
  matchBy(({ overload }) => overload);
}

/** What may single an overload out, the strongest first. It counts only if no other overload has it. */
const MARKS: ((symbol: Declared) => string | undefined)[] = [
  ({ types, record }) => `${types.map(looseType).join()} ${record.qualifiers ?? ''}`,
  ({ types }) => types.map(looseType).join(),
  ({ parameters }) =>
    parameters.every(({ name }) => name) ? parameters.map(({ name }) => name).join() : undefined,
  ({ description, words }) => (substance(words) > 1 ? description : undefined),
  ({ sentences: [brief = ''] }) => (substance(wordsOf(brief)) > 1 ? brief : undefined),
];

function matchChangedOverloads(group: Symbols): void {
  if (unmatched(group).some((side) => side.length === 0)) return;
  // A pair that a stronger mark makes, but that does not fit, leaves both in doubt.
  const judged = new Set<Declared>();
  const judge = (pairs: Pair<Declared>[]): void => {
    for (const [a, b] of pairs) {
      if (a.partner || b.partner || judged.has(a) || judged.has(b)) continue;
      judged.add(a).add(b);
      if (mayChange(a, b)) match(a, b);
    }
  };
  for (const mark of MARKS) judge(uniquePairs(group, mark));
  const pairs = candidates(unmatched(group), ({ record }) => [record.kind]);
  judge(clearPairs(pairs, (a, b) => Number(mayChange(a, b) && isExtended(a, b)), 0));
}

/** Whether it copies or moves an object of its own class. Such a member never turns into another overload. */
function roleOf({ isSpecial, types }: Declared): string | undefined {
  if (!isSpecial || types.length !== 1) return undefined;
  const type = withoutScopes(types[0] as string).replace(/^const | <.*>/g, '');
  if (type === `${OWN_CLASS} &&`) return 'move';
  return type === `${OWN_CLASS} &` || type === OWN_CLASS ? 'copy' : undefined;
}

function mayChange(a: Declared, b: Declared): boolean {
  return a.record.kind === b.record.kind && roleOf(a) === roleOf(b) && !contradict(a, b);
}

/** Whether one list of parameters is the other with more at its end. */
function isExtended(a: Declared, b: Declared): boolean {
  const [short, long] = a.parameters.length <= b.parameters.length ? [a, b] : [b, a];
  const added = long.parameters[short.parameters.length];
  if (!added) return false;
  const hasDefault = tokensOf(long.record.signature).join(' ').includes(`${added.name} = `);
  const keepsNames = short.parameters.every(({ name }, index) => name === long.parameters[index]?.name);
  return (
    (hasDefault || (keepsNames && short.parameters.length > 0)) &&
    short.types.every((type, index) => looseType(type) === looseType(long.types[index] as string))
  );
}
