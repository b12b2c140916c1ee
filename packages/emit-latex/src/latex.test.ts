import {
  admonition,
  code,
  defaultTheme,
  emphasis,
  inlineCode,
  list,
  paragraph,
  section,
  table,
  tableRow,
  token,
} from '@george/model';
import { expect, test } from 'vitest';
import { arbitraryTexts, documentOf, lostIn } from '../../../test/support/arbitrary-text.ts';
import { everyNode } from '../../../test/support/every-node.ts';
import { emitAll, run, scratch, testWith } from '../../../test/support/tools.ts';
import { canSet, isNative } from './characters.ts';
import { emitLatex } from './index.ts';

const TOOLS = ['pdflatex', 'pdftotext'];
const NO_RUNNING_TEXT = { left: '', center: '', right: '' };
const BARE = { ...defaultTheme, header: NO_RUNNING_TEXT, footer: NO_RUNNING_TEXT };
const loose = (...children) => ({ type: 'root', metadata: { title: '' }, children });
const numbered = (count, make) => Array.from({ length: count }, (_, at) => make(`w${at}x`));

/** Fails on any error, and on anything that sticks out of the page. */
async function compile(document, { theme = BARE, runs = 1 } = {}) {
  const { files, diagnostics } = await emitAll(emitLatex, document, { theme });
  const cwd = scratch(files);
  let log = '';
  for (let pass = 0; pass < runs; pass++) {
    log = run('pdflatex', ['-interaction=nonstopmode', '-no-shell-escape', 'manual.tex'], { cwd }).stdout;
    expect(log.match(/^!.*(?:\n.*){3}/gm)).toBeNull();
  }
  expect(log.match(/^Overfull .*\n.*/gm)).toBeNull();
  return { log, diagnostics, text: run('pdftotext', ['-raw', 'manual.pdf', '-'], { cwd }).stdout };
}

testWith(
  TOOLS,
  'every node compiles, and the contents and index get page numbers without makeindex',
  async () => {
    const { text, log, diagnostics } = await compile(everyNode, { theme: defaultTheme, runs: 3 });
    expect(diagnostics).toEqual([]);
    expect(log).not.toContain('Warning');
    expect(text).toMatch(/ring_open[ .]+3\n/);
    expect(text).toContain('ring_open, 3');
    for (const phrase of ['--dry-run', 'Привет', '.TH x {\\par} \\fB']) expect(text).toContain(phrase);
  },
);

testWith(TOOLS, 'every switch of the theme compiles', async () => {
  const theme = {
    ...defaultTheme,
    numberedHeadings: true,
    chaptersStartPages: false,
    tables: 'grid',
    codeBlocks: 'boxed',
    cover: 'centered',
    footer: { left: '100% {{author}}', center: 'Page {{page}} here', right: '' },
  };
  const { text } = await compile(everyNode, { theme, runs: 2 });
  expect(text).toMatch(/2\.2\.1 ring_open/);
  expect(text).toContain('100% Example Ltd Page 2 here');
});

testWith(TOOLS, 'any text reads back', async () => {
  const { document, expected } = documentOf(arbitraryTexts(60));
  const { text } = await compile(document);
  const straight = (value) => value.replaceAll('’', "'");
  expect(lostIn(straight(text), expected)).toEqual([]);
});

testWith(TOOLS, 'every character that is said to be set is, and any other gets one warning', async () => {
  const all = Array.from({ length: 0x2800 }, (_, at) => String.fromCharCode(0xa0 + at));
  const known = all.filter((one) => (isNative(one) || canSet(one)) && one === one.normalize()).join(' ');
  const heading = {
    ...section('chapter', 'a', '中 Ω', [code(known), paragraph(known, ' 中')]),
    origin: { file: 'a.h', line: 3 },
  };
  const { diagnostics } = await compile(loose(heading));
  expect(diagnostics).toMatchObject([{ code: 'missing-glyph', file: 'a.h', line: 3, message: /U\+4E2D/ }]);
});

testWith(TOOLS, 'code, notes, tables and a single tall row all break across pages', async () => {
  const paragraphs = numbered(120, paragraph);
  const { text } = await compile(
    loose(
      code(numbered(120, String).join('\n')),
      admonition('note', 'Note', [table(paragraphs.map((one) => tableRow([[one]])))]),
      table(paragraphs.map((one) => tableRow([[one], []]))),
      table([tableRow([[paragraph('name')], paragraphs])], 'fields'),
    ),
  );
  expect(text.match(/w\d+x/g)).toHaveLength(480);
});

testWith(TOOLS, 'a long name wraps everywhere', async () => {
  const name = 'Wm'.repeat(20) + 'x'.repeat(80);
  const cells = numbered(6, () => [paragraph(inlineCode(name))]);
  const entry = {
    ...section('entry', 'a', name, [code(name), paragraph(name), table([tableRow(cells)])]),
    kind: 'macro',
  };
  const { text } = await compile(loose(entry));
  expect(text.replace(/\s|macro/g, '').split(name)).toHaveLength(10);
});

testWith(TOOLS, 'nesting beyond the limits of TeX keeps its text', async () => {
  const wrappers = [
    (blocks) => list([blocks], true),
    (blocks) => admonition('note', 'Note', blocks),
    (blocks) => table([tableRow([blocks])]),
    (blocks) => ({ type: 'blockquote', children: blocks }),
  ];
  const core = paragraph(numbered(300, String).reduce((inner) => emphasis(inner), 'core'));
  const nests = [...wrappers.map((wrap) => () => wrap), (at) => wrappers[at % 4]].map((wrapperAt) =>
    numbered(40, String).reduce((inner, word, at) => wrapperAt(at)([paragraph(word), inner]), core),
  );
  const { text } = await compile(loose(...nests));
  expect(text.match(/w\d+x|core/g)).toHaveLength(5 * 41);
});

test('a picture that pdflatex cannot read is reported, and its description stands for it', async () => {
  const assets = { 'a.gif': { mediaType: 'image/gif', bytes: new Uint8Array(), width: 9, height: 9 } };
  const document = { ...loose(paragraph({ type: 'image', url: 'a.gif', alt: 'A ring' })), assets };
  const { files, diagnostics } = await emitAll(emitLatex, document);
  expect(files['manual.tex']).toContain('\nA ring\n');
  expect(diagnostics).toMatchObject([{ code: 'unsupported-picture' }]);
});

test('a run of short commands with no space in it is cut into lines that TeX can read', async () => {
  const children = numbered(3000, inlineCode);
  const { files } = await emitAll(emitLatex, loose({ type: 'paragraph', children }));
  const body = files['manual.tex'].split('\\begin{document}')[1];
  expect(Math.max(...body.split('\n').map((line) => line.length))).toBeLessThan(2000);
  expect(body.replace(/%\n|\\\?/g, '')).toContain(numbered(3000, (word) => `\\code{${word}}`).join(''));
});

test('a highlighted line of code is cut into lines that TeX can read', async () => {
  const children = numbered(20_000, (word) => token('number', word));
  const { files } = await emitAll(emitLatex, loose({ type: 'signature', children }));
  expect(Math.max(...files['manual.tex'].split('\n').map((line) => line.length))).toBeLessThan(30_000);
  expect(files['manual.tex'].match(/\\nr\{w\d+x\}/g)).toHaveLength(20_000);
});

testWith(TOOLS, 'short pieces with no space between them wrap, in code and in prose', async () => {
  const pieces = (make) => numbered(100, make).flatMap((piece) => [piece, { type: 'text', value: ',' }]);
  const signature = { type: 'signature', children: pieces((word) => token('number', word)) };
  const { text } = await compile(loose(signature, paragraph(...pieces(inlineCode))));
  expect(text.match(/w\d+x/g)).toHaveLength(200);
});
