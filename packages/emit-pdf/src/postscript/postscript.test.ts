import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { code, defaultTheme, link, paragraph, section } from '@george/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { everyNode } from '../../../../test/support/every-node.ts';
import { emitAll, run, scratch, testWith } from '../../../../test/support/tools.ts';
import { emitPdf, emitPostScript } from '../index.ts';

const NO_RUNNING_TEXT = { left: '', center: '', right: '' };
const theme = { ...defaultTheme, header: NO_RUNNING_TEXT, footer: NO_RUNNING_TEXT };
const documentOf = (children, more) => ({ type: 'root', metadata: { title: 'T' }, children, ...more });
const SILENT = { status: 0, stdout: '', stderr: '' };

async function sourceOf(document, context) {
  const { files } = await emitAll(emitPostScript, document, { theme, ...context });
  return Buffer.from(files['manual.ps']).toString('latin1');
}

function distilled(source) {
  const cwd = scratch({ 'manual.ps': source });
  expect(run('ps2pdf', ['manual.ps', 'manual.pdf'], { cwd })).toMatchObject(SILENT);
  return join(cwd, 'manual.pdf');
}

async function pdfOf(document, context) {
  return join(scratch((await emitAll(emitPdf, document, { theme, ...context })).files), 'manual.pdf');
}

const wordsIn = (path) => run('pdftotext', ['-raw', path, '-']).stdout.trim().split(/\s+/);
const pixelsOf = (path) => run('pdftoppm', ['-r', '18', path], { encoding: 'buffer' }).stdout;

function largestDifference(first, second) {
  const [a, b] = [first, second].map(pixelsOf);
  expect(a.length).toBe(b.length);
  return a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0);
}

test('the file is 7-bit, has short lines and the comments of DSC, and is the same every time', async () => {
  const source = await sourceOf({
    ...everyNode,
    metadata: { ...everyNode.metadata, title: 'Ж)\n'.repeat(60) },
  });
  expect(source).toMatch(/^%!PS-Adobe-3\.0\n%%Creator: george\n[ -~\n]*%%EOF\n$/);
  expect(source.split('\n').filter((line) => line.length > 255)).toEqual([]);
  expect(source).toContain(`%%Pages: ${source.match(/^%%Page: /gm).length}\n`);
  expect(await sourceOf(everyNode)).toBe(await sourceOf(everyNode));
});

testWith(['ps2pdf', 'pdftotext', 'qpdf'], 'it has the words, outline and links of the PDF', async () => {
  const paths = [distilled(await sourceOf(everyNode)), await pdfOf(everyNode)];
  const flat = (items) => items.flatMap((item) => [item.title, item.destpageposfrom1, ...flat(item.kids)]);
  const [ours, theirs] = paths.map((path) => {
    const json = JSON.parse(run('qpdf', ['--json=2', path]).stdout);
    const links = Object.values(json.qpdf[1]).filter(({ value }) => value?.['/Subtype'] === '/Link');
    return {
      words: wordsIn(path),
      outline: flat(json.outlines),
      labels: json.pagelabels.map(({ index, label }) => [index, label['/S']]),
      links: links
        .map(({ value }) => (value['/A']?.['/URI'] ?? value['/Dest']).replace(/^(u:|\/)/, ''))
        .sort(),
    };
  });
  expect(theirs.links.length).toBeGreaterThan(5);
  expect(ours).toEqual(theirs);
});

testWith(['ps2pdf', 'pdftotext'], 'pages can be printed in any order', async () => {
  const source = await sourceOf(everyNode);
  const [opening, ...pages] = source.replace('%%Trailer\n%%EOF\n', '').split(/^(?=%%Page: )/m);
  const reversed = distilled(opening + pages.toReversed().join(''));
  expect(wordsIn(reversed).sort()).toEqual(wordsIn(distilled(source)).sort());
});

testWith(['ps2pdf', 'pdftotext'], 'any words come back, in every script, and none is run', async () => {
  const range = (first, count) =>
    Array.from({ length: count }, (_, index) => String.fromCodePoint(first + index));
  const letters = [...range(0x21, 94), ...range(0xc0, 180), ...range(0x3b1, 25), ...range(0x410, 64)];
  const unit = fc.constantFrom(...letters, ...'\u03a9\u2126≤∀𝔽漢字', ')quit(', '%%EOF', '\\051');
  const line = fc.array(fc.string({ unit, minLength: 1, maxLength: 8 }), { minLength: 1, maxLength: 30 });
  const samples = fc.sample(line, { seed: 1, numRuns: 80 });
  const hostile = ') quit (\n%%EOF';
  const blocks = samples.flatMap((words) => [
    paragraph(link(`https://example.org/${hostile}`, words.join(' '))),
    code(words.join(' ')),
  ]);
  const document = documentOf([section('chapter', 'c', hostile, blocks)], {
    metadata: { title: hostile, author: hostile },
  });
  expect(wordsIn(distilled(await sourceOf(document)))).toEqual([
    ...hostile.split(/\s/),
    ...samples.flatMap((words) => [...words, ...words]),
  ]);
});

testWith(['ps2pdf', 'pdftoppm', 'convert'], 'pictures look as they do in the PDF', async () => {
  const drawn = (...args) =>
    run(
      'convert',
      [
        '-size',
        '40x40',
        'gradient:white-gray',
        '-fill',
        'tan',
        '-draw',
        'rectangle 0,0 15,15',
        '-blur',
        '0x4',
        ...args,
      ],
      { encoding: 'buffer' },
    ).stdout;
  const pictures = [
    ['image/png', drawn('-interlace', 'PNG', 'png48:-')],
    ['image/png', drawn('-alpha', 'set', '-channel', 'A', '-evaluate', 'set', '40%', 'png32:-')],
    ['image/jpeg', drawn('jpg:-')],
    ['image/jpeg', drawn('-colorspace', 'Gray', '-interlace', 'JPEG', 'jpg:-')],
  ];
  const assets = Object.fromEntries(
    pictures.map(([mediaType, bytes], url) => [url, { mediaType, bytes, width: 120, height: 120 }]),
  );
  const document = documentOf(
    Object.keys(assets).map((url) => paragraph({ type: 'image', url })),
    { assets },
  );
  const pdf = await pdfOf(document);
  expect(largestDifference(await pdfOf(documentOf([])), pdf)).toBeGreaterThan(100);
  expect(largestDifference(distilled(await sourceOf(document)), pdf)).toBeLessThan(30);
});

const SERIF = readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf');

testWith(['ps2pdf', 'pdftotext'], "a user's font is embedded in both formats", async () => {
  const context = { fonts: [{ file: 'serif.ttf', bytes: SERIF }] };
  const document = documentOf([paragraph('a \u{1d15}')]);
  for (const path of [distilled(await sourceOf(document, context)), await pdfOf(document, context)]) {
    expect(run('pdffonts', [path]).stdout).toContain('+DejaVuSerif');
    expect(wordsIn(path)).toEqual(['a', '\u{1d15}']);
  }
});

test.each([
  ['not a TrueType or OpenType file', Buffer.from('wOF2')],
  ['damaged', SERIF.subarray(0, 2000)],
])('a font that is %s is refused by name', async (cause, bytes) => {
  await expect(sourceOf(documentOf([]), { fonts: [{ file: 'x.ttf', bytes }] })).rejects.toMatchObject({
    diagnostic: { file: 'x.ttf', code: 'bad-font', message: expect.stringContaining(cause) },
  });
});
