// Each short cut must give what the general path gives, on text that is close to what it takes.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { readUsualComment } from './doxygen/usual.ts';
import { unframe, withoutUsualFrame } from './frame.ts';
import { plainParagraphs } from './prose/paragraphs.ts';
import { mayBeDrawn } from './prose/preformatted.ts';
import { restoreWords } from './prose/restore.ts';
import { starred } from './samples.ts';
import { readSentence } from './sentence.ts';
import { framed, readTyped, said } from './test-support.ts';

vi.mock('./doxygen/usual.ts', { spy: true });
vi.mock('./prose/paragraphs.ts', { spy: true });
vi.mock('./prose/preformatted.ts', { spy: true });
vi.mock('./prose/restore.ts', { spy: true });
afterEach(() => vi.resetAllMocks());

const RUNS = { seed: 1, numRuns: Number(process.env.GEORGE_FUZZ_RUNS ?? 1500) };
const cut = (text) => text.split('¦');

const USUAL = cut(
  'word ¦Two words. ¦a_b ¦`a b` ¦\\p x ¦@a y, ¦\n¦\n\n¦\n@param x a ¦\n\\param[out] y ¦\n@return ¦\n@brief ',
);
const ODD = cut(
  ' ¦   ¦\n ¦\n  ¦\n\n ¦\n\n    ¦\t¦\xa0¦:¦;¦,¦.¦-¦- ¦--¦-->¦ -> ¦+¦>¦<¦=¦= ¦*¦*a*¦_¦_a_ ¦~~¦/¦//¦////¦*/¦#¦## ¦$ ¦%¦&lt;¦|¦' +
    "1. ¦2) ¦(¦)¦f(x)¦{¦}¦[a]¦(b.c)¦\"¦'¦'s¦`¦v¦and ¦::a¦http://a.b¦Note: ¦Returns: ¦<b>a</b>¦<p>¦<ul><li>¦" +
    '@note ¦@par ¦@see ¦@details ¦@name ¦@{¦\\li ¦\\n ¦\\c ¦\\anchor a',
);
const piece = fc.oneof(
  { arbitrary: fc.constantFrom(...USUAL), weight: 2 },
  { arbitrary: fc.constantFrom(...ODD), weight: 1 },
);
const text = fc.array(piece, { minLength: 1, maxLength: 12, size: 'max' }).map((pieces) => pieces.join(''));

// Lines that keep their shape only when they come in twos, or are set in.
const SHAPED = cut(
  'a;¦a = b¦f(x)¦if (x)¦a   b¦{¦a {¦}¦// a¦#endif¦$ a¦+--+¦a --> b¦a -> b¦a => b¦a | b¦-|-¦\\ a¦^¦─¦a - b¦- a¦===¦a:¦a¦',
);
const lines = fc
  .array(fc.tuple(fc.constantFrom('', '', '', ' ', '  ', '@note '), fc.constantFrom(...SHAPED)), {
    maxLength: 4,
  })
  .map((rows) => rows.map((row) => row.join('')).join('\n'));

test('a usual frame comes off as any other', () => {
  const frame = fc.constantFrom(
    framed,
    starred,
    (inside) => inside.replace(/^/gm, '\t//!< ').trim(),
    (inside) => `/**< ${inside.replaceAll('\n', '\n\t * ')} */`,
    (inside) => `/*\n${inside.replace(/^/gm, '* ')}\n*/`,
  );
  const comments = fc.sample(fc.tuple(frame, text), RUNS).map(([put, inside]) => put(inside));
  const taken = comments.filter((comment) => withoutUsualFrame(comment) !== undefined);
  expect(taken.length).toBeGreaterThan(comments.length / 5);
  for (const comment of taken) expect(withoutUsualFrame(comment), comment).toBe(unframe(comment).join('\n'));
});

test('one line of words reads as it does in its convention', () => {
  const pieces = fc.array(fc.constantFrom(...cut('a¦B1¦ ¦_¦-¦.¦,¦(¦)¦"¦\'¦:¦*¦Note¦. Next')), {
    maxLength: 7,
  });
  const comments = fc.sample(pieces, RUNS).map((line) => `///< A${line.join('')}`);
  const taken = comments.filter((comment) => readSentence({ text: comment }));
  expect(taken.length).toBeGreaterThan(comments.length / 5);
  for (const comment of taken)
    expect(readTyped(comment), comment).toEqual(readTyped(comment, { convention: 'doxygen' }));
});

test.each([
  ['readUsualComment', readUsualComment, undefined],
  ['plainParagraphs', plainParagraphs, undefined],
  ['mayBeDrawn', mayBeDrawn, true],
  ['restoreWords', restoreWords, undefined],
])('a comment reads the same with only the short cut %s as with none', (_, shortCut, refusal) => {
  const comments = fc.sample(fc.oneof(text, lines), RUNS).map(framed);
  const readAll = () => comments.map((comment) => JSON.stringify(readTyped(comment)));
  for (const other of [readUsualComment, plainParagraphs, restoreWords]) other.mockReturnValue(undefined);
  mayBeDrawn.mockReturnValue(true);
  const expected = readAll();
  // The other two ask this one.
  if (shortCut !== restoreWords) mayBeDrawn.mockReset();
  shortCut.mockReset();
  for (const [index, result] of readAll().entries()) expect(result, comments[index]).toBe(expected[index]);
  const taken = shortCut.mock.results.filter(({ value }) => value !== refusal);
  expect(taken.length).toBeGreaterThan(comments.length / 10);
});

test.each(['Opens.', 'Opens\nit.', 'Opens.\n@note Slow.'])(
  '%j shares only lists that cannot be changed',
  (inside) => {
    const [[one], [other]] = [inside, inside].map((typed) => readTyped(framed(typed)).all);
    const shared = Object.keys(one).filter((key) => Array.isArray(one[key]) && one[key] === other[key]);
    expect(shared).toContain('parameters');
    for (const key of shared) expect(() => one[key].push(0), key).toThrow(TypeError);
    // These may become the children of a node.
    for (const key of ['brief', 'body', 'returns']) expect(shared).not.toContain(key);
  },
);

test('lines that show as nothing are no drawing', () => {
  const typed = '\\anchor a\n\\anchor b\nOpens the ring for its readers.';
  expect(said(typed)).toBe('brief: Opens the ring for its readers.');
  expect(readTyped(framed(typed)).all[0].labels).toEqual([{ name: 'a' }, { name: 'b' }]);
});
