import { posix } from 'node:path';
import { code, defaultTheme, link, paragraph, reference, section, text, token } from '@george/model';
import { HtmlValidate } from 'html-validate';
import { describe, expect, test } from 'vitest';
import { everyNode } from '../../../test/support/every-node.ts';
import { emitAll } from '../../../test/support/tools.ts';
import { emitHtml } from './index.ts';

const manual = (...children) => ({ type: 'root', metadata: { title: 'Lib' }, children });
const siteOf = async (document, context) => (await emitAll(emitHtml, document, context)).files;
const pagesOf = (files) => Object.entries(files).filter(([path]) => path.endsWith('.html'));

const listings = [
  {
    file: 'ring.h',
    lines: [
      [token('comment', '/* <b> */')],
      [text('  int '), reference('function-ring_open', 'ring_open')],
      [],
    ],
  },
];

/** `count` chapters with one entry each, in the folders that `folderOf` gives. */
function large(count, folderOf) {
  const chapters = Array.from({ length: count }, (_, at) => {
    const name = `${'abcЖ_'[at % 5]}${at}`;
    const terms = [0, 1, 2, 3].map((n) => ({ type: 'indexTerm', term: `${name}_${n}` }));
    const entry = section('entry', `e${at}`, name, [paragraph('Text.', ...terms)]);
    return { ...section('chapter', `c${at}`, `Chapter ${at}`, [entry]), folder: folderOf(at) };
  });
  return manual(...chapters, section('chapter', 'index', 'Index', [{ type: 'index' }]));
}

function linksOf(path, page) {
  return [...page.matchAll(/ (?:href|src)="(?!https?:)([^"#]*)#?([^"]*)"/g)].map(([, file, id]) => ({
    file: file ? posix.join(posix.dirname(path), decodeURI(file)) : path,
    id: decodeURI(id),
  }));
}

function deadLinks(files) {
  return pagesOf(files)
    .flatMap(([path, page]) => linksOf(path, page))
    .filter(({ file, id }) => !files[file] || (id && !files[file].includes(` id="${id}"`)));
}

function unreachable(files) {
  const reached = new Set(['html/index.html']);
  for (const path of reached) {
    for (const { file } of linksOf(path, files[path])) if (file.endsWith('.html')) reached.add(file);
  }
  return pagesOf(files).flatMap(([path]) => (reached.has(path) ? [] : [path]));
}

async function faults(pages) {
  const validator = new HtmlValidate({ extends: ['html-validate:standard', 'html-validate:a11y'] });
  const reports = await Promise.all(pages.map(([path, page]) => validator.validateString(page, path)));
  return reports.flatMap(({ results }) =>
    results.flatMap(({ filePath, messages }) => messages.map(({ message }) => `${filePath}: ${message}`)),
  );
}

describe('a site with every node', () => {
  test('is valid, and its links reach every page and nothing that is missing', async () => {
    const files = await siteOf({ ...everyNode, listings });
    expect(await faults(pagesOf(files))).toEqual([]);
    expect(deadLinks(files)).toEqual([]);
    expect(unreachable(files)).toEqual([]);
  });

  test('has each paragraph once, on a line of its own', async () => {
    const lines = pagesOf(await siteOf(everyNode)).flatMap(([, page]) => page.split('\n'));
    for (const words of ['Ring buffers.', 'A new handle.', 'The end of the guide.']) {
      expect(lines.filter((line) => line.includes(words))).toEqual([`<p>${words}</p>`]);
    }
  });

  test('holds its pictures, and only links to those that are elsewhere', async () => {
    const files = await siteOf(everyNode);
    expect(files['html/images/gradient.png']).toBe(everyNode.assets['gradient.png'].bytes);
    expect(files['html/page-guide.html']).toContain(
      '<a href="https://example.org/far.png">A remote picture</a>',
    );
    expect(files['html/page-guide.html']).not.toContain('javascript:');
  });

  test('links entries and listings both ways', async () => {
    const files = await siteOf({ ...everyNode, listings });
    expect(files['html/file-ring.h.html']).toContain('href="source/ring.h.html#function-ring_open"');
    const line = files['html/source/ring.h.html'].split('\n').find((own) => own.includes('id="L2"'));
    expect(line).toContain('id="function-ring_open"');
    expect(line).toContain('  int <a href="../file-ring.h.html#function-ring_open">');
  });
});

test('text never becomes markup, and characters that HTML forbids are shown', async () => {
  const hostile = '</title><script>"&amp;\0\ud800';
  const body = [paragraph(hostile, '\n', link('https://a.org', reference('c', 'in'))), code(hostile)];
  const document = manual({ ...section('chapter', 'c', hostile, body), kind: hostile, folder: [hostile] });
  const files = await siteOf({ ...document, metadata: { title: hostile } });
  expect(files['html/c.html']).toContain(
    '<p>&lt;/title>&lt;script>"&amp;amp;␀\ufffd <a href="https://a.org">in</a></p>',
  );
  expect(await faults(pagesOf(files))).toEqual([]);
  expect(deadLinks(files)).toEqual([]);
});

test('a page stays the same when other chapters come and its source lines move', async () => {
  const chapter = (line) => ({ ...section('chapter', 'c', 'C', []), origin: { file: 'ring.h', line } });
  const theme = defaultTheme;
  const before = await siteOf({ ...manual(chapter(1)), listings }, { theme });
  const after = await siteOf({ ...manual(...large(3, () => []).children, chapter(2)), listings }, { theme });
  expect(after['html/c.html']).toBe(before['html/c.html']);
});

describe('a large site', () => {
  test.each([
    ['one folder', () => []],
    ['many folders', (at) => ['top', `f${at % 7}`]],
  ])('in %s has a short front page and an index page for each letter', async (_, folderOf) => {
    const files = await siteOf(large(200, folderOf));
    expect(files['html/index.html'].length).toBeLessThan(2500);
    expect(files['html/general-index.html']).not.toContain('a0_1');
    expect(files['html/index-a.html']).toContain('<a href="c0.html#e0">a0_1</a>');
    expect(await faults(pagesOf(files).filter(([path]) => !/\/c\d/.test(path)))).toEqual([]);
    expect(deadLinks(files)).toEqual([]);
    expect(unreachable(files)).toEqual([]);
  });
});
