import { expect, test } from 'vitest';
import { fromUtf8, joined, LONG } from './large.ts';

const FILLER = 'x'.repeat(LONG);

test.each([
  ['Latin-1', ['caf\xe9 \x80', FILLER, '', '\xff']],
  ['wide characters', ['caf\xe9', FILLER, '\u0100–😀']],
  ['a pair that is split, and half of one', ['\ud83d', '\ude00', FILLER, '\ud83d']],
])('long parts with %s are joined as they are', (_, parts) => {
  expect(joined(parts) === parts.join('')).toBe(true);
});

test.each(['plain', '\ufeffcafé – 😀'])(
  'long UTF-8 that starts with %j reads as short UTF-8 does',
  (text) => {
    expect(fromUtf8(Buffer.from(text + FILLER)) === text + FILLER).toBe(true);
  },
);
