import { plainText } from '@george/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTxt2man } from './index.ts';

function read(text, options = {}) {
  return readTxt2man(text, { file: 'a.txt', report: () => {}, ...options }).children[0];
}

const marked = (nodes) => nodes.map(sketch).join('');
const joined = (nodes) => nodes.map(sketch).join(' ');

/** A tree in one line: `*bold*`, `/italic/`, and a word with brackets for each block. */
function sketch(node) {
  if (node.type === 'strong') return `*${marked(node.children)}*`;
  if (node.type === 'emphasis') return `/${marked(node.children)}/`;
  if (node.type === 'reference' || node.type === 'link') return `<${plainText(node)}>`;
  if (node.type === 'paragraph' || node.type === 'signature') return marked(node.children);
  if (node.type === 'code') return `code[${node.value}]`;
  if (node.type === 'definitionItem') return `{${marked(node.term)}: ${joined(node.children)}}`;
  if (node.type === 'listItem') return `{${joined(node.children)}}`;
  if (node.type === 'list')
    return `${node.ordered ? `from${node.start}` : 'bullets'}[${joined(node.children)}]`;
  return node.children ? `${node.type}[${joined(node.children)}]` : plainText(node);
}

const blocks = (text, options) => read(`NOTES\n${text}`, options).children[0].children.map(sketch);
const parts = (text, options) => read(text, options).children.map(({ children }) => joined(children));

describe('blocks', () => {
  test('capitals in the first column open a section, but not one capital or a bracket', () => {
    const { children } = read('first\nSEE  ALSO\nA\n(NOTE)\n2020\nÉTÉ\n  x');
    expect(children.map((node) => node.title ?? plainText(node))).toEqual([
      'first',
      'SEE ALSO',
      '2020',
      'ÉTÉ',
    ]);
    expect(children[1]).toMatchObject({ name: 'seeAlso', children: [{ children: [{ value: 'A (NOTE)' }] }] });
  });

  test.each([
    ['blank lines part paragraphs', '  a\n    b\n  \n  c', ['a b', 'c']],
    ['indented capitals are a subheading', '  a\n\n  SUB PART\n    b', ['a', 'heading[SUB PART]', 'b']],
    ['a subheading may be further in than its text', 'a\n\n  SUB\nb', ['a', 'heading[SUB]', 'b']],
    ['capitals stay in a display', '  a\n\n    ABC 1\n    ---\n\n    XY', ['a', 'code[ABC 1\n---\n\nXY]']],
    [
      'capitals stay in a sentence',
      '  under the\n  GNU GPL\n\n  NO\n  WARRANTY',
      ['under the GNU GPL', 'NO WARRANTY'],
    ],
    ['a tab sets off a display', '  a\n\n\tb  c\n\t\t- d\n  e', ['a', 'code[b  c\n        - d]', 'e']],
    ['a dot or quote at the margin is text', ".a\n'b", [".a 'b"]],
    ['two blanks end a tag', '  a b  c\n  d\n  e  \n     f', ['definitionList[{*a b*: c d} {*e*: f}]']],
    [
      'an option above its text is a tag',
      '  -a\n     b\n  -c\n     d',
      ['definitionList[{*-a*: b} {*-c*: d}]'],
    ],
    ['two blanks after a sentence are no tag', '  a\n  b.  C', ['a b. C']],
    ['a dash can be a tag', '  -   input', ['definitionList[{*-*: input}]']],
    ['numbers are kept', '  1. a\n  2.  b\n  7. c', ['from1[{a} {b}]', 'from7[{c}]']],
    [
      'lists nest by their indents',
      '  t  a\n     - b\n       1. c\n     o d\n\n     e\n\n  f',
      ['definitionList[{*t*: a bullets[{b from1[{c}]} {d}] e}]', 'f'],
    ],
  ])('%s', (_name, text, expected) => expect(blocks(text)).toEqual(expected));

  test('for a man page, lists and displays keep their typed indents and marks', () => {
    expect(blocks('  a\n    - b\n\n  1) c\n\n  d\n\n\te', { asTyped: true })).toEqual([
      'a',
      'blockquote[bullets[{b}]]',
      'definitionList[{1): c}]',
      'd',
      'code[        e]',
    ]);
  });

  test('a roff request is printed, with a warning at its line', () => {
    const messages = [];
    expect(blocks('a\n.br\n.profile', { report: (each) => messages.push(each) })).toEqual(['a .br .profile']);
    expect(messages).toMatchObject([{ file: 'a.txt', line: 3, code: 'request-as-text' }]);
  });
});

describe('words', () => {
  test('NAME gives the topic and the summary', () => {
    expect(read('NAME\n  a, b - do\n  it')).toMatchObject({
      summary: 'do it',
      topic: { name: 'a', manSection: '1' },
    });
    expect(parts('NAME\n  a, b - do\n  c - too')).toEqual(['*a, b* - do\n*c* - too']);
  });

  test('a command and its arguments stand out through the page, but not in a display', () => {
    const text =
      'SYNOPSIS\n  cut [-o out-file]\n      path\nUSE\n  cut cuts out-file, paths, path.\n\n    cut path';
    expect(parts(text)).toEqual([
      '*cut* [*-o* /out-file/]\n    /path/',
      '*cut* cuts /out-file/, paths, /path/. code[cut path]',
    ]);
  });

  test('functions and parameters stand out, and their types do not', () => {
    const text =
      'SYNOPSIS\n#include <r.h>\nint f(struct s *r, int (*cb)(size_t), int n[]);\nUSE\nf r s int cb size_t n';
    expect(parts(text)).toEqual([
      '#include <r.h>\nint *f*(struct s */r/, int (*/cb/)(size_t), int /n/[]);',
      '*f* /r/ s int /cb/ size_t /n/',
    ]);
    expect(read(text).topic.manSection).toBe('3');
  });

  test('options, calls, pages and addresses are found', () => {
    expect(blocks('--a-b=c x-y - f() ls(1), g(3p) https://a.b/-c.')).toEqual([
      '*--a-b*=c x-y - *f*() <ls(1)>, <g(3p)> <https://a.b/-c>.',
    ]);
  });

  test('given phrases are text and not patterns, and may cross a line end', () => {
    const options = { bold: ['two words', 'constructor'], italic: ['a.b', '$X', ''] };
    expect(blocks('two\nwords a.b axb $X $XY constructor', options)).toEqual([
      '*two words* /a.b/ axb /$X/ $XY *constructor*',
    ]);
  });

  test('deliberate escapes work, and any other backslash prints', () => {
    expect(blocks(String.raw`\fIa\fR -b \(co \\n \e \-`)).toEqual([String.raw`/a/ *-b* © \n \ -`]);
    const others = String.raw`\n \t \0 \. \" \(foo\) \(zz C:\files \w'x' \f`;
    expect(blocks(others)).toEqual([others]);
  });

  test('fonts work in a display', () => {
    const [, display] = read('NOTES\na\n\n  \\fBb\\fP c').children[0].children;
    expect(display).toMatchObject({
      value: 'b c',
      highlighted: [{ kind: 'name', value: 'b' }, { value: ' c' }],
    });
  });
});

test('lists that nest without end give a tree of bounded depth', () => {
  const text = Array.from({ length: 3000 }, (_, depth) => `${' '.repeat(depth)}- x`).join('\n');
  expect(plainText(read(text)).match(/x/g)).toHaveLength(3000);
});

test('any text is read with all its words, in order, and no empty text node', () => {
  const pieces = [
    '\n',
    '\n\n',
    '\n  ',
    '\n    ',
    '\t',
    ' ',
    '  ',
    '- ',
    '* ',
    '1. ',
    '\nNAME\n',
    '\nSYNOPSIS\n',
  ];
  const signs = [...'-.,()[]#;/*"', '\\fB', '\\fP', '\\\\', '\\(co', '(1)', 'http://'];
  const words = ['ж', 'Ж', 'ЖЯ', 'яж', 'x_ж'];
  const text = fc.array(fc.constantFrom(...pieces, ...signs, ...words), { size: 'large' });
  const letters = (value) => value.replace(/[^жя]/gi, '');
  const property = fc.property(text, fc.boolean(), (chosen, asTyped) => {
    const page = read(chosen.join(''), { asTyped, title: 't' });
    expect(letters(plainText(page))).toBe(letters(chosen.join('')));
    expect(JSON.stringify(page)).not.toContain('"value":""');
  });
  fc.assert(property, { seed: 6, numRuns: Number(process.env.GEORGE_FUZZ_RUNS ?? 100) });
});
