// Damaged samples go through each reader, and what it makes of them through the emitters.
import { UserError } from '@george/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMAT_NAMES } from '../packages/project/src/formats.ts';
import { render } from '../packages/project/src/render.ts';
import { READERS } from './support/readers.ts';

const numRuns = Number(process.env.GEORGE_FUZZ_RUNS ?? 40);

const STRANGERS = [
  '',
  '\n',
  '\n\n',
  '\t',
  '0',
  '-1',
  '1e9',
  '99999999999',
  '\\',
  '"',
  '\x86',
  '\x1b',
  '\ud800',
  '中',
  '😀',
  'constructor',
  '__proto__',
];

/** XML is mostly changed by whole tags and values, since little else gets past the check of its form. */
function piecesOf(sample) {
  return sample.match(
    sample.startsWith('<?xml') ? /<(\w+)[^<>]*>[^<]*<\/\1>|[\w.-]+|[\s\S]/g : /\w+|[\s\S]/g,
  );
}

function mutations(samples) {
  const place = fc.noBias(fc.nat(1 << 20));
  const edit = fc.record({
    at: place,
    from: place,
    kind: fc.constantFrom('cut', 'copy', 'repeat', 'stranger', 'word', 'word'),
    length: fc.noBias(fc.integer({ min: 1, max: 12 })),
  });
  const apply = (pieces, { at, from, kind, length }) => {
    const start = at % pieces.length;
    const copied = pieces.slice(from % pieces.length).slice(0, length);
    const stranger = STRANGERS[from % STRANGERS.length];
    if (kind === 'cut') return pieces.toSpliced(start, length, '');
    if (kind === 'copy') return pieces.toSpliced(start, 0, ...copied);
    if (kind === 'repeat') return pieces.toSpliced(start, 0, copied.join('').repeat(30));
    if (kind === 'stranger') return pieces.toSpliced(start, 1, stranger);
    const isWord = (piece) => /^[\w<]./.test(piece) || /\d/.test(piece);
    const word = pieces.findIndex((piece, index) => index >= start && isWord(piece));
    return pieces.toSpliced(word, 1, (length > 6 && copied.find(isWord)) || stranger);
  };
  return fc
    .tuple(fc.constantFrom(...samples.map(piecesOf)), fc.array(edit, { minLength: 1, maxLength: 10 }))
    .map(([pieces, edits]) => edits.reduce(apply, pieces).join(''));
}

test.each(Object.keys(READERS))(
  'no mutation crashes the reader of %s, or an emitter after it',
  { timeout: 60_000 + numRuns * 2000 },
  async (name) => {
    const read = await READERS[name].load();
    let emitted = 0;
    const survives = async (text, formats) => {
      let document = null;
      try {
        document = read(text);
      } catch (error) {
        // A clear refusal is a right answer.
        if (!(error instanceof UserError)) throw error;
      }
      if (!document) return;
      emitted++;
      for (const format of formats) {
        const { content } = await render(document, format, { report() {} });
        if (typeof content === 'string')
          expect(content).not.toMatch(/\bNaN\b|\[object \w+\]|\[native code\]/);
      }
    };
    const formats = fc.shuffledSubarray([...FORMAT_NAMES], { minLength: 3, maxLength: 3 });
    await fc.assert(fc.asyncProperty(mutations(await READERS[name].samples()), formats, survives), {
      seed: Number(process.env.GEORGE_FUZZ_SEED ?? 1),
      numRuns,
    });
    expect(emitted).toBeGreaterThan(0);
  },
);
