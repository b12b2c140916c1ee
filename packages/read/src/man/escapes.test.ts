import { emphasis, inlineCode, inlines, inlineText, strong, text } from '@george/model';
import { expect, test } from 'vitest';
import { newPen, readRuns, runToInline } from './escapes.ts';

const readEscapes = (source, pen) => inlines(readRuns(source, pen).map(runToInline));

test('named characters and predefined strings become their text', () => {
  const source = String.raw`\(co \[em] \(:u \(*W \[u0065_0301] \N'34' \*(lqa\*(rq \-\-x \e \\ \(rs \(ga\&.`;
  expect(inlineText(readEscapes(source))).toBe('© — ü Ω é " “a” --x \\ \\ \\ `.');
});

test('font escapes style the text, and hold from one line to the next', () => {
  const pen = newPen();
  expect(readEscapes(String.raw`a\fBb\fIc\fPd\f(CWe`, pen)).toEqual([
    text('a'),
    strong('b'),
    emphasis('c'),
    strong('d'),
    inlineCode('e'),
  ]);
  expect(readEscapes(String.raw`f\f[R]g`, pen)).toEqual([inlineCode('f'), text('g')]);
});

test('any other backslash prints', () => {
  const source = 'C:\\new\\file \\d+ \\(zz \\[constructor] \\';
  expect(inlineText(readEscapes(source))).toBe(source);
});
