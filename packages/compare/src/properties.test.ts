import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare, compareParameters } from './index.ts';

const RUNS = { seed: 16, numRuns: 400 };

// So few names and texts that symbols are often rivals.
const TEXTS = ['Drains a ring', 'Drains a ring. Readers are woken', 'Holds the newest items', 'Destructor'];
const parameters = fc.uniqueArray(
  fc.record({ name: fc.constantFrom('a', 'b', 'c'), type: fc.constantFrom('int', 'long', 'const A &') }),
  { maxLength: 3, selector: ({ name }) => name },
);
const description = fc.constantFrom(undefined, ...TEXTS);
const leaf = fc.record({
  kind: fc.constantFrom('function', 'function', 'variable'),
  name: fc.constantFrom('A', 'put', 'x_put', 'x_get', 'x_end', 'y_put', 'y_get', 'y_end'),
  deleted: fc.constantFrom(undefined, undefined, undefined, true),
  parameters,
  description,
});
const typesOf = (symbol) => (symbol.kind === 'function' ? symbol.parameters.map(({ type }) => type) : []);
const overloadOf = (symbol) => `${symbol.kind} ${symbol.name}(${typesOf(symbol)})`;
const leaves = fc.uniqueArray(leaf, { maxLength: 6, selector: overloadOf });
const scope = fc.record({
  kind: fc.constantFrom('class', 'namespace'),
  name: fc.constantFrom('A', 'B', 'C'),
  description,
  members: leaves,
});
const library = fc
  .tuple(leaves, fc.uniqueArray(scope, { maxLength: 3, selector: ({ name }) => name }))
  .map((lists) => lists.flat());

function flattened(symbols, order = (list) => list, records = [], parent = undefined) {
  for (const symbol of order(symbols)) {
    const { kind, description, members = [] } = symbol;
    const name = parent === undefined ? symbol.name : `${records[parent].name}::${symbol.name}`;
    const record = { kind, name, description, parent, signature: `${kind} ${symbol.name}` };
    if (kind === 'function') {
      const { parameters, deleted } = symbol;
      const list = parameters.map((one) => `${one.type} ${one.name}`).join(', ');
      const signature = `int ${symbol.name}(${list})${deleted ? ' = delete' : ''}`;
      Object.assign(record, { parameters, deleted, signature });
    }
    flattened(members, order, records, records.push(record) - 1);
  }
  return records;
}

const forAny = (check) =>
  fc.assert(
    fc.property(library, library, (a, b) => void check(flattened(a), flattened(b), a, b)),
    RUNS,
  );
const matched = (before, after) => compare(before, after).filter((one) => one.before && one.after);
const lines = (pairs) => pairs.map((pair) => pair.map(overloadOf).join(' > ')).sort();
const pairsOf = (before, after) => matched(before, after).map((one) => [one.before, one.after]);

test('nothing changes between a list and its copy', () =>
  forAny((records) => {
    const outcomes = records.map((record) => ({ fate: 'same', before: record, after: record }));
    expect(compare(records, structuredClone(records))).toEqual(outcomes);
  }));

test('every record is in exactly one outcome', () =>
  forAny((before, after) => {
    const outcomes = compare(before, after);
    const places = (side, list) => outcomes.flatMap((one) => (one[side] ? list.indexOf(one[side]) : []));
    expect(places('before', before)).toEqual([...before.keys()]);
    expect(places('after', after).sort((a, b) => a - b)).toEqual([...after.keys()]);
  }));

test('the order of the source does not matter', () =>
  forAny((before, after, a, b) => {
    const reversed = (symbols) => flattened(symbols, (list) => list.toReversed());
    const expected = lines(pairsOf(before, after));
    expect(lines(pairsOf(reversed(a), after))).toEqual(expected);
    expect(lines(pairsOf(before, reversed(b)))).toEqual(expected);
  }));

test('the way back has the same pairs', () =>
  forAny((before, after) => {
    expect(lines(pairsOf(after, before).map((pair) => pair.reverse()))).toEqual(
      lines(pairsOf(before, after)),
    );
  }));

test('a function that is still there is itself, and none becomes a deleted one', () =>
  forAny((before, after) => {
    for (const outcome of compare(before, after)) {
      const { before: old, after: fresh } = outcome;
      if (old?.kind !== 'function') continue;
      const itself = after.find((one) => overloadOf(one) === overloadOf(old) && one.deleted === old.deleted);
      if (itself) expect(fresh).toBe(itself);
      if (fresh) expect(fresh.deleted).toBe(old.deleted);
    }
  }));

test('no two parameters become one, and one that keeps its name is itself', () => {
  const check = (old, fresh) => {
    const found = compareParameters({ parameters: old }, { parameters: fresh });
    const names = [...found.values()].filter(Boolean);
    expect([...found.keys()]).toEqual(old.map(({ name }) => name));
    expect(new Set(names).size).toBe(names.length);
    for (const { name } of fresh) if (found.has(name)) expect(found.get(name)).toBe(name);
  };
  fc.assert(fc.property(parameters, parameters, check), RUNS);
});

test('each of thousands of renamed functions is found among as many that say the same', () => {
  const version = (prefix) =>
    Array.from({ length: 4000 }, (_, index) => ({
      kind: 'function',
      name: `${prefix}${index}`,
      signature: `int ${prefix}${index}()`,
      description: index % 2 ? `Reads register r${index}` : 'Reads a register',
    }));
  const found = pairsOf(version('old'), version('new').reverse());
  const described = found.filter(([{ description }]) => description !== 'Reads a register');
  expect(described).toHaveLength(2000);
  expect(found.filter(([a, b]) => a.name.slice(3) !== b.name.slice(3))).toEqual([]);
});
