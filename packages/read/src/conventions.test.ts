import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CONVENTION_NAMES } from './index.ts';
import { SAMPLES, starred } from './samples.ts';
import { readTyped, show } from './test-support.ts';

const shown = (...given) =>
  readTyped(...given)
    .all.map(show)
    .join('\n--\n');

describe('detection', () => {
  test.each(Object.entries(SAMPLES).filter(([name]) => name !== 'plain'))('finds %s', (convention, text) => {
    expect(readTyped(text).all).toEqual(readTyped(text, { convention }).all);
    if (convention !== 'doxygen') expect(shown(text)).not.toBe(shown(text, { convention: 'doxygen' }));
  });

  test.each([
    starred('ring_push() - appends\n@param r the ring'),
    starred('struct ring - a queue\n\\ingroup rings'),
    starred('Appends.\n@param: r the ring\n@return: zero'),
    starred('Usage:\n@note: slow'),
    starred('Read-only - no writes'),
    starred('max_size - the limit\nmin_size - the floor'),
    '/** @brief: Appends. */',
    '/** Binds to\n .NET and\n .COM objects. */',
    '/** Use\n@code\n.NAME = 1,\n@endcode */',
    '/*@{*/',
    '/*@null@*/',
    '/*@ requires n - 1 > 0; @*/',
    '/*Note that it is slow */',
    '/*E is the energy */',
    '/** 3 items at most */',
  ])('leaves %j to Doxygen', (text) => {
    expect(readTyped(text).all).toEqual(readTyped(text, { convention: 'doxygen' }).all);
  });

  test.each([
    [
      'f() - opens\n@file: what\n@param: how\n\nReads @file.',
      'brief: opens\nbody: Reads ‹file›.\nparameters file: what\nparameters param: how',
    ],
    ['struct a_b - a pair\n@a: see @struct other', 'brief: a pair\nmembers a: see ‹struct› other'],
    ['Opens it.\n@path: where', 'brief: Opens it.\nparameters path: where'],
    ['RING_MAX - the limit', 'brief: the limit'],
  ])('takes %j for kernel-doc', (text, result) => expect(shown(starred(text))).toBe(result));
});

describe('dotted headings', () => {
  test('give the subject, description, parameters and sections', () => {
    expect(shown(SAMPLES.dotted).split('\n')).toEqual([
      'subject: symbol|function|mix_paint',
      'brief: Blends two tins into a *third*.',
      'body: Stir well.',
      'parameters a: first tin, if any',
      'parameters b: second tin, a larger one',
      'returns: OK or ERROR',
      'side_effects: Empties both.',
    ]);
  });

  test('are read from a script, where one comment may have several subjects', () => {
    const text =
      '.FUNCTION a\n.PURPOSE\n  * One.\n  * Two.\n.FUNCTION int b(int n)\n.PARAMETERS none\n.AUTHOR us';
    expect(shown(text, {}, { stripped: true })).toBe(
      'subject: symbol|function|a\nbody: ul[One.][Two.]\n--\nsubject: symbol|function|b|int b(int n)\nparameters: none\nauthor: us',
    );
  });
});

describe('labels in plain comments', () => {
  test.each([undefined, 'plain'])('give structure (convention: %s)', (convention) => {
    expect(shown(SAMPLES.plain, { convention }).split('\n')).toEqual([
      'brief: Scales a picture.',
      'body: note:Note(slow) ¶ Reviewed: never',
      'parameters src: the picture',
      'parameters w+h: the new size, which may be zero',
      'parameters date [out]: when it was done',
      'returns: a copy',
      'author: the imaging team',
    ]);
  });

  test.each([
    ['// Note: unused', 'brief: Note: unused'],
    ['// Sets the\n// Date: header', 'brief: Sets the Date: header'],
    ['// Input: how many fit\n// Output: how many came', 'brief: Input: how many fit Output: how many came'],
    ['// Mail.\n//\n//     Date: today', 'brief: Mail.\nbody: code«Date: today»'],
  ])('stay text in %j', (text, result) => expect(shown(text)).toBe(result));

  test('the plain convention has no commands or markup', () => {
    const text = '/** @param *x* `y` <b>#z</b>\n\n# One */';
    expect(shown(text, { convention: 'plain' })).toBe('brief: @param *x* `y` <b>#z</b>\nbody: # One');
  });
});

describe.each([
  ['doxygen', (line) => starred(`Opens.\n@param n size\n${line}\n@return zero`)],
  ['kernel-doc', (line) => starred(`f() - Opens.\n@n: size\n\n${line}\nReturn: zero`)],
  ['doctext', (line) => `/*@\n f - Opens.\n\n${line}\n\n Notes:\n Slow.\n@*/`],
  ['dotted', (line) => `/*\n.PURPOSE Opens.\n${line}\n.RETURN zero\n*/`],
  ['src2man', (line) => `/** 3\n * f - Opens.\n * Slow.\n * ${line}\n */`],
  ['plain', (line) => `// Opens.\n// ${line}`],
])("a team's keyword in %s", (_, commentWith) => {
  test.each(['THREADS: safe', '@threads safe', '.THREADS safe'])('is a section when written %j', (line) => {
    const { all, messages } = readTyped(commentWith(line), {
      keywords: new Map([['THREADS', 'Thread safety']]),
    });
    expect(all[0].sections[0]).toMatchObject({ key: 'threads', title: 'Thread safety' });
    expect(show(all[0])).toMatch(/^threads: safe$/m);
    expect(messages).toEqual([]);
  });
});

describe('a comment that was damaged at random', () => {
  const numRuns = Number(process.env.GEORGE_FUZZ_RUNS ?? 300);
  const pieces = [
    ...Object.values(SAMPLES).flatMap((text) => text.match(/\n.{0,6}|\S+/g)),
    '\x86',
    '\t',
    "'",
    '\n\n',
  ];
  const edit = fc.record({ at: fc.nat(999), cut: fc.nat(12), piece: fc.constantFrom('', ...pieces) });
  const damaged = fc
    .tuple(fc.constantFrom(...Object.values(SAMPLES)), fc.array(edit, { maxLength: 8 }))
    .map(([sample, edits]) =>
      edits.reduce((text, { at, cut, piece }) => {
        const start = 3 + (at % (text.length - 5));
        return text.slice(0, start) + piece + text.slice(Math.min(start + cut, text.length - 3));
      }, sample),
    );

  test('is read in every convention, leaves no mask, and keeps a word that is added to a line', {
    timeout: 0,
  }, () => {
    const isRead = (text, convention, place) => {
      const lines = text.split('\n');
      // The first lines may be a name line, which says no more than the declaration.
      const at = 2 + (place % Math.max(lines.length - 3, 1));
      fc.pre(at < lines.length - 1);
      lines[at] += ' canary';
      const { all } = readTyped(lines.join('\n'), { convention });
      const json = JSON.stringify(all);
      expect(all.length).toBeGreaterThan(0);
      expect(json).not.toMatch(/\d\x8b/);
      expect(json).toMatch(/canary/i);
    };
    const convention = fc.constantFrom(undefined, ...CONVENTION_NAMES);
    fc.assert(fc.property(damaged, convention, fc.nat(), isRead), { seed: 1, numRuns });
  });
});
