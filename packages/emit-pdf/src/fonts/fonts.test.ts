import { expect, test } from 'vitest';
import { FontLibrary } from './library.ts';

const library = new FontLibrary();
const faces = ['sans-serif', 'serif', 'monospace'].flatMap((generic) =>
  [false, true].flatMap((bold) => [false, true].map((italic) => ({ generic, bold, italic }))),
);

test('each of the twelve faces has a font of its own', () => {
  expect(new Set(faces.map((face) => library.chain(face).primary.file.postscriptName)).size).toBe(12);
});

test('every face reaches Latin, Greek, Cyrillic and mathematical signs', () => {
  for (const face of faces) {
    const lacking = [...'éŁßαΩϕЖїў≤∑∀∈→⊕ℝ𝔽─✓'].filter((character) => {
      const codePoint = character.codePointAt(0);
      return library.chain(face).fontFor(codePoint).glyph(codePoint).id === 0;
    });
    expect(lacking).toEqual([]);
  }
});

test.each(['sans-serif', 'serif'])('kerning in %s is that of the full shaper', (generic) => {
  const font = library.chain({ generic, bold: false, italic: false }).primary;
  const pairs = ['AV', 'To', 'Ye', 'r.', 'ab', 'LT', 'nn', 'Га', 'ov'];
  const shaped = pairs.map((pair) => {
    const { glyphs, positions } = font.file.layout(pair);
    return Math.max(-120, positions[0].xAdvance - glyphs[0].advanceWidth);
  });
  expect(shaped.filter((kern) => kern !== 0).length).toBeGreaterThan(4);
  expect(pairs.map((pair) => font.kern(pair.charCodeAt(0), pair.charCodeAt(1)))).toEqual(shaped);
});
