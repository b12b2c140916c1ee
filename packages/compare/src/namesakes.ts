// Symbols that have one name in one scope: which is which among overloads.
import { type Declared, match, OWN_CLASS, only, unmatched } from './declared.ts';
import { contradict, shareOwnDescription } from './evidence.ts';
import { grouped, onlyPair, type Pair, type Sides, uniquePairs } from './pairing.ts';
import { tokensOf, withoutScopes } from './spelling.ts';

type Symbols = Sides<readonly Declared[]>;

/** Matches the symbols that `nameOf` gives the same name. */
export function matchNamesakes(symbols: Symbols, nameOf: (symbol: Declared) => string): void {
  const doubtful: Pair<Declared>[] = [];
  for (const group of grouped(symbols, (symbol) => [nameOf(symbol)])) {
    const pair = onlyPair(group);
    if (pair?.[0].ownName === '') continue;
    if (pair && pair[0].record.signature === pair[1].record.signature) match(...pair);
    else if (group[0][0]?.ownName !== '')
      for (const namesakes of grouped(group, ({ family }) => [family]))
        doubtful.push(...matchGroup(namesakes));
  }
  if (doubtful.length === 0) return;
  const elsewhere = new Set(twins(unmatched(symbols)).flat());
  for (const [a, b] of doubtful) if (!elsewhere.has(a) && !elsewhere.has(b)) match(a, b);
}

/** Pairs that are the very same but for their names: a name that one of them has or had is a false friend. */
function twins(symbols: Symbols): Pair<Declared>[] {
  return uniquePairs(symbols, (symbol) =>
    symbol.hasOwnDescription ? `${symbol.shape}\n${symbol.description}` : undefined,
  );
}

/** Gives back, unmatched, a pair whose name may have passed from one function to another. */
function matchGroup(group: Symbols): Pair<Declared>[] {
  const written = ({ record }: Declared): string => JSON.stringify({ ...record, parent: 0 }, RECORD_KEYS);
  const pairUp = (key: (symbol: Declared) => string, test?: (a: Declared, b: Declared) => boolean): void => {
    for (const pair of uniquePairs(unmatched(group), key)) if (!test || test(...pair)) match(...pair);
  };
  pairUp(({ record }) => record.signature);
  // Records that are equal in every way can stand for each other.
  for (const [before, after] of grouped(unmatched(group), (symbol) => [written(symbol)]))
    for (const [index, a] of before.slice(0, after.length).entries()) match(a, after[index] as Declared);
  pairUp(({ shape }) => shape);
  pairUp(({ overload, description }) => `${overload} ${description}`);
  pairUp(({ overload }) => overload);

  const alone = onlyPair(group) ?? onlyPair(only(group, ({ record }) => record.kind === 'function'));
  if (alone && !alone[0].partner && !alone[1].partner) {
    const [a, b] = alone;
    if (a.record.deleted || b.record.deleted) return [];
    if (areStrangers(a, b)) return [alone];
    match(a, b);
  }

  const agree = (a: Declared, b: Declared): boolean => mayChange(a, b) && !contradict(a, b);
  pairUp(({ overload }) => withoutScopes(overload), agree);
  pairUp(
    ({ description }) => description,
    (a, b) => mayChange(a, b) && shareOwnDescription(a, b),
  );
  const last = onlyPair(only(unmatched(group), ({ record }) => !record.deleted));
  if (last && agree(...last) && declaredAlike(...last)) match(...last);
  return [];
}

const RECORD_KEYS = [
  'kind',
  'signature',
  'description',
  'digest',
  'parameters',
  'templateParameters',
  'text',
];

function areStrangers(a: Declared, b: Declared): boolean {
  const [brief] = a.sentences;
  return a.types.join() !== b.types.join() && brief !== undefined && !b.sentences.includes(brief);
}

/** Whether it copies or moves an object of its own class. Such a member never turns into another overload. */
function roleOf({ isSpecial, types }: Declared): string | undefined {
  if (!isSpecial || types.length !== 1) return undefined;
  const type = withoutScopes(types[0] as string).replace(/^const | <.*>/g, '');
  if (type === `${OWN_CLASS} &&`) return 'move';
  return type === `${OWN_CLASS} &` || type === OWN_CLASS ? 'copy' : undefined;
}

function mayChange(a: Declared, b: Declared): boolean {
  return !a.record.deleted && !b.record.deleted && roleOf(a) === roleOf(b);
}

/** Whether one list of parameters is the other, or its start, by their names or by their types. */
function declaredAlike(a: Declared, b: Declared): boolean {
  const [short, long] = a.parameters.length <= b.parameters.length ? [a, b] : [b, a];
  const [first] = long.parameters;
  if (!first) return true;
  if (short.parameters.length === 0)
    return tokensOf(long.record.signature).join(' ').includes(`${first.name} = `);
  const bare = (type = ''): string => withoutScopes(type).replace(/^const | &$/g, '');
  const sameType = (index: number): boolean => bare(short.types[index]) === bare(long.types[index]);
  const sameName = (name: string, index: number): boolean =>
    name !== '' && name === long.parameters[index]?.name;
  return (
    short.parameters.every((_, index) => sameType(index)) ||
    short.parameters.every(
      ({ name }, index) =>
        sameName(name, index) && (a.types.length === b.types.length || index > 0 || sameType(index)),
    )
  );
}
