import { expect, test } from 'vitest';
import { said } from './test-support.ts';

const LONG = `More ${'words '.repeat(40)}follow.`;

test('a short first paragraph is the brief, whole', () => {
  expect(said('Opens it. Then waits.\n\nMore.')).toBe('brief: Opens it. Then waits.\nbody: More.');
});

test.each([
  'Opens a ring.',
  'Opens a device, e.g. A disk.',
  'Opens one, i.e. The first.',
  'Needs version 2.5 of the U.S. English pack.',
  'Takes cats, dogs, etc. and feeds them.',
  'Opens it (once. Or twice) and waits.',
  'Is it open?',
])('a long paragraph gives its first sentence: %s', (sentence) => {
  expect(said(`${sentence} ${LONG}`)).toBe(`brief: ${sentence}\nbody: ${LONG}`);
});

test('a sentence does not end inside code', () => {
  expect(said(`Calls \`a. B\` once. ${LONG}`)).toBe(`brief: Calls ‹a. B› once.\nbody: ${LONG}`);
});

test('the words that announce a list stay with it', () => {
  expect(said('Sets it. One of:\n- a\n- b')).toBe('brief: Sets it.\nbody: One of: ¶ ul[a][b]');
});

test('a leading deprecation does not hide the brief', () => {
  expect(said('@deprecated Gone.\n\nOpens.')).toBe('brief: Opens.\nbody: deprecated:Deprecated(Gone.)');
});

test('an explicit brief wins wherever it stands', () => {
  expect(said('First.\n@brief Second. Third.')).toBe('brief: Second. Third.\nbody: First.');
});
