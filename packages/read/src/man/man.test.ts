import {
  code,
  columnCount,
  definitionList,
  emphasis,
  link,
  list,
  paragraph,
  plainText,
  strong,
  text,
  token,
  walk,
} from '@george/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCover, readMan } from './index.ts';

const roff = (strings) => strings.raw[0].replace(/^\n/, '');

function read(source, include) {
  const said = [];
  const report = ({ file, line, code: kind }) => said.push(`${file}:${line} ${kind}`);
  const document = readMan(source, { file: 'a.1', report, include });
  const [page] = document.children;
  return { document, page, blocks: page.children, said, words: page.children.map(plainText).join('\n') };
}

function blocksOf(source) {
  const { blocks, said } = read(source);
  expect(said).toEqual([]);
  return blocks;
}

const wordsOf = (source) => blocksOf(source).map(plainText).join('\n');
const said = (words) => [paragraph(words)];

test('a page is one topic, with a part for each heading', () => {
  const { document, page } = read(roff`
.TH RING 3 2024-03-05 "Ring 1.2" "Ring Manual"
.SH NAME
ring, ring_open \- a buffer
.SH
SEE ALSO
.SS Others
.BR read (2),
.MR write 2 .`);
  expect(document.metadata).toEqual({ title: 'Ring 1.2', date: '2024-03-05', volume: 'Ring Manual' });
  expect(page).toMatchObject({
    title: [text('ring(3)')],
    summary: 'a buffer',
    topic: { name: 'ring', manSection: '3' },
  });
  expect(page.children.map(({ name }) => name)).toEqual(['name', 'seeAlso']);
  const to = (target) => ({ type: 'reference', target, manSection: '2', children: [strong(target)] });
  expect(page.children[1].children).toEqual([
    { type: 'heading', depth: 3, children: [text('Others')] },
    paragraph(to('read'), ', ', to('write'), '.'),
  ]);
});

test('font macros, quotes, \\c and continued lines join as in roff', () => {
  expect(
    blocksOf(roff`
.B
bold
plain \" a comment
.RI [ "a ""b""" ]\c
.B x
con\
tinued
.ft I
slanted
.ft
.br
next`),
  ).toEqual([
    paragraph(
      strong('bold'),
      ' plain [',
      emphasis('a "b"'),
      ']',
      strong('x'),
      ' continued ',
      emphasis('slanted'),
      { type: 'break' },
      'next',
    ),
  ]);
});

test('tags, bullets and numbers become lists, nested by their indents', () => {
  expect(
    blocksOf(roff`
.TP
.B \-a
.TQ
.B \-\-all
Everything.
.RS
.IP \(bu 2
one
.RS
.IP 3. 4
three
.IP 4.
four
.RE
.IP \(bu
two
.RE
.IP
More.
.PP
After.`),
  ).toEqual([
    definitionList([
      [
        [strong('-a'), { type: 'break' }, strong('--all')],
        [
          paragraph('Everything.'),
          list([[paragraph('one'), { ...list([said('three'), said('four')], true), start: 3 }], said('two')]),
          paragraph('More.'),
        ],
      ],
    ]),
    paragraph('After.'),
  ]);
});

test('a display keeps its spaces, tabs and blank lines, and in SYNOPSIS is a signature', () => {
  expect(blocksOf('.in +4n\n.EX\nif (a)\n\tputs("\\en");\n.sp\n\\&.x\n.EE\n.in')).toEqual([
    code('if (a)\n     puts("\\n");\n\n.x'),
  ]);
  expect(blocksOf('.SH SYNOPSIS\n.nf\n.BI "int f(int " n );\n.fi')[0].children).toEqual([
    {
      type: 'signature',
      children: [token('name', 'int f(int '), token('parameter', 'n'), token('name', ');')],
    },
  ]);
});

test('links keep their address, and commands their options', () => {
  expect(blocksOf('See\n.UR https://example.org/\\:a\nthe\nsite\n.UE ,\n.MT me@example.org\n.ME .')).toEqual([
    paragraph(
      'See ',
      link('https://example.org/a', 'the site'),
      ', ',
      link('mailto:me@example.org', 'me@example.org'),
      '.',
    ),
  ]);
  expect(wordsOf('.UR file:///a\nhere\n.UE')).toBe('here <file:///a>');
  expect(wordsOf('.SY ls\n.OP \\-w cols\n.OP \\-l\n.YS')).toBe('ls [-w\u00a0cols] [-l]');
});

test('strings, registers, macros and conditions are interpreted', () => {
  expect(
    wordsOf(roff`
.ds constructor "say
.as constructor ing
.nr a 2*(3+4)
.nr b\na 5
.de M
\\$2-\\$1 \\n(.$
..
.als N M
\*[constructor] \n[b\na]
.N x "y z"
.ie n \{\
.  if \na>13 big
.  if !d M undefined
.\}
.el \{ wrong
.  if t \{ worse \}
.\}
.if '\*[constructor]'saying' same
.if \w'abc'=72 wide
.ig
hidden
..`),
  ).toBe('saying 5 y z-x 2 big same wide');
});

test("the idioms of pod2man's and DocBook's output are understood", () => {
  expect(
    blocksOf(roff`
.de Vb
.ft CW
.nf
..
.tr \(*W-
.ie \n(.g .ds Aq \(aq
.el .ds Aq '
.IX Title "x"
.PP
\fB\-v\fR
.RS 4
It\*(Aqs \(*W loud.
.RE
.sp
.RS 4
\h'-04'\(bu\h'+03'\c
point
.RE
.Vb 1
\&  code`),
  ).toEqual([
    definitionList([[[strong('-v')], said("It's - loud.")]]),
    list([said('point')]),
    code('  code'),
  ]);
});

test('a table has headings, spans, alignment and blocks of text', () => {
  const [table] = blocksOf(roff`
.TS
allbox tab(:);
cb s
lw(2i) n.
Sizes
_
T{
.B one
word
T}:1
.T&
li r.
two:2:extra
.TE`);
  expect(table.align).toEqual([null, 'right', null]);
  expect(table.children.map((row) => row.children.map(plainText))).toEqual([
    ['Sizes', ''],
    ['one word', '1', ''],
    ['two', '2', 'extra'],
  ]);
  expect(table.children[0]).toMatchObject({ heading: true, children: [{ columnSpan: 2 }, {}] });
  expect(table.children[2].children[0].children).toEqual([paragraph(emphasis('two'))]);
});

test('.so reads through the callback, and messages name the included file', () => {
  const include = (name) => (name === 'b.1' ? { file: 'b.1', text: 'in\n.so b.1\n.so c.1' } : undefined);
  expect(read('.so b.1\nout', include)).toMatchObject({
    words: 'in out',
    said: ['b.1:2 man-limit', 'b.1:3 man-missing-file'],
  });
});

test.each([
  ['a\n.XY kept words', 'a kept words', '2 man-unknown-macro'],
  ['.profile is read', '.profile is read', '1 man-unknown-macro'],
  ['a \\[nonesuch]', 'a [nonesuch]', '1 man-unknown-character'],
  ['a\\*(zz', 'a', '1 man-undefined-string'],
  ['.EQ\nx sup 2\n.EN', 'x sup 2', '1 man-unsupported'],
  ["a\\h'1 b", 'a1 b', '1 man-unclosed'],
  ['a\n.de X\nb', 'a', '2 man-unclosed'],
  ['a\n.if t \\{\nb', 'a', '2 man-unclosed'],
  ['.TS\nl.\ncell', 'cell', '3 man-unclosed'],
  ['.TS\nl l\nfirst\trow\n.TE', 'first\nrow', '3 man-bad-table'],
  ['.Dd 2024\n.Sh NAME\n.Nm ls\n.Op Fl a Ar file', '2024\nNAME\nls -a file', '1 man-mdoc'],
  ['.de X\n.X\n.X\n..\n.X\nafter', 'after', '5 man-limit'],
  ['.ds s \\\\*s\\\\*s\n\\*safter', 'after', '2 man-limit'],
])('%j is reported with its line', (source, words, message) => {
  expect(read(source)).toMatchObject({ words, said: [`a.1:${message}`] });
});

test('a cover in the ms macros gives its title, authors and other lines', () => {
  const source = '.RP\n.DA 1 May\n.TL\nThe\nBook\n.AU\nOne\nTwo\n.AI\nExample Ltd\n.AB no\nAll of it.\n.AE';
  expect(readCover(source, { file: 'c.ms', report: expect.unreachable })).toEqual({
    title: 'The Book',
    author: 'One\nTwo',
    date: '1 May',
    notice: 'Example Ltd\nAll of it.',
  });
});

const numRuns = Number(process.env.GEORGE_FUZZ_RUNS ?? 300);
const pageOf = (unit) => fc.array(unit, { maxLength: 60, size: 'max' });

test('no order of layout macros loses a word', () => {
  const macros = 'SH SS PP TP TQ IP HP RS RE nf fi EX EE B I br sp in ce SY YS UR UE PD'
    .split(' ')
    .map((name) => `.${name}`);
  const unit = fc.constantFrom(
    ...macros,
    '.in +4',
    '.RS -9',
    '.PD 0',
    '',
    'W',
    'W',
    'W\\c',
    ' W',
    '.B W',
    '.IP W',
    '.SH W',
  );
  fc.assert(
    fc.property(pageOf(unit), (lines) => {
      const source = lines.map((line, index) => line.replace('W', `w${index}`)).join('\n');
      expect(read(source).words.match(/w\d+/g)).toEqual(source.match(/w\d+/g));
    }),
    { seed: 1, numRuns },
  );
});

test('any input gives a tree with regular tables', () => {
  const requests =
    'TS TE T& TH SH TP RS RE de am ds nr if ie el als rn tr char ta ti so ig shift X Dd .'.split(' ');
  const signs = [
    '\n',
    '\n',
    ' ',
    '\t',
    'X',
    'l s.',
    'T{',
    'T}',
    '9999999999',
    '__proto__',
    ...'"\'([]);-/',
    '\\\\',
  ];
  const escapes = [...'*n$fshwc{}(["N'].map((kind) => `\\${kind}`);
  const unit = fc.constantFrom(...requests.map((name) => `\n.${name} `), ...signs, ...escapes, '\\');
  fc.assert(
    fc.property(pageOf(unit), (units) => {
      const { document } = read(units.join(''));
      expect(document.children[0].anchor).toMatch(/^[\w.-]+$/);
      walk(document, (node) => {
        for (const row of node.type === 'table' ? node.children : []) {
          expect(columnCount({ children: [row] })).toBe(columnCount(node));
        }
      });
    }),
    { seed: 1, numRuns },
  );
});
