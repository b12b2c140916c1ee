import { readFileSync } from 'node:fs';
import {
  admonition,
  code,
  defaultTheme,
  definitionList,
  headingRow,
  inlineCode,
  list,
  PAPER,
  paragraph,
  part,
  reference,
  section,
  table,
  tableRow,
  text,
  UserError,
} from '@george/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { everyNode } from '../../../../test/support/every-node.ts';
import { FontLibrary } from '../fonts/library.ts';
import { layOut } from './index.ts';

const NO_RUNNING_TEXT = { left: '', center: '', right: '' };
const bare = { ...defaultTheme, header: NO_RUNNING_TEXT, footer: NO_RUNNING_TEXT };
const { margins } = defaultTheme.page;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const said = (words) => [paragraph(words)];
const prose = (word, count) => times(count, () => word).join(' ');
const mark = (term) => ({ type: 'indexTerm', term });
const documentOf = (children, metadata = {}) => ({
  type: 'root',
  metadata: { title: 'T', ...metadata },
  children,
});

function lay(content, theme = bare, fonts = new FontLibrary()) {
  const diagnostics = [];
  const options = { theme, fonts, report: (found) => diagnostics.push(found), pictureFault: () => undefined };
  return {
    ...layOut(Array.isArray(content) ? documentOf(content) : content, options, (page) => page),
    diagnostics,
  };
}

const textsOf = (page) => page.items.filter(({ kind }) => kind === 'text');
const wordsOf = (page) => textsOf(page).map((item) => item.text.trim());
const pageWith = (book, word) =>
  book.pages.findLast((page) => wordsOf(page).some((line) => line.includes(word)));

function rightEdge({ x, text: value, font, size }) {
  const codePoints = [...value].map((character) => character.codePointAt(0));
  const advance = (sum, each, index) =>
    sum + font.glyph(each).advance + font.kern(codePoints[index - 1] ?? 0, each);
  return x + (codePoints.reduce(advance, 0) * size) / 1000;
}

function outsideMargins({ pages, width, height }) {
  return pages
    .flatMap(textsOf)
    .filter(
      (item) =>
        item.x < margins.left - 0.1 ||
        rightEdge(item) > width - margins.right + 0.1 ||
        item.y < margins.top ||
        item.y > height - margins.bottom,
    )
    .map((item) => item.text);
}

const entries = times(60, (index) =>
  section('entry', `e${index}`, `entry${index}.`, [
    paragraph(prose(`w${index}w`, 20 + ((index * 37) % 150))),
    paragraph(`mark${index}.`, mark(`term${index}`)),
  ]),
);
const summary = table(
  entries.map(({ anchor }, index) =>
    tableRow([[paragraph(reference(anchor, `row${index}`))], said('Brief')]),
  ),
  'summary',
);
const manual = (...first) =>
  documentOf(
    [
      { type: 'contents', title: 'Contents', depth: 2 },
      ...first,
      section('chapter', 'all', 'All', [summary, ...entries]),
      section('chapter', 'index', 'Index', [{ type: 'index' }]),
    ],
    { titlePage: true },
  );

test('contents and summaries give the page of each heading', () => {
  const book = lay(manual());
  const words = book.pages.flatMap(wordsOf);
  for (const index of entries.keys()) {
    const { label } = pageWith(book, `entry${index}.`);
    expect(words[words.indexOf(`entry${index}.`) + 1]).toBe(label);
    expect(words[words.indexOf(`row${index}`) + 2]).toBe(label);
  }
  expect(book.pages.slice(0, 5).map(({ label }) => label)).toEqual(['i', 'ii', 'iii', '1', '2']);
});

test('a page is drawn when it is complete, and only those that look ahead wait', () => {
  const labels = [];
  const options = { theme: bare, fonts: new FontLibrary(), report: () => {}, pictureFault: () => undefined };
  layOut(manual(), options, ({ label }) => labels.push(label));
  expect(labels.slice(0, 3)).toEqual(['i', '1', '2']);
  expect(labels.slice(-2)).toEqual(['ii', 'iii']);
});

test('neither a line that leads in nor the last line of an entry is left by itself', () => {
  for (let lines = 30; lines < 42; lines++) {
    const filler = times(lines, () => paragraph('filler'));
    const led = lay([...filler, paragraph('Like this:'), code('one\ntwo\nthree')]);
    expect(pageWith(led, 'Like this:')).toBe(pageWith(led, 'one'));
    const parameters = part(
      'parameters',
      'Parameters',
      times(12, (index) => paragraph(`p${index}.`)),
    );
    const ended = lay([...filler.slice(10), section('entry', 'e', 'e', [parameters])]);
    expect(pageWith(ended, 'p11.')).toBe(pageWith(ended, 'p10.'));
  }
});

test.each([
  ['after', []],
  ['before', [section('chapter', 'early', 'Early', [{ type: 'index' }])]],
])('an index that stands %s its marks gives the pages of the marks, in two columns', (_, first) => {
  const book = lay(manual(...first));
  const words = book.pages.flatMap(wordsOf);
  const pages = entries.map((_, index) => pageWith(book, `mark${index}.`).label);
  expect(entries.map((_, index) => words[words.indexOf(`term${index}`) + 2])).toEqual(pages);
  expect(entries.map((_, index) => pageWith(book, `entry${index}.`).label)).not.toEqual(pages);
  const terms = textsOf(book.pages.at(-1)).filter((item) => item.text.startsWith('term'));
  const left = terms.filter(({ x }) => x === margins.left);
  expect(Math.abs(left.length - terms.length / 2)).toBeLessThanOrEqual(2);
});

test('no heading ends a page, no line of a paragraph stands alone, and pages are full', () => {
  const { pages, height } = lay([section('chapter', 'all', 'All', entries)]);
  const lineCounts = (lines) =>
    entries.map((_, index) => lines.filter((line) => line.startsWith(`w${index}w`)).length);
  const totals = lineCounts(pages.flatMap(wordsOf));
  expect(pages.length).toBeGreaterThan(5);
  for (const page of pages.slice(0, -1)) {
    expect(wordsOf(page).at(-1)).not.toMatch(/^entry/);
    expect(lineCounts(wordsOf(page)).filter((count, index) => count === 1 && totals[index] > 1)).toEqual([]);
    expect(textsOf(page).at(-1).y).toBeGreaterThan(height - margins.bottom - 90);
  }
});

test('a signature stays whole, on the page of its heading', () => {
  const declared = times(40, (index) =>
    section('entry', `e${index}`, `entry${index}`, [
      paragraph('Brief'),
      { type: 'signature', children: [text(`f(\n${'  int a,\n'.repeat(index % 7)}  int z);`)] },
      paragraph(prose('more', 60)),
    ]),
  );
  for (const words of lay([section('chapter', 'all', 'All', declared)]).pages.map(wordsOf)) {
    const count = (start) => words.filter((word) => word.startsWith(start)).length;
    expect(count('int z')).toBe(count('entry'));
  }
});

test('a table repeats its heading on each page, even through a row that is taller than a page', () => {
  const rows = times(70, (index) =>
    tableRow([said(`key${index}`), said(prose('cell', index === 30 ? 3000 : 3))]),
  );
  const book = lay([table([headingRow(['Key', 'Value']), ...rows])]);
  expect(book.pages.length).toBeGreaterThan(3);
  for (const page of book.pages) expect(wordsOf(page).slice(0, 2)).toEqual(['Key', 'Value']);
  expect(book.pages.flatMap(wordsOf).join(' ').match(/cell/g)).toHaveLength(3000 + 69 * 3);
  expect(outsideMargins(book)).toEqual([]);
});

test('cells that run over pages, one inside another, keep their lines in order and fill each page', () => {
  const lines = (letter, count) => times(count, (index) => `${letter}${index}`);
  const inner = table([tableRow([said('inner'), [code(lines('b', 400).join('\n'))]])]);
  const book = lay([table([tableRow([lines('a', 100).map((line) => paragraph(line)), [inner]])])]);
  const shown = (letter) => book.pages.flatMap(wordsOf).filter((word) => word.startsWith(letter));
  expect(shown('a')).toEqual(lines('a', 100));
  expect(shown('b')).toEqual(lines('b', 400));
  expect(outsideMargins(book)).toEqual([]);
  for (const page of book.pages.slice(0, -1))
    expect(textsOf(page).at(-1).y).toBeGreaterThan(book.height - margins.bottom - 50);
});

test('a rare long name overhangs its column, and leaves the descriptions their room', () => {
  const row = (name) => tableRow([[paragraph(inlineCode(name))], said(prose('about', 14))]);
  const long = 'a_name_that_is_much_longer_than_all_of_the_other_names';
  const [page] = lay([table([row('first'), row(long), row('last')], 'fields')]).pages;
  const [, beside, name, below] = textsOf(page);
  expect(wordsOf(page)).toHaveLength(6);
  expect(name.text).toBe(long);
  expect(below.x).toBe(beside.x);
  expect(below.y).toBeGreaterThan(name.y);
});

test('the index runs a lone subentry in, and repeats a term whose subentries go on in the next column', () => {
  const marks = [
    { ...mark('head'), subterm: 'ring' },
    ...times(20, (index) => ({ ...mark('size'), subterm: `s${index}` })),
  ];
  const { pages } = lay([section('chapter', 'c', 'C', [paragraph('Text', ...marks), { type: 'index' }])]);
  expect(wordsOf(pages[0]).join(' ')).toContain('head (ring) , 1');
  expect(wordsOf(pages[0]).filter((word) => word.startsWith('size'))).toEqual(['size', 'size …']);
});

test('a note and the code in it keep their backgrounds on every page', () => {
  const book = lay([admonition('note', 'Note', [code(times(150, (index) => `line${index};`).join('\n'))])]);
  const { admonitions, shade } = defaultTheme.colours;
  expect(book.pages).toHaveLength(3);
  for (const page of book.pages) {
    const grounds = page.items.filter(({ fill }) => fill === shade || fill === admonitions.note.fill);
    expect(grounds).toHaveLength(2);
    for (const { y, height } of grounds) expect(y + height).toBeGreaterThan(textsOf(page).at(-1).y);
  }
});

test.each(Object.keys(PAPER))(
  'a name of 120 characters stays inside the margins everywhere on %s',
  (paper) => {
    const name = 'a_VeryLong::Name_WWW'.repeat(6);
    const shown = [paragraph(reference('e', inlineCode(name)))];
    const entry = {
      ...section('entry', 'e', name, [
        paragraph(name, mark(name)),
        { type: 'signature', children: [text(`void ${name}(int ${name});`)] },
        part('parameters', 'Parameters', [table([tableRow([shown, shown])], 'fields')]),
        part('other', name, [definitionList([[[name], [list([shown])]]])]),
        admonition('note', name, [table([tableRow([shown, shown, shown])], 'summary')]),
      ]),
      kind: 'function',
    };
    const children = [
      { type: 'contents', title: 'Contents', depth: 2 },
      section('chapter', 'c', name, [entry]),
      section('chapter', 'index', 'Index', [{ type: 'index' }]),
    ];
    const document = documentOf(children, { title: name, titlePage: true });
    const page = { ...PAPER[paper], margins };
    expect(outsideMargins(lay(document, { ...bare, page }))).toEqual([]);
    const [left, right] = textsOf(lay(document, { ...defaultTheme, page }).pages[2]);
    expect(rightEdge(left)).toBeLessThan(right.x);
  },
);

test('any nesting of blocks keeps every word, inside the margins', () => {
  const words = fc.integer({ min: 1, max: 300 }).map((count) => prose('x', count));
  const { block } = fc.letrec((tie) => {
    const blocks = fc.array(tie('block'), { maxLength: 3 });
    const row = fc.tuple(blocks, blocks).map((cells) => tableRow(cells));
    return {
      block: fc.oneof(
        { maxDepth: 3 },
        words.map((value) => paragraph(value)),
        words.map((value) => code(value.replaceAll('x x x x', 'x x\nx x'))),
        fc.array(blocks, { maxLength: 3 }).map((items) => list(items)),
        blocks.map((children) => admonition('note', 'Note', children)),
        blocks.map((children) => definitionList([[['term'], children]])),
        fc.array(row, { maxLength: 3 }).map((rows) => table([headingRow(['A', 'B']), ...rows])),
      ),
    };
  });
  const count = (value) => value.match(/(?<![e])x/g)?.length ?? 0;
  fc.assert(
    fc.property(fc.array(block, { maxLength: 4 }), (blocks) => {
      const book = lay(blocks);
      expect(count(book.pages.flatMap(wordsOf).join(' '))).toBe(count(JSON.stringify(blocks)));
      expect(outsideMargins(book)).toEqual([]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a diagram shrinks to the page, and gives way to its outline when it could not be read', () => {
  const diagram = (width) => ({
    type: 'diagram',
    title: 'Bases',
    width,
    height: 20,
    fontSize: 8,
    arrows: [],
    boxes: [{ x: width - 80, y: 0, width: 80, height: 20, label: 'drawn' }],
    outline: list([said('listed')]),
  });
  const book = lay([diagram(800), diagram(8000)]);
  expect(wordsOf(book.pages[0])).toEqual(['drawn', '•', 'listed']);
  expect(outsideMargins(book)).toEqual([]);
});

test('a missing glyph is reported once, with its place, unless a further font has it', () => {
  const serif = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf';
  const chapter = {
    ...section('chapter', 'c', 'C', [table([tableRow([said('漢 漢')])])]),
    origin: { file: 'a.h', line: 7 },
  };
  expect(lay([chapter]).diagnostics).toEqual([
    {
      file: 'a.h',
      line: 7,
      level: 'warning',
      code: 'missing-glyph',
      message: expect.stringContaining('U+6F22'),
    },
  ]);
  const rare = said('\u{1d15}');
  expect(lay(rare).diagnostics).toHaveLength(1);
  expect(lay(rare, bare, new FontLibrary([{ file: serif, bytes: readFileSync(serif) }])).diagnostics).toEqual(
    [],
  );
});

test('running heads name the chapter, and the title page has none', () => {
  const { pages } = lay(everyNode, defaultTheme);
  expect(wordsOf(pages[0]).at(-1)).toBe(everyNode.metadata.notice);
  expect(pages.slice(1).map((page) => wordsOf(page)[1])).toEqual([
    'Contents',
    'Guide',
    'ring.h',
    'ring.h',
    'Index',
  ]);
  expect(pages.slice(1).map((page) => wordsOf(page).at(-1))).toEqual(['ii', '1', '2', '3', '4']);
});

/** Every copy of a theme that differs from it in one field. */
function variants(value, path = []) {
  const others = { generic: 'serif', tables: 'grid', codeBlocks: 'boxed', cover: 'centered' };
  if (typeof value === 'number') return [[path.join('.'), value * 1.1]];
  if (typeof value === 'boolean') return [[path.join('.'), !value]];
  if (typeof value === 'string') return [[path.join('.'), others[path.at(-1)] ?? '#123456']];
  return Object.entries(value).flatMap(([key, inner]) =>
    variants(inner, [...path, key]).map(([name, changed]) => [name, { ...value, [key]: changed }]),
  );
}

test('every field of the theme shows, but for the names of font families', () => {
  const look = (theme) =>
    JSON.stringify(lay(everyNode, theme).pages, (key, value) =>
      key === 'font' ? value.file.postscriptName : value,
    );
  const usual = look(defaultTheme);
  const ignored = variants(defaultTheme).filter(([, theme]) => look(theme) === usual);
  expect(ignored.map(([name]) => name)).toEqual([
    'fonts.body.family',
    'fonts.heading.family',
    'fonts.code.family',
  ]);
});

test('an empty document has one page', () => {
  expect(lay([]).pages).toHaveLength(1);
});

test('margins that leave no room are refused', () => {
  const page = { ...PAPER.a4, margins: { ...margins, left: 500 } };
  expect(() => lay([], { ...bare, page })).toThrow(UserError);
});

const named = (name, role) => table([tableRow([[paragraph(inlineCode(name))], said(`about-${name}`)])], role);
const itemOf = (book, words) => book.pages.flatMap(textsOf).find((item) => item.text === words);

test('the summaries of a chapter share their columns, under labels quieter than a division', () => {
  const summaries = ['a', 'a_considerably_longer_name'].map((name) =>
    part('summary', `Of ${name}`, [named(name, 'summary')]),
  );
  const book = lay([
    section('chapter', 'c', 'C', [...summaries, section('division', 'd', 'Functions', said('x'))]),
  ]);
  expect(itemOf(book, 'about-a').x).toBe(itemOf(book, 'about-a_considerably_longer_name').x);
  expect(itemOf(book, 'Of a').size).toBeLessThan(itemOf(book, 'Functions').size * 0.8);
});

test('the parameters of a short entry are on the page of its signature', () => {
  const entries = times(60, (index) =>
    section('entry', `e${index}`, 'entry', [
      { type: 'signature', children: [text(`signature${index}.`)] },
      paragraph(prose('word', 10 + ((index * 7) % 50))),
      part('parameters', 'Parameters', [named(`p${index}.`, 'fields')]),
    ]),
  );
  const book = lay(entries);
  const labels = (word) => times(60, (index) => pageWith(book, `${word}${index}.`).label);
  expect(labels('about-p')).toEqual(labels('signature'));
});

test('the space in a list of code names is wider than one in prose', () => {
  const gap = (make) => {
    const items = textsOf(lay([paragraph(make('a'), ', ', inlineCode('b'))]).pages[0]);
    return items.at(-1).x - rightEdge(items[0]);
  };
  expect(gap(inlineCode)).toBeGreaterThan(gap((value) => ({ type: 'strong', children: [text(value)] })) + 2);
});

test.each([
  ['1.2', 'Release 1.2'],
  ['Spring edition', 'Spring edition'],
])('the cover shows the release %s as %s', (release, shown) => {
  expect(wordsOf(lay(documentOf([], { titlePage: true, release })).pages[0])).toEqual(['T', shown]);
});

test('only a long index is divided by letters', () => {
  const indexOf = (count) => {
    const marks = times(count, (index) => mark(`${index % 2 ? 'a' : 'b'}${index}`));
    return wordsOf(
      lay([section('chapter', 'c', 'C', [paragraph('x', ...marks), { type: 'index' }])]).pages[0],
    );
  };
  expect(indexOf(6)).not.toContain('A');
  expect(indexOf(40)).toContain('A');
});
