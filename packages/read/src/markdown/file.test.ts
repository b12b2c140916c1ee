import { expect, test } from 'vitest';
import { readMarkdown } from '../index.ts';
import { showBlocks } from '../test-support.ts';

function read(text) {
  const messages = [];
  const labels = [];
  const blocks = readMarkdown(text, {
    file: 'a.md',
    report: (message) => messages.push(message),
    onLabel: (name) => labels.push(name),
  });
  return { shown: showBlocks(blocks), messages, labels };
}

test.each([
  ['# A\n\nb\nc  \nd', 'h1(A) ¶ b c↵d'],
  ['3. a\n   - [x] b', 'ol3[a ¶ ul[[x] b]]'],
  ['```c\nf();\n```', 'codec«f();»'],
  ['~~a~~ ~b~ www.a.org', 'delete(a) ~b~ link(http://www.a.org|www.a.org)'],
  ['a|b\n-|-\n1|2|3', 'table(head[a|b|][1|2|3])'],
  ['[a][x] ![b][x]\n\n[x]: b.png', 'link(b.png|a) image(b.png|b)'],
  ['[x]: https://a.org', 'x: link(https://a.org|https://a.org)'],
  ['a[^n]\n\n[^n]: note', 'asuperscript(1) ¶ thematicBreak ¶ ol[note]'],
  ['a <b>b *c*</b> vector<int> Box<B>', 'a strong(b emphasis(c)) vector<int> Box<B>'],
  ['<table><tr><td>\n\n*a*\n\n</td></tr></table>', 'table([emphasis(a)])'],
  ['<details><summary>A</summary>\n\nb\n\n</details>', 'strong(A) ¶ b'],
  ['<p align="center"><img src="a.png" alt="A"></p>', 'image(a.png|A)'],
  ['> [!WARNING]\n> Hot.', 'warning:Warning(Hot.)'],
  ['[up](#top)', 'ref(top|up)'],
])('%j is read', (text, shown) => {
  expect(read(text)).toMatchObject({ shown, messages: [] });
});

test('the label of a heading is passed on, not shown', () => {
  expect(read('# Use {#use}')).toMatchObject({ shown: 'h1(Use)', labels: ['use'] });
});

test('an unknown element stays text, with a warning', () => {
  expect(read('a\n\n<script>x()</script>')).toMatchObject({
    shown: 'a ¶ <script>x()</script>',
    messages: [{ code: 'unknown-html', file: 'a.md', line: 3 }],
  });
});

test.each(['>'.repeat(5000), '*a '.repeat(5000)])(
  'markup that would overwhelm the parser is shown as typed',
  (text) => {
    expect(read(`${text}x`)).toMatchObject({
      shown: `code«${text}x»`,
      messages: [{ code: 'markdown-too-complex', line: 1 }],
    });
  },
);

test('a nest that overflows the stack is shown as typed, even where it looks like code', () => {
  const source = `<div>\n~~~\n\n${'>'.repeat(5000)}a`;
  const codes = [];
  const blocks = readMarkdown(source, { file: 'a.md', report: ({ code }) => codes.push(code) });
  expect(blocks).toEqual([{ type: 'code', value: source }]);
  expect(codes).toEqual(['markdown-too-complex']);
});
