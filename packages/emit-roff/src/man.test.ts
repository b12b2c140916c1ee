import { join } from 'node:path';
import {
  admonition,
  code,
  defaultTheme,
  definitionList,
  headingRow,
  inlineCode,
  link,
  list,
  paragraph,
  part,
  reference,
  section,
  table,
  tableRow,
  text,
} from '@george/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { everyNode } from '../../../test/support/every-node.ts';
import { emitAll, run, scratch, testWith } from '../../../test/support/tools.ts';
import { emitMan, emitManPage } from './index.ts';

const manual = (...children) => ({ type: 'root', metadata: { title: 'Lib', date: '2024-03-05' }, children });
const signature = (value) => ({ type: 'signature', children: [text(value)] });
const said = (words) => [paragraph(words)];
const topic = (name, children, more = {}) => ({
  ...section('entry', `f-${name.replace(/\W/g, '_')}`, name, children),
  summary: 'Does it.',
  topic: { name, manSection: '3' },
  ...more,
});
const chapter = (children) => section('chapter', 'c', 'Chapter', children);

async function pagesOf(document, emitter = emitMan, context = {}) {
  const { files } = await emitAll(emitter, document, context);
  return Object.fromEntries(Object.entries(files).map(([path, page]) => [path.split('/').at(-1), page]));
}

const pageWith = async (blocks, context) =>
  (await pagesOf(manual(topic('f', blocks)), emitMan, context))['f.3'];
const headings = (page) => [...page.matchAll(/^\.SH "?([^"\n]+)/gm)].map((match) => match[1]);
const fold = (value) => value.replace(/\s+/g, ' ').trim();
const byMandoc = (input) =>
  run('mandoc', ['-Tutf8', '-Owidth=1000'], { input }).stdout.replace(/.[\b]/gu, '');
const byGroff = (input) => run('groff', ['-t', '-man', '-ww', '-Tutf8', '-P-cbou'], { input });

function expectNoWarning(input) {
  const lint = run('mandoc', ['-Tlint', '-Wwarning'], { input });
  expect(lint.stdout + lint.stderr).toBe('');
  expect(byGroff(input).stderr).toBe('');
}

describe('the set of pages', () => {
  test('has each topic and each chapter of prose, but not the index', async () => {
    const { files } = await emitAll(emitMan, everyNode);
    expect(Object.keys(files)).toEqual(
      ['Guide', 'ring.h', 'ring', 'ring_open'].map((name) => `man/man3/${name}.3`),
    );
  });

  test('leaves to a header only what has no page of its own', async () => {
    const pages = await pagesOf(
      manual(
        topic('a.h', [
          section('division', 'm', 'Macros', [section('entry', 'M', 'MAX', said('The most.'))]),
          section('division', 'f', 'Functions', [topic('f', said('About f.'))]),
        ]),
      ),
    );
    expect(headings(pages['a.h.3'])).toEqual(['NAME', 'MACROS']);
    expect(pages['a.h.3']).toContain('.SS MAX\nThe most.');
    expect(pages['a.h.3']).not.toContain('About f.');
    expect(pages['f.3']).toContain('.SH "SEE ALSO"\n\\fBa.h\\fR(3)');
  });

  test('lists in a summary only what is on other pages', async () => {
    const most = { ...section('entry', 'M', 'MAX', said('The most.')), summary: 'The most.' };
    const group = (title, anchor, brief) => [
      { type: 'heading', depth: 2, children: [text(title)] },
      table([tableRow([[paragraph(reference(anchor, 'f'), inlineCode('(int)'))], said(brief)])], 'summary'),
    ];
    const summary = part('summary', 'Summary', [
      ...group('Calls', 'f-f', 'Does it.'),
      ...group('Limits', 'M', 'The most.'),
    ]);
    const page = (await pagesOf(manual(topic('a.h', [summary, most, topic('f', [])]))))['a.h.3'];
    expect(page).toContain('.SS Calls\n.TP 7\nf\\fB(int)');
    expect(page.match(/The most|Limits/g)).toEqual(['The most']);
  });

  test('puts overloads on one page, each with its own text', async () => {
    const overloads = ['int', 'char'].map((type) =>
      topic('f', [signature(`f(${type});`), paragraph(`Takes ${type}.`)], { anchor: type }),
    );
    const pages = await pagesOf(manual(chapter(overloads)));
    expect(Object.keys(pages)).toEqual(['f.3']);
    expect(pages['f.3']).toMatch(/DESCRIPTION.*f\(int\).*Takes int.*f\(char\).*Takes char/s);
  });

  test('keeps text that stands before the first chapter', async () => {
    expect((await pagesOf(manual(paragraph('Foreword.'))))['Lib.3']).toContain('Foreword.');
  });

  test('has safe, readable and distinct file names', async () => {
    const names = [
      'a::B::operator==',
      'a::B::operator+=',
      'a::B::operator()',
      'a::B::~B',
      '../x',
      'it',
      'IT',
    ];
    const pages = await pagesOf(manual(chapter(names.map((name) => topic(name, [])))));
    expect(Object.keys(pages)).toEqual([
      'a_B_operator_eq.3',
      'a_B_operator_plus_assign.3',
      'a_B_operator_call.3',
      'a_B_~B.3',
      '_._x.3',
      'it.3',
      expect.stringMatching(/^IT-\w+\.3$/),
    ]);
  });
});

describe('a page', () => {
  test('has the usual headings', async () => {
    const page = (await pagesOf(everyNode))['ring_open.3'];
    expect(headings(page).join()).toBe('NAME,SYNOPSIS,DESCRIPTION,PARAMETERS,RETURN VALUE,SEE ALSO');
    expect(page).toContain('\\fBring\\fR(3), \\fBls\\fR(1)');
  });

  test('repeats the brief only when it is all there is, or NAME has less of it', async () => {
    const count = async (blocks) => (await pageWith(blocks)).match(/Does it/g).length;
    expect(await count([paragraph('Does it.'), paragraph('More.')])).toBe(1);
    expect(await count([paragraph('Does it.')])).toBe(2);
    expect(await count([paragraph('Does it. And well.'), paragraph('More.')])).toBe(2);
  });

  test('names other pages, and leaves signatures as they were written', async () => {
    const blocks = [
      { type: 'signature', children: [reference('f-a__g', 'g'), text('\tx;')] },
      paragraph(
        reference('f-a__g', inlineCode('g()')),
        ' or ',
        reference('f-a__g', 'the other'),
        ' with ',
        reference('f-a__g', 'G_ALL'),
        '.',
      ),
    ];
    const page = (await pagesOf(manual(topic('f', blocks), topic('a::g', []))))['f.3'];
    expect(page).toContain('\\fBg       x;\\fR');
    expect(page).toContain('\\fBa::g\\fR(3) or the other (see \\fBa::g\\fR(3)) with G_ALL.');
  });

  test('says where a picture could not be shown', async () => {
    const picture = paragraph({ type: 'image', url: 'gradient.png', alt: 'Hues' });
    const entry = topic('f', [table([tableRow([[picture]])])], { origin: { file: 'a.h', line: 7 } });
    const { diagnostics } = await emitAll(emitMan, { ...manual(entry), assets: everyNode.assets });
    expect(diagnostics).toMatchObject([{ code: 'picture-not-shown', file: 'a.h', line: 7 }]);
  });
});

describe('a document as one page', () => {
  test('holds the text of every topic', async () => {
    const pages = await pagesOf(everyNode, emitManPage);
    expect(Object.keys(pages)).toEqual(['Ring_Library.3']);
    expect(pages['Ring_Library.3']).toMatch(/The end of the guide.*Next slot to read.*A new handle/s);
  });

  test('gets nothing generated when it has its own NAME', async () => {
    const parts = [
      part('name', 'NOM', said('ls - liste')),
      part('seeAlso', 'Voir aussi', said('cp')),
      part('synopsis', 'USAGE', said('ls')),
    ];
    const document = manual(topic('ls', parts, { topic: { name: 'ls', manSection: '1', preamble: ['x'] } }));
    const { files } = await emitAll(emitManPage, document);
    expect(files['man/man1/ls.1'].split('.ad l\n')[1]).toBe(
      '.SH NOM\nls \\- liste\n.SH "Voir aussi"\ncp\n.SH USAGE\nls\n',
    );
  });

  test('lines up tabs in code that changes font', async () => {
    const highlighted = [{ type: 'token', kind: 'name', value: 'ls' }, text('\t# all\n'), text('x\t# one')];
    const lines = [
      { type: 'signature', children: highlighted },
      { ...code('ls\t# all\nx\t# one'), highlighted },
    ];
    const page = (await pagesOf(manual(topic('ls', [part('name', 'NAME', lines)])), emitManPage))['ls.3'];
    expect(page.replace(/\\f./g, '').split('ls      # all\nx       # one\n')).toHaveLength(3);
  });
});

describe('formatters', () => {
  const readers = ['mandoc', 'groff'];

  testWith(readers, 'find no fault with any node', async () => {
    for (const emitter of [emitMan, emitManPage]) {
      Object.values(await pagesOf(everyNode, emitter)).forEach(expectNoWarning);
    }
  });

  testWith(readers, 'find no fault with long words, deep nesting or empty blocks', async () => {
    const long = 'very_long'.repeat(14);
    let deep = said(long);
    for (let depth = 0; depth < 30; depth++) deep = [list([[paragraph('in'), ...deep]], depth % 2 === 0)];
    const empty = [
      paragraph(),
      code(''),
      list([[]]),
      definitionList([[[], []]]),
      admonition('note', 'Note', []),
      table([]),
      table([tableRow([[], []])]),
      { type: 'heading', depth: 1, children: [] },
      part('x', 'X', []),
    ];
    const blocks = [paragraph('x'.repeat(200), ' ', link(`https://a.org/${long}`, 'a')), ...deep, ...empty];
    Object.values(await pagesOf(manual(topic(long, blocks)))).forEach(expectNoWarning);
  });

  testWith(readers, 'show every cell of tables of any shape', async () => {
    for (const [columns, tables] of [1, 2, 4, 6, 20].map((n) => [n, n === 4 ? 'grid' : 'rules'])) {
      const row = (cell) => tableRow(Array.from({ length: columns }, (_, at) => cell(at)));
      const page = await pageWith(
        [
          table([
            headingRow(Array.from({ length: columns }, (_, at) => `H${at}.`)),
            row((at) => said(`${'some words '.repeat(at * 3)}${'w'.repeat(40)} C${at}.`)),
            row((at) => said(['_', '=', 'T{', 'T}', '.5'][at % 5])),
          ]),
          table([headingRow(['Listed']), tableRow([[list([said('inner')])]])]),
        ],
        { theme: { ...defaultTheme, tables } },
      );
      expectNoWarning(page);
      expect(page.startsWith('\'\\" t\n')).toBe(columns < 20);
      for (const shown of [byMandoc(page), byGroff(page).stdout]) {
        for (const cell of [`H${columns - 1}.`, `C${columns - 1}.`, '_', 'Listed', 'inner']) {
          expect(shown).toContain(cell);
        }
      }
    }
  });

  testWith(readers, 'show options, quotes and other scripts as they were typed', async () => {
    const lines = ['.so /etc/passwd', "'quoted' `a` ~/b ^c", '--dry-run "x" \\fB \\n', 'café Привет a ≤ b'];
    const page = await pageWith([...lines.map((line) => paragraph(line)), code(lines.join('\n'))]);
    expect(page).toMatch(/^[\n -~]*$/);
    for (const shown of [byMandoc(page), byGroff(page).stdout.normalize()]) {
      for (const line of lines) expect(shown.split(line)).toHaveLength(3);
    }
  });

  testWith(readers, 'read back arbitrary text from every kind of block', async () => {
    const unit = fc.constantFrom(...'ab .\'"\\-`~^_=&%{}T#@|:éЖ', '\n', '\t', '\\f', '\n.');
    const samples = fc.sample(fc.string({ unit, minLength: 1, maxLength: 20 }), { seed: 1, numRuns: 150 });
    const holders = [
      (value) => paragraph(value),
      (value) => paragraph(inlineCode(value)),
      (value) => code(value),
      (value) => definitionList([[[value], said('')]]),
      (value) => table([tableRow([said(value)])]),
      (value) => ({ type: 'heading', depth: 1, children: [text(value)] }),
    ];
    for (const hold of holders) {
      const page = await pageWith(
        samples.flatMap((value) => [paragraph('NEXT'), hold(value)]).concat(said('NEXT')),
      );
      expectNoWarning(page);
      expect(byMandoc(page).split('NEXT').slice(1, -1).map(fold)).toEqual(samples.map(fold));
    }
  });

  testWith(['lexgrog'], 'give whatis a name and a summary', async () => {
    const summary = `Reads a\nwell-known "café" at /${'long/'.repeat(20)}.`;
    const entries = ['a::b', 'B::operator bool', 'B::operator-'].map((name) => topic(name, [], { summary }));
    const pages = await pagesOf(manual(...entries));
    const folder = scratch(pages);
    const lines = Object.keys(pages).map(
      (name) => run('lexgrog', [join(folder, name)]).stdout.split(': "')[1],
    );
    expect(lines).toEqual(
      ['a::b', 'B_operator_bool', 'B_operator_minus'].map((name) => `${name} - ${fold(summary)}"\n`),
    );
  });
});

describe('a manual for installing', () => {
  test('names a list of entries after the manual', async () => {
    const rows = [tableRow([said('f'), said('Use g.')])];
    const pages = await pagesOf(manual(section('chapter', 'l', 'Old items', [table(rows, 'summary')])));
    expect(Object.keys(pages)).toEqual(['Lib-old-items.3']);
  });

  test('says what to include once', async () => {
    const preamble = ['#include <a.h>'];
    const entry = topic('f', [paragraph(inlineCode(preamble[0])), ...said('About f.')], {
      topic: { name: 'f', manSection: '3', preamble },
    });
    expect((await pagesOf(manual(entry)))['f.3'].match(/#include/g)).toHaveLength(1);
  });
});
