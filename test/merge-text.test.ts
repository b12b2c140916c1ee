// What people do to a manual in a text editor, in LaTeX, Markdown and plain text.
import { loadMerger } from '@george/merge';
import {
  admonition,
  code,
  inlineCode,
  list,
  paragraph,
  part,
  reference,
  section,
  table,
  tableRow,
} from '@george/model';
import { describe, expect, test } from 'vitest';
import { withoutId } from '../packages/merge/src/text/stamp.ts';
import { formatsNamed } from '../packages/project/src/formats.ts';
import { everyNode } from './support/every-node.ts';
import { emitAll, run, scratch, testWith } from './support/tools.ts';

const LONG =
  'Memory comes from the heap and is cleared before the ring is handed to the caller, who must release it when the work is done.';
const FIRST = {
  prose: LONG,
  items: ['Reads block.', 'Writes never block.'],
  notes: ['Not for signal handlers.'],
  example: 'ring_open(8);\nring_close();',
  rows: { slots: 'How many items fit.', width: 'Bytes in an item.' },
  target: 'open',
  others: ['ring_close'],
  title: 'Ring',
};

function manual(changes = {}) {
  const { prose, items, notes, example, rows, target, others, title } = { ...FIRST, ...changes };
  const said = (words) => (words ? [paragraph(words)] : []);
  const entry = (anchor, name, blocks) => ({
    ...section('entry', anchor, name, blocks),
    title: [...section('entry', anchor, name, []).title, { type: 'indexTerm', term: name }],
  });
  const fields = Object.entries(rows).map(([name, words]) =>
    tableRow([[paragraph(inlineCode(name))], said(words)]),
  );
  const open = entry('open', 'ring_open', [
    paragraph(prose),
    list(items.map(said)),
    paragraph('See ', reference(target, 'the entry'), ' for more.'),
    admonition('note', 'Note', notes.flatMap(said)),
    code(example),
    part('parameters', 'Parameters', [table(fields, 'fields')]),
  ]);
  const children = [
    { type: 'contents', title: 'Contents', depth: 2 },
    section('chapter', 'file', 'ring.h', [
      open,
      ...others.map((name) => entry(name, name, said(`About ${name} alone.`))),
    ]),
    section('chapter', 'index', 'Index', [{ type: 'index' }]),
  ];
  return { type: 'root', metadata: { title, titlePage: true }, children };
}

async function generate(format, document) {
  const { files } = await emitAll(await formatsNamed([format])[0].load(), document);
  return `${Buffer.from((await loadMerger(format)).stamp(Buffer.from(files[`manual.${format}`])))}`;
}

async function mergeTexts(format, base, edited, fresh) {
  const path = `manual.${format}`;
  const set = (text) => new Map([[path, Buffer.from(text)]]);
  const { files, report } = await (await loadMerger(format)).merge({
    base: set(base),
    edited: set(edited),
    fresh: set(fresh),
  });
  return {
    base,
    fresh,
    text: `${Buffer.from(files.get(path))}`,
    kinds: report.findings.map(({ kind }) => kind),
  };
}

async function merged(format, edit, changes, start = {}) {
  const base = await generate(format, manual(start));
  expect(edit(base)).not.toBe(base);
  return mergeTexts(format, base, edit(base), await generate(format, manual({ ...start, ...changes })));
}

/** The result is the fresh file with the same edit made to it, byte for byte. */
async function expectCommutes(format, edit, changes, start) {
  const { text, fresh, kinds } = await merged(format, edit, changes, start);
  expect(text).toBe(edit(fresh));
  expect(kinds).toEqual([]);
}

const retype = (old, typed) => (text) => text.replace(old, typed);
const folded = (text) => text.replace(/\s+/g, ' ');
const CLASHES = {
  prose: [retype('the heap', 'the arena'), { prose: LONG.replace('heap', 'stack') }],
  'a list item': [retype('Reads block', 'Reads wait'), { items: ['Reads spin.', 'Writes never block.'] }],
  'a note': [retype('signal', 'trap'), { notes: ['Not for fault handlers.'] }],
  code: [retype('(8)', '(16)'), { example: 'ring_open(32);\nring_close();' }],
  'a cell': [
    retype('many items', 'many things'),
    { rows: { ...FIRST.rows, slots: 'How many records fit.' } },
  ],
};

describe.each(['md', 'tex', 'txt'])('%s', (format) => {
  test.each([
    ['an item is added at the end', { items: [...FIRST.items, 'Closing waits.'] }],
    ['an item is added at the start', { items: ['Closing waits.', ...FIRST.items] }],
    ['the last item goes', { items: ['Reads block.'] }],
    ['the items change places', { items: FIRST.items.toReversed() }],
    ['a note grows', { notes: [...FIRST.notes, 'Nor for threads.'] }],
    ['a row is added', { rows: { ...FIRST.rows, flags: 'Zero for now.' } }],
    ['the last row goes', { rows: { slots: FIRST.rows.slots } }],
    ['code changes', { example: 'ring_open(8);\nring_drain();\nring_close();' }],
    ['an entry is added', { others: ['ring_close', 'ring_reset'] }],
    ['an entry goes', { others: [] }],
    ['the title changes', { title: 'Ring Library' }],
  ])('edits stay and the layout is the fresh one when %s', async (_, changes) => {
    await expectCommutes(format, (text) => text.replace('Memory', 'Octets').replace('many', 'MANY'), changes);
  });

  test('an empty cell takes the words that the source gives it', async () => {
    const start = { rows: { ...FIRST.rows, width: '' } };
    await expectCommutes(format, retype('many', 'MANY'), { rows: FIRST.rows }, start);
  });

  test('an edited sentence follows a link to its new target', async () => {
    await expectCommutes(format, retype('for more', 'for much more'), { target: 'ring_close' });
  });

  test('refilling a paragraph is no edit', async () => {
    const refill = (text) =>
      text.replace(/^( *)Memory comes from the heap/m, '$1Memory comes\n$1from the\n$1heap');
    const { text, kinds } = await merged(format, refill, {
      prose: LONG.replace('comes from the heap', 'is pooled'),
    });
    expect(kinds).toEqual([]);
    expect(folded(text)).toContain('Memory is pooled and is cleared');
  });

  test.each(Object.entries(CLASHES))(
    'a conflict in %s is marked once, until the note goes',
    async (_, [edit, changes]) => {
      const { text, fresh, kinds } = await merged(format, edit, changes);
      expect(kinds).toEqual(['conflict']);
      const later = await generate(format, manual({ ...changes, others: [] }));
      const again = await mergeTexts(format, fresh, text, later);
      expect(again.kinds).toEqual(['conflict']);
      expect(again.text.match(/\[george:/g)).toHaveLength(1);
      const resolved = text.replace(/(?:\*\*|\\textbf\{)?\[george:[^\]]*\](?:\*\*|\})?/, '');
      expect((await mergeTexts(format, fresh, resolved, later)).kinds).toEqual([]);
    },
  );

  test('words typed into the index outlive it', async () => {
    const edit = (text) =>
      text.replace(/^.*(?:-- R --|\*\*R\*\*|\\indexletter\{R\}).*\n/m, '$&Ask for the old names.\n');
    const { text } = await merged(format, edit, { others: ['ring_close', 'ring_reset'] });
    expect(text.match(/Ask for the old names/g)).toHaveLength(1);
  });

  test('a manual with every kind of node keeps an edit', async () => {
    const changed = JSON.stringify(everyNode.children)
      .replace('Fourth step', 'Last step')
      .replace('for text', 'for bytes');
    const [base, fresh] = [
      await generate(format, everyNode),
      await generate(format, { ...everyNode, children: JSON.parse(changed) }),
    ];
    const edit = retype('eight for', 'EIGHT for');
    expect((await mergeTexts(format, base, edit(base), fresh)).text).toBe(edit(fresh));
  });
});

describe('Markdown', () => {
  test('emphasis, a link, a comment, a picture and a row of the user’s stay', async () => {
    const edit = (text) =>
      text
        .replace('Memory', '**Memory** <!-- ask --> ![map](map.png)')
        .replace('the caller', '[the caller](https://example.org)')
        .replace('| `width`', '| `mine` | By hand. |\n| `width`');
    await expectCommutes('md', edit, {
      prose: LONG.replace('cleared', 'poisoned'),
      rows: { ...FIRST.rows, width: 'Bits in an item.' },
    });
  });

  test('the contents list the user’s chapter', async () => {
    const { text } = await merged('md', retype('## Index', '## My Notes\n\nMine.\n\n## Index'), {
      others: [],
    });
    expect(text).toContain('  - [ring_open](#open)\n- [My Notes](#my-notes)\n- [Index](#index)\n');
  });
});

describe('plain text', () => {
  test('a merged paragraph is filled again', async () => {
    const prose = LONG.replace('the heap', 'a pool that every thread of the process shares');
    const { text } = await merged('txt', retype('Memory', 'Storage'), { prose });
    const retyped = await generate('txt', manual({ prose: prose.replace('Memory', 'Storage') }));
    expect(withoutId(text)).toBe(withoutId(retyped));
  });

  test('the contents list the user’s chapter', async () => {
    const { text } = await merged('txt', retype('\nIndex\n=', '\nNotes\n=====\n\nMine.\n\nIndex\n='), {
      others: [],
    });
    expect(text).toContain('      ring_open\n    Notes\n    Index\n');
  });
});

describe('LaTeX', () => {
  test('the user’s preamble, commands, comments and environments stay', async () => {
    const edit = (text) =>
      text
        .replace('\\begin{document}', '\\usepackage{amsmath}\n\\begin{document}')
        .replace('Memory', '\\textit{Memory}\\footnote{At most $2^{16}$ bytes.} % ask\n')
        .replace('\\parthead{Parameters}', '\\begin{center}\nMine & yours\n\\end{center}\n\n$&');
    await expectCommutes('tex', edit, {
      prose: LONG.replace('cleared', 'emptied'),
      notes: ['Not above 10 kΩ.'],
    });
  });

  test('a file that has lost the end of an environment is refused, with its line', async () => {
    await expect(merged('tex', retype('\\end{itemize}', ''), { others: [] })).rejects.toMatchObject({
      diagnostic: { message: expect.stringMatching(/itemize. has no/), line: expect.any(Number) },
    });
  });

  testWith(['pdflatex'], 'a manual full of marks compiles', async () => {
    const edits = [...Object.values(CLASHES).map(([edit]) => edit), retype('alone.', 'alone, truly.')];
    const changes = Object.assign({ others: [] }, ...Object.values(CLASHES).map(([, own]) => own));
    const { text, kinds } = await merged(
      'tex',
      (base) => edits.reduce((done, edit) => edit(done), base),
      changes,
    );
    expect(kinds).toHaveLength(6);
    const { stdout } = run('pdflatex', ['-interaction=nonstopmode', 'manual.tex'], {
      cwd: scratch({ 'manual.tex': text }),
    });
    expect(stdout.match(/^!.*/gm)).toBeNull();
  });
});
