import fc from 'fast-check';
import { expect, test } from 'vitest';
import { breakLines } from './line-breaks.ts';

const broken = (text, width) =>
  breakLines({ text, widthOf: (start, end) => end - start }, width).map(({ start, end }) =>
    text.slice(start, end),
  );

test('lines end at spaces, never inside a flag or a name that fits a line', () => {
  expect(broken('pass the --dry-run flag to ring_open_all', 14)).toEqual([
    'pass the',
    '--dry-run flag',
    'to',
    'ring_open_all',
  ]);
});

test('a name that is wider than a line is cut after its scopes and underscores, or at a change of case', () => {
  expect(broken('outer::inner::thing', 16)).toEqual(['outer::inner::', 'thing']);
  expect(broken('ring_buffer_options', 16)).toEqual(['ring_buffer_', 'options']);
  expect(broken('ringBufferOptions', 14)).toEqual(['ringBuffer', 'Options']);
});

test('a cut leaves no hyphen at the end of a line', () => {
  expect(broken('aaaaaaa-bbbbbbb', 8)).toEqual(['aaaaaaa', '-bbbbbbb']);
});

test('forced breaks keep empty lines and indentation', () => {
  expect(broken('a\n\n  b', 10)).toEqual(['a', '', '  b']);
});

test('a character is never torn, however narrow the line', () => {
  expect(broken('𝔽𝔽', 0.5)).toEqual(['𝔽', '𝔽']);
});

test('any text is kept whole, in lines that fit', () => {
  const text = fc.string({ unit: fc.constantFrom(...'abC_:-( \n'), maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 40 }), (value, width) => {
      const lines = broken(value, width);
      expect(lines.join('').replaceAll(' ', '')).toBe(value.replace(/\s/g, ''));
      expect(lines.filter((line) => line.length > width)).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
