import { expect, test } from 'vitest';
import { getopt } from './getopt.ts';

const parse = (...args) => getopt('tool', args, 'hpTs:B:', ['to:']);

test('flags may be joined to each other and to their values', () => {
  const line = parse('-pTs3', '-B', '-x', '-Bfoo', '--to=pdf', 'a', '-', '--', '-h');
  expect(line.options.map(([name]) => name)).toEqual(['p', 'T', 's', 'B', 'B', 'to']);
  expect([line.value('s'), line.value('to'), line.has('h')]).toEqual(['3', 'pdf', false]);
  expect(line.values('B')).toEqual(['-x', 'foo']);
  expect(line.operands).toEqual(['a', '-', '-h']);
});

test('the last value counts, even an empty one, and --help is -h', () => {
  expect(parse('-s', '1', '-s', '').value('s')).toBe('');
  expect(parse('--help').has('h')).toBe(true);
});

test('an unknown option and a missing value are named', () => {
  expect(() => parse('-pz')).toThrow('tool has no option -z; see george tool -h');
  expect(() => parse('--constructor')).toThrow('has no option --constructor');
  expect(() => parse('-s')).toThrow('-s needs a value');
});
