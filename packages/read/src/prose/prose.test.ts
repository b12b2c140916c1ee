import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMarkdown } from '../index.ts';
import { bodyOf, framed, readTyped } from '../test-support.ts';

test.each([
  'a vector<int>, a Box<B>, a map<K, V> and a Ptr<P>',
  'a char *p and a char *q',
  'sets *out to a char* value, or (*fn)(void*)',
  '__flags__, MAX_A_B, _start and end_of_it',
  'a * b * c, a*b*c, 2**n and /* this */',
  'all *.c and *.h files',
  'write to me@example.org or a@b c',
  'C:\\path\\note, \\\\server\\share, ..\\file and dir\\a b',
  'prints "done\\n" or "a\\tb\\\\" or \'\\n\'',
  'lines end with \\n or \\r\\n',
  '#include <x>, #ifdef, #ff0000, #12 and C#',
  'pass --dry-run -- or ---',
  'handlers[i](event) and [&](int)',
  'a < b && c > d, &x; and run <file> <table>',
  'HEAD@{1}, @{upstream} and @@ -1 +1 @@',
  '%d, 50%, %noreg and %PATH%',
  '~Box and ~mask',
  '# of bytes',
  'a lone ` tick',
])('%s stays as typed', (text) => {
  expect(bodyOf(text)).toBe(text);
});

test.each([
  ['*a* **b c** _d_ ~~e~~ `*f*`', 'emphasis(a) strong(b c) emphasis(d) delete(e) ‹*f*›'],
  ['**a _b_ MAX_A**', 'strong(a emphasis(b) MAX_A)'],
  ["`name' and ``two words''", '‹name› and “two words”'],
  ['(see https://a.org/x_y_(z)).', '(see link(https://a.org/x_y_(z)|https://a.org/x_y_(z))).'],
  ['[the `x`](https://a.org "T") [b](@ref c) [d](#e)', 'link(https://a.org|the ‹x›) ref(c|b) ref(e|d)'],
  ['![a ring](ring.png)', 'image(ring.png|a ring)'],
  ['[the RFC][1]\n\n[1]: https://a.org', 'link(https://a.org|the RFC)'],
  ['- a\n      - b\n        c\n- d', 'ul[a ¶ ul[b c]][d]'],
  ['Steps:\n    -# a\n    -# b', 'Steps: ¶ ol[a][b]'],
  ['3. a\n4. b\n7. c', 'ol3[a][b] ¶ ol7[c]'],
  ['* - left\n* + sign', 'ul[- left][+ sign]'],
  ['the size is a\n* b, less\n1. That is all', 'the size is a * b, less 1. That is all'],
  [
    'Values:\n  "0" - off\n  "1" - on, at\n        once',
    'Values: ¶ definitionList(["0": off]["1": on, at once])',
  ],
  ['a | b\n--|--:\n`|` | 2 | 3', 'table(head[a|b|][‹|›|2|3])'],
  [
    'Title\n=====\n\n## Sub ##\n\n> quoted\n\n---\n\nend',
    'h1(Title) ¶ h2(Sub) ¶ quote(quoted) ¶ thematicBreak ¶ end',
  ],
  ['```c\n@b x\n\n  y\n```', 'codec«@b x\n\n  y»'],
  ['~~~{.c}\nx\n~~~', 'codec«x»'],
  ['Use:\n\n    a  <b>*x*</b>\n\n      b\n\nDone.', 'Use: ¶ code«a  <b>*x*</b>\n\n  b» ¶ Done.'],
  [
    'Use:\n  Box b;\n  b.put(1);\nand that is all there is.',
    'Use: ¶ code«Box b;\nb.put(1);» ¶ and that is all there is.',
  ],
  ['+---+\n| a |--> b\n+---+', 'code«+---+\n| a |--> b\n+---+»'],
  ['  A\n / \\\nB   C', 'code«  A\n / \\\nB   C»'],
  [
    'Note: this is a long sentence that\n      hangs under its first word.',
    'Note: this is a long sentence that hangs under its first word.',
  ],
  [
    '<b>a <i>b</b> H<sub>2</sub><br><tt>c</tt> &lt;&copy;&#65;',
    'strong(a emphasis(b)) Hsubscript(2)↵‹c› <©A',
  ],
  ['<b>left open<p>next', 'strong(left open) ¶ next'],
  ['<a href="https://a.org?a&amp;b">x</a>', 'link(https://a.org?a&b|x)'],
  ['<ul>\n    <li>a<ol><li>b</ol>\n    <li>c\n</ul>', 'ul[a ¶ ol[b]][c]'],
  ['<ul><li>a\n@note b', 'ul[a ¶ note:Note(b)]'],
  ['<dl><dt>a<dd>b</dl>', 'definitionList([a: b])'],
  ['<table><tr><th colspan=2>a<tr><td rowspan=2>b<td>c<tr><td>d</table>', 'table(head[a×2][b|c][|d])'],
  ['<pre>\n a &lt; <b>b</b>\n   v<int>\n</pre>', 'code«a < b\n  v<int>»'],
])('%j is read', (text, result) => {
  expect(bodyOf(text)).toBe(result);
});

const word = fc
  .stringMatching(/^[a-zé][a-z0-9]{0,5}$/)
  .filter((text) => !/^(?:int|char|void|long)$/.test(text));
const words = fc.array(word, { minLength: 1, maxLength: 3 }).map((list) => list.join(' '));
const phrase = fc
  .tuple(
    words,
    fc.constantFrom(
      '$',
      '$',
      '$,',
      '($)',
      '$_x',
      '*$*',
      '**$**',
      '_$_',
      '~~$~~',
      '`$`',
      '`*$`',
      '**a _$_**',
      '***$***',
      '**$_X_Y**',
      '*$ [a] ~b!*',
      '[$_x *](https://a.org/b)',
      '[*$* a](https://a.org/b)',
      '![$](a.png)',
      '[$](https://a.org/b)',
      '&amp; $',
    ),
  )
  .map(([text, form]) => form.replace('$', text));
const line = fc.array(phrase, { minLength: 1, maxLength: 4 }).map((list) => list.join(' '));
const lines = fc.array(line, { minLength: 1, maxLength: 3 });
const block = fc.oneof(
  lines.map((list) => list.join('\n')),
  lines.map((list) => `Items:\n${list.map((item) => `- ${item}`).join('\n')}`),
  line.map((text) => `## ${text}`),
  line.map((text) => `| a | b |\n|:--|--:|\n| ${text} | c |`),
);

test('Markdown in a comment is read as remark reads it, with or without the fast path', () => {
  const agrees = (blocks) => {
    const text = blocks.join('\n\n');
    const { body } = readTyped(framed(`@brief B\n@details\n\n${text}`)).all[0];
    expect(body).toEqual(readMarkdown(text, { file: 'a.md', report() {} }));
  };
  fc.assert(fc.property(fc.array(block, { minLength: 1, maxLength: 3 }), agrees), { seed: 1, numRuns: 200 });
});

const SIGNS = (
  '\n|\n\n|\n    |\n- |\n1. |\n> |\n## |*|**|_|`|```|[|]|](a.b)|(|)|"|<|>|<b>|</b>|<ul>|<li>|</ul>|<table>|<td>|<dl>|<dt>|<pre>|<h1>|' +
  '@param|@return|@note|@see|@par|@brief|@code|@endcode|@c|@ref|@link|\n@page|\n@fn|@{|{@code|}|\\|#|::|:|-|\x86|\x8b'
).split('|');

test('no word is lost or doubled, and no mask is left, whatever signs surround it', () => {
  const keepsWords = (signs) => {
    const text = signs.map((sign, index) => `${sign} w${index}w `).join('');
    const json = JSON.stringify(readTyped(framed(text)).all, (key, value) =>
      /^(?:target|key|labels|declaration)$/.test(key) ? undefined : value,
    );
    expect(json).not.toMatch(/[\x86-\x8b]/);
    if (text.includes('@fn')) return;
    for (const index of signs.keys()) expect(json.split(`w${index}w`).length - 1, text).toBe(1);
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...SIGNS), { maxLength: 14 }), keepsWords), {
    seed: 1,
    numRuns: 500,
  });
});

test.each(['<ul><li>', '<b>', '> ', '@parblock '])(
  '%j nested thousands deep does not overflow the stack',
  (opener) => {
    expect(bodyOf(`${`${opener}a `.repeat(3000)}end`)).toContain('end');
  },
);

test('a paragraph of any length becomes paragraphs that can be passed as arguments', () => {
  const paragraphs = bodyOf('`a` '.repeat(40_000)).split(' ¶ ');
  expect(paragraphs.length).toBeGreaterThan(1);
  expect(paragraphs.join(' ')).toBe('‹a› '.repeat(40_000).trim());
});
