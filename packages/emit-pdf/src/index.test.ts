import { join } from 'node:path';
import { code, defaultTheme, PAPER, paragraph, reference, section } from '@george/model';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { everyNode, samplePng } from '../../../test/support/every-node.ts';
import { emitAll, run, scratch, testWith } from '../../../test/support/tools.ts';
import { emitPdf } from './index.ts';

const documentOf = (children, assets) => ({ type: 'root', metadata: { title: 'T' }, children, assets });
const STRICT_GHOSTSCRIPT = [
  '-q',
  '-dBATCH',
  '-dNOPAUSE',
  '-dPDFSTOPONERROR',
  '-dPDFSTOPONWARNING',
  '-sDEVICE=nullpage',
];
const NO_RUNNING_TEXT = { left: '', center: '', right: '' };
const bare = { ...defaultTheme, header: NO_RUNNING_TEXT, footer: NO_RUNNING_TEXT };

async function write(document, theme = defaultTheme) {
  const { files, diagnostics } = await emitAll(emitPdf, document, { theme });
  return { path: join(scratch(files), 'manual.pdf'), diagnostics };
}

const extract = (path) => run('pdftotext', ['-raw', path, '-']).stdout;

testWith(['qpdf', 'gs'], 'qpdf and Ghostscript accept a document with every node', async () => {
  const { path, diagnostics } = await write(everyNode);
  expect(diagnostics).toEqual([]);
  expect(run('qpdf', ['--check', path])).toMatchObject({ status: 0, stderr: '' });
  expect(run('gs', [...STRICT_GHOSTSCRIPT, path])).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

testWith(['gs'], 'Ghostscript reads a manual whose names are keywords of PDF', async () => {
  const names = ['trailer', 'endobj', 'endstream', 'xref'];
  const chapters = names.map((name) => section('chapter', name, name, [paragraph(reference(name, name))]));
  const { path } = await write({ ...documentOf(chapters), metadata: { title: names.join(' ') } });
  expect(run('gs', [...STRICT_GHOSTSCRIPT, path])).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test('the file names its maker in plain bytes', async () => {
  const { files } = await emitAll(emitPdf, documentOf([]));
  expect(Buffer.from(files['manual.pdf']).includes('(george)')).toBe(true);
});

test.each([
  ['with', everyNode],
  ['without', documentOf([paragraph('Undated')])],
])('a document %s a date gives the same bytes on another day', async (_, document) => {
  const first = await emitAll(emitPdf, document);
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2001-02-03') });
  const second = await emitAll(emitPdf, document).finally(() => vi.useRealTimers());
  expect(Buffer.compare(first.files['manual.pdf'], second.files['manual.pdf'])).toBe(0);
});

testWith(
  ['pdffonts', 'pdfinfo'],
  'fonts are embedded subsets, and the metadata and paper are set',
  async () => {
    const { path } = await write(everyNode, {
      ...defaultTheme,
      page: { ...defaultTheme.page, ...PAPER.letter },
    });
    const fonts = run('pdffonts', [path]).stdout.trim().split('\n').slice(2);
    expect(fonts.length).toBeGreaterThan(4);
    for (const font of fonts) expect(font).toMatch(/^[A-Z]{6}\+.* yes yes yes/);
    const info = run('pdfinfo', ['-isodates', path]).stdout.replace(/ +/g, ' ');
    for (const line of [
      'Title: Ring Library',
      'Author: Example Ltd',
      'Creator: george',
      'Date: 2024-03-05',
      '(letter)',
    ]) {
      expect(info).toContain(line);
    }
  },
);

testWith(['qpdf'], 'the outline, page labels, language and links are in place', async () => {
  const { path } = await write({ ...everyNode, metadata: { ...everyNode.metadata, language: 'de' } });
  const json = JSON.parse(run('qpdf', ['--json=2', path]).stdout);
  const flat = (items) =>
    items.flatMap((item) => [`${item.title} ${item.destpageposfrom1}`, ...flat(item.kids)]);
  expect(flat(json.outlines).join()).toBe(
    'Contents 2,Guide 3,Further reading 3,ring.h 4,Types 4,ring 4,Functions 4,ring_open 4,Index 6',
  );
  expect(json.pagelabels.map(({ index, label }) => [index, label['/S']])).toEqual([
    [0, '/r'],
    [2, '/D'],
  ]);
  const objects = Object.values(json.qpdf[1]).map(({ value }) => value ?? {});
  expect(objects.find((object) => object['/Type'] === '/Catalog')['/Lang']).toBe('u:de');
  const links = objects.filter((object) => object['/Subtype'] === '/Link');
  expect(links.flatMap((link) => link['/A']?.['/URI'] ?? [])).toEqual([
    'u:https://example.org/ring?a=1&b=2',
    'u:https://example.org/far.png',
  ]);
  const names = objects.find((object) => object['/Dests'])['/Dests']['/Names'];
  const wanted = links.flatMap((link) => link['/Dest'] ?? []);
  expect(wanted).toContain('u:function-ring_open');
  expect(wanted.filter((name) => !names.includes(name))).toEqual([]);
});

testWith(['pdftotext'], 'text comes back in reading order, as it was typed', async () => {
  const extracted = extract((await write(everyNode)).path);
  const pieces = [
    '• First bullet',
    '.TH x {\\par} \\fB',
    'Mk1 16 1.50',
    'ring_open function',
    'Pass --dry-run to try it. Limit 5 mA at 10 kΩ, café, Привет, a ≤ b.',
    'Parameters slots How many items fit.',
  ];
  const places = pieces.map((piece) => extracted.indexOf(piece));
  expect(places).not.toContain(-1);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
});

testWith(['pdftotext'], 'any words come back, in every family, even those that no font has', async () => {
  const letters = [...'ffilTAVWy.,_-*/\\()<>[]%#"\'019éßЖα\u03a9\u2126≤∀𝔽漢字'];
  const word = fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 12 });
  const samples = fc.sample(fc.array(word, { minLength: 1, maxLength: 30 }), { seed: 1, numRuns: 60 });
  const lines = samples.map((words) => words.join(' '));
  const document = documentOf(lines.flatMap((line) => [paragraph(line), code(line)]));
  for (const generic of ['sans-serif', 'serif']) {
    const { path } = await write(document, {
      ...bare,
      fonts: { ...bare.fonts, body: { family: '', generic } },
    });
    expect(extract(path).trim().split(/\s+/)).toEqual(samples.flatMap((words) => [...words, ...words]));
  }
});

const picture = (mediaType, bytes) => ({ mediaType, bytes: Buffer.from(bytes), width: 36, height: 18 });
const showing = (assets) =>
  documentOf(
    [
      section(
        'chapter',
        'c',
        'C',
        Object.keys(assets).map((url) => paragraph({ type: 'image', url, alt: `alt-${url}` })),
      ),
    ],
    assets,
  );

testWith(['pdfimages'], 'PNG, SVG and GIF pictures are printed', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="48" height="24"><text y="20">Hi</text></svg>';
  const gif = Buffer.from('47494638396101000100800000ff00000000002c00000000010001000002024401003b', 'hex');
  const { path, diagnostics } = await write(
    showing({
      png: picture('image/png', samplePng()),
      svg: picture('image/svg+xml', svg),
      gif: picture('image/gif', gif),
    }),
  );
  expect(diagnostics).toEqual([]);
  expect(run('pdfimages', ['-list', path]).stdout.match(/^ +\d+ +\d+ image /gm)).toHaveLength(3);
});

testWith(['pdftotext'], 'a damaged picture is reported, and its description stands in for it', async () => {
  const { path, diagnostics } = await write(
    showing({
      png: picture('image/png', samplePng().subarray(0, 40)),
      jpeg: picture('image/jpeg', 'junk'),
      svg: picture('image/svg+xml', '<svg'),
      gif: picture('image/gif', 'GIF89a'),
    }),
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(Array(4).fill('unsupported-picture'));
  expect(extract(path)).toContain('alt-png\nalt-jpeg\nalt-svg\nalt-gif');
});
