// Each kind of edit, typed into the markup, through harvest and the builds after it.
import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { paragraphsOf } from '../packages/merge/src/core/text.ts';
import { build } from '../packages/project/src/build.ts';
import { filesIn, replaceIn } from './support/cli.ts';
import { count, Project, RING, w } from './support/harvest.ts';
import { saveAsWord } from './support/merge-adapters/docx.ts';
import { swap } from './support/merge-writer.ts';

/** The edited file must say after the build what it said before, and a new manual must say the same. */
async function expectSameAsNew(project) {
  const { before, after } = await project.settle();
  expect(after).toEqual(before);
  await project.elsewhere('docx');
  project.file = 'other-docx/manual.docx';
  const words = (texts) => texts.filter((text) => text.trim());
  expect(words(project.texts())).toEqual(words(before));
  project.file = 'reference/manual.docx';
}

describe('an addition stands where it was typed', () => {
  test('after any paragraph, heading or table of the manual', async () => {
    const project = await Project.built();
    const places = [
      ...[
        'Rings of slots.',
        'Summary of types',
        'Functions',
        'Opens a ring.',
        'int ring_open',
        'never moved',
      ],
      ...[
        'first point',
        'second point',
        'Slow at',
        'Parameters',
        'slots wanted',
        'unused',
        'Returns',
        'a handle',
      ],
      ...['See also', 'int ring_bare', 'Drops items.', 'The largest size.', 'Limits.'],
    ];
    for (const [index, words] of places.entries())
      project.add(words, w.p(`Typed number ${index}.`), 'paragraph', words === 'Functions' ? 0 : -1);
    for (const words of ['slots wanted', 'Drops items.'])
      project.add(words, w.p(`Below ${words.length}${words[0]}.`), 'table');
    project.add('Closes a ring.', w.p('Below the summary.'), 'table', 0);
    project.add('SAFE', w.p('Under the name.'));
    project.add('ring_bare', w.p('Under the name in the summary.'), 'paragraph', 0);
    project.change('flags', (old) => w.p('Before the name.') + old);
    await expectSameAsNew(project);
    expect(project.notes()['ring_open.md']).toContain('after: unused\noccurrence: 2\n');
    expect(Object.keys(project.notes())).toEqual([
      expect.stringMatching(/^enum-/),
      'mode.md',
      'ring.h.md',
      'ring_bare.md',
      'ring_open.md',
    ]);
    const man = await project.elsewhere('man');
    for (const index of places.keys()) expect(count(man, `Typed number ${index}.`), places[index]).toBe(1);
  });

  test('as items and rows of what george wrote, and inside or outside a box', async () => {
    const project = await Project.built();
    project.add('first point', w.p('between', 'ListBullet'));
    project.add('second point', w.p('last', 'ListBullet') + w.p('After the list.'));
    project.change('Slow at', (old) => old + old.replace('Slow at times.', 'In the box.'));
    project.add('slots wanted', w.row('extra', 'a further row'), 'row');
    await expectSameAsNew(project);
    const markdown = await project.elsewhere();
    expect(markdown).toContain('- first point\n- between\n- second point\n- last\n\nAfter the list.');
    expect(markdown).toContain('> Slow at times.\n>\n> In the box.');
    expect(markdown).toContain('| `len` | slots wanted |\n| extra | a further row |');
  });

  test('in the empty cell of a value or a summary, as the text of its symbol', async () => {
    const project = await Project.built();
    const fill = (words) => (row) => row.replace(/<\/w:p><\/w:tc><\/w:tr>$/, `${w.run(words)}$&`);
    project.change('SAFE', fill('Keeps items.'), 'row');
    project.change('ring_bare', fill('Does nothing.'), 'row', 0);
    const { after } = await project.settle();
    expect(project.notes()).toEqual({
      'mode.SAFE.md': '---\nfor: mode::SAFE\n---\n\nKeeps items.\n',
      'ring_bare.md': 'Does nothing.\n',
    });
    expect([count(after.join('|'), 'Keeps items.'), count(after.join('|'), 'Does nothing.')]).toEqual([1, 2]);
  });

  test('as sub-headings and chapters, which a later harvest adds to', async () => {
    const project = await Project.built();
    project.add('never moved', w.p('Pitfalls', 'Heading4') + w.p('Mind the gap.'));
    project.add('are woken.', w.p('Between entries', 'Heading3') + w.p('An aside.'));
    const chapter = (title, words) => w.p(title, 'Heading1') + w.p(words);
    const typed =
      chapter('Safety {{first}}', 'Take care.') +
      w.p('Fire', 'Heading2') +
      w.p('Run.') +
      chapter('Appendix', 'The end.');
    project.add('int ring_bare', typed);
    await expectSameAsNew(project);
    expect(project.notes()['safety-first.md']).toBe(
      '---\nchapter: Safety {{first}}\nafter: ring.h\nvariables: false\n---\n\nTake care.\n\n# Fire\n\nRun.\n',
    );
    const { source } = project.split();
    for (const [, name] of source.matchAll(/w:anchor="(\w+)"/g))
      expect(source.includes(`w:name="${name}"`), name).toBe(true);
    project.add('Run.', w.p('Do not walk.'));
    await expectSameAsNew(project);
    replaceIn(project.path('notes/ring_close.md'), 'An aside', 'A remark');
    expect((await project.build()).status).toBe(0);
    expect(project.texts().filter((text) => /aside|remark/.test(text))).toEqual(['A remark.']);
  });

  test('under the right overload, operator, constructor or page', async () => {
    const header = `namespace net {
/** Holds things. */
class Box { public:
  /** Makes one. */ Box(int size);
  /** Reads all. */ int get();
  /** Reads safely. */ int get() const;
  /** Reads some. */ int get(const char *key);
  /** Compares. */ bool operator<(const Box &other);
  /** Orders. */ bool operator>(const Box &other);
  /** Calls. */ void operator()();
  /** Ends one. */ ~Box();
}; }`;
    const project = await Project.built({
      'box.hpp': header,
      'guide.md': '# Guide\n\nBegin.\n\n## Set up\n\nUnpack.\n',
    });
    const places = [
      'Makes one.',
      'Reads all.',
      'Reads safely.',
      'Reads some.',
      'Compares.',
      'Orders.',
      'Calls.',
      'Ends one.',
      'Holds things.',
      'Unpack.',
    ];
    for (const [index, words] of places.entries()) project.add(words, w.p(`Typed number ${index}.`));
    await expectSameAsNew(project);
    const subjects = Object.values(project.notes()).map((note) => /^for: (.*)/m.exec(note)?.[1]);
    expect(subjects).toEqual(
      expect.arrayContaining(['net::Box::get() const', 'net::Box::get(const char *)', 'net::Box::operator<']),
    );
    replaceIn(project.path('box.hpp'), '/** Reads some. */ int get(const char *key);', '');
    expect((await project.build()).diagnostics).toContainEqual(
      expect.objectContaining({ code: 'orphan-note' }),
    );
  });
});

describe('a note keeps', () => {
  test('bold, italics, code, links, fields, lines of code and tables of any shape', async () => {
    const project = await Project.built();
    const link = `<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>HYPERLINK "https://example.org/a"</w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r>${w.run('site')}<w:r><w:fldChar w:fldCharType="end"/></w:r>`;
    const spanning = `<w:tcPr><w:gridSpan w:val="2"/></w:tcPr>${w.p('Both columns')}`;
    const typed = [
      w.p([
        w.run('Bold ', '<w:b/>'),
        w.run('slanted', '<w:i/>'),
        ' ',
        w.run('a*b', '<w:rFonts w:ascii="Consolas"/>'),
        ' ',
        link,
      ]),
      w.p([
        'Figure ',
        `<w:fldSimple w:instr="SEQ Figure">${w.run('7')}</w:fldSimple>`,
        ': x',
        w.run('2', '<w:vertAlign w:val="superscript"/>'),
      ]),
      ...['if (r) {', '', '    go(*r);', '}'].map((line) => w.p(line, 'SourceCode')),
      w.table([spanning], [w.p('one') + w.p('two', 'ListBullet'), 'three']),
    ];
    project.add('are woken.', typed.join(''));
    const { before, after } = await project.settle();
    expect(after).toEqual(before);
    expect(project.notes()['ring_close.md']).toContain(
      '**Bold** *slanted* `a*b` [site](https://example.org/a)\n\nFigure 7: x<sup>2</sup>\n\n```\nif (r) {\n\n    go(*r);\n}\n```\n',
    );
    expect(await project.elsewhere('html')).toMatch(
      /colspan="2"[^/]*Both columns.*one.*<li>(?:<p>)?two.*three/s,
    );
  });

  test('any text as it was typed, in any formatting', async () => {
    const signs = fc.constantFrom(
      ...'*_`~[]()<>&#+-=|\\!:.1 a{}"\'$'.split(''),
      '{{title}}',
      '---',
      'www.a.org',
      '&amp;',
      '<b>',
      '[^1]',
      '{#a}',
      '[!NOTE]',
      'é',
      '😀',
    );
    const formats = fc.subarray(['<w:b/>', '<w:i/>', '<w:strike/>', '<w:rFonts w:ascii="Courier"/>'], {
      maxLength: 2,
    });
    const runs = fc.array(fc.tuple(fc.array(signs, { minLength: 1, maxLength: 4 }), formats), {
      minLength: 1,
      maxLength: 4,
    });
    const typed = fc
      .sample(runs, { seed: 7, numRuns: 300 })
      .map((some) => some.map(([text, format]) => w.run(text.join(''), format.join(''))));
    const shapes = [
      (one) => w.p(one),
      (one) => w.p(one, 'ListBullet'),
      (one) => w.table([w.p(one), 'x']),
      (one) => w.p(one, 'Heading4'),
    ];
    const project = await Project.built();
    project.add('are woken.', typed.map((one, index) => shapes[index % 4](one)).join(''));
    const { before, after } = await project.settle();
    expect(after).toEqual(before);
    await project.elsewhere('docx');
    project.file = 'other-docx/manual.docx';
    const words = (texts) => texts.map((text) => text.replace(/\s/g, '')).filter(Boolean);
    expect(words(project.texts())).toEqual(words(before));
  });

  test('what was written into it by hand', async () => {
    const own = 'By hand, for {{symbol}}.\r\n';
    const open = '```\nnever closed\n';
    const project = await Project.built({
      'ring.h': RING,
      'notes/ring_close.md': own,
      'notes/ring_open.md': open,
    });
    project.add('By hand', w.p('Writers are not.'));
    project.add('a handle', w.p('Or nothing.'));
    await expectSameAsNew(project);
    expect(project.notes()).toMatchObject({
      'ring_close.md': `${own}\r\n---\r\nafter: By hand, for ring_close.\r\n---\r\n\r\nWriters are not.\r\n`,
      'ring_open.md': open,
    });
  });
});

describe('a rewording replaces', () => {
  test('a brief, a description, one of two like parameters, a return text and a value', async () => {
    const project = await Project.built();
    for (const which of [0, -1]) project.retype('Opens a ring.', 'Creates a ring.', which);
    project.retype('Memory comes', 'Storage comes');
    project.retype('unused', 'reserved');
    project.add('reserved', w.p('Pass zero.'));
    project.retype('a handle', 'the ring, or -1');
    project.retype('Drops items.', 'Loses items.');
    project.retype('second point', 'other point');
    await expectSameAsNew(project);
    expect(project.notes()['ring_open.md']).toContain(
      'Storage comes from the **heap**, as for `ring_close()`.',
    );
    expect(await project.elsewhere('man')).toContain('ring_open \\- Creates a ring.');
  });

  test('the brief that a summary shows', async () => {
    const project = await Project.built();
    project.retype('Closes a ring.', 'Shuts a ring.', 0);
    const { after } = await project.settle();
    expect(project.notes()).toEqual({
      'ring_close.md': '---\nreplaces: Closes a ring.\n---\n\nShuts a ring.\n',
    });
    expect(after.filter((text) => /(?:Shuts|Closes) a ring/.test(text))).toEqual([
      'Shuts a ring.',
      'Shuts a ring.',
    ]);
  });

  test('the brief as its entry has it, where the summary was reworded otherwise', async () => {
    const project = await Project.built();
    project.retype('Closes a ring.', 'Shuts a ring.', 0);
    project.retype('Closes a ring.', 'Ends a ring.');
    expect(await project.harvest()).toMatchObject({
      notes: [{ words: 'Ends a ring.' }],
      left: [{ words: 'Shuts a ring.' }],
    });
    expect(await project.harvest()).toMatchObject({ notes: [], left: [{ words: 'Shuts a ring.' }] });
  });

  test('a paragraph that was split, and two that were joined', async () => {
    const project = await Project.built();
    project.change('are woken.', () => w.p('Waiting readers') + w.p('are woken.'));
    project.change('second point', () => '');
    project.retype('first point', 'first point, second point');
    await expectSameAsNew(project);
  });

  test('what an earlier harvest took, with or without a build between', async () => {
    const project = await Project.built();
    project.add('are woken.', w.p('Writers are left to wait.') + w.p('Nobody else is told.'));
    project.retype('a handle', 'a new handle');
    await project.harvest();
    project.retype('left to wait', 'left to sleep');
    project.retype('a new handle', 'a fresh handle');
    await expectSameAsNew(project);
    project.retype('Nobody else', 'No one else');
    await expectSameAsNew(project);
    replaceIn(project.path('notes/ring_close.md'), 'No one else', 'Not a soul');
    expect(await project.harvest()).toMatchObject({ notes: [], left: [] });
  });

  test('the text that an override takes from its base, for the override alone', async () => {
    const header =
      '/** A. */ struct A { /** Runs.\n\nAt once. */ virtual void go(); };\n/** B. */ struct B : A { void go() override; };';
    const project = await Project.built({ 'a.hpp': header });
    project.retype('At once.', 'A little later.');
    await expectSameAsNew(project);
  });
});

describe('a note that changes between its harvest and the next build', () => {
  const NOTE = 'notes/ring_close.md';
  async function harvested() {
    const project = await Project.built();
    project.add('are woken.', w.p('Writers are left to wait.'));
    await project.harvest();
    return project;
  }

  test.each(['Writers are left to sleep.', 'Nobody else stirs.', 'Writers are left to wait. For ever.'])(
    'is reported once, by the build of the edited file: %s',
    async (words) => {
      const project = await harvested();
      replaceIn(project.path(NOTE), 'Writers are left to wait.', words);
      expect((await build({ cwd: project.cwd, formats: ['txt'] })).diagnostics).toEqual([]);
      const { status, diagnostics } = await project.build();
      expect({ status, diagnostics }).toMatchObject({ status: 1, diagnostics: [{ file: NOTE }] });
      expect(diagnostics[0].message).toContain(
        'reference/manual.docx may still say "Writers are left to wait."',
      );
      expect(project.texts()).toEqual(expect.arrayContaining(['Writers are left to wait.', words]));
      expect(await project.build()).toMatchObject({ status: 0, diagnostics: [] });
    },
  );

  test.each([
    ['wrapped', (project) => replaceIn(project.path(NOTE), 'left to wait', '*left*\nto wait'), {}, 1],
    ['deleted', (project) => rmSync(project.path(NOTE)), {}, 1],
    ['built afresh', (project) => replaceIn(project.path(NOTE), 'wait', 'sleep'), { overwrite: true }, 0],
  ])('is not reported when it is %s', async (_, change, options, copies) => {
    const project = await harvested();
    change(project);
    const result = await build({ cwd: project.cwd, formats: ['docx'], ...options });
    expect(result).toMatchObject({ status: 0, diagnostics: [] });
    expect(count(project.texts().join(), 'Writers are left to wait.')).toBe(copies);
  });
});

test('an addition keeps its place when the comment before it is touched up, and stays when that goes', async () => {
  const project = await Project.built();
  project.add('never moved', w.p('Mind the gap.'));
  await project.settle();
  replaceIn(project.path('ring.h'), 'never moved', 'seldom moved');
  expect(await project.elsewhere()).toContain('seldom moved.\n\nMind the gap.');
  replaceIn(
    project.path('ring.h'),
    'Memory comes from the **heap**, as for ring_close(). It is seldom moved.',
    '',
  );
  expect((await project.build()).status).toBe(0);
  expect([
    count(await project.elsewhere(), 'Mind the gap.'),
    count(project.texts().join(), 'Mind the gap.'),
  ]).toEqual([1, 1]);
});

test('what no note can hold is named, and a save by Word is no edit', async () => {
  const project = await Project.built();
  project.adapter = { ...project.adapter, rewrite: saveAsWord };
  project.rewrite();
  expect(await project.harvest()).toMatchObject({ status: 0, notes: [], left: [] });
  project.adapter = new Project().adapter;
  project.add('a handle', w.p(['So ', '<m:oMath><m:r><m:t>x</m:t></m:r></m:oMath>']));
  project.change('are woken.', () => '');
  project.add('int ring_bare', w.p('Waiting readers are woken.'));
  project.change('Returns', () => w.p('Result', 'PartTitle'));
  project.add('today', w.p('Draft copy'));
  const { left, notes, status } = await project.harvest();
  expect({ notes, status }).toEqual({ notes: [], status: 1 });
  expect(left.map(({ message }) => message)).toEqual([
    '"Draft copy" is not harvested: no note can stand outside the chapters',
    'ring_open: "Result" is not harvested: a heading comes from the code or the settings',
    'ring_open: "So [picture]" is not harvested: it has an equation, which a note cannot hold',
    'ring_bare: the move of "Waiting readers are woken." is not harvested: a note cannot move text',
  ]);
});

describe.each([
  ['md', 'manual.md'],
  ['html', 'html/file-ring.h.html'],
  ['man', 'man/man3/ring_open.3'],
  ['tex', 'manual.tex'],
  ['txt', 'manual.txt'],
  ['xml', 'manual.xml'],
  ['mif', 'manual.mif'],
  ['ildoc', 'manual.ildoc'],
  ['rtf', 'manual.rtf'],
])('from %s', (format, path) => {
  test('paragraphs and rewordings are harvested, and keep the formatting of the comment', async () => {
    const { adapter } = await import(`./support/merge-adapters/${format}.ts`);
    const project = await Project.built(undefined, adapter, path);
    for (const [index, words] of ['never moved', 'a handle'].entries()) {
      const typed = adapter.paragraph(
        `Typed number ${index} for ring_close().`.replace('_', format === 'tex' ? '\\_' : '_'),
      );
      const file = project.split();
      const found = paragraphsOf(file.blocks).find(({ text }) => text.includes(words));
      project.rewrite(swap(file, found, (markup) => markup + typed));
    }
    project.rewrite((source) =>
      source.replace('Memory comes', 'Storage comes').replace('slots wanted', 'room needed'),
    );
    const { before, after } = await project.settle();
    expect(after).toEqual(before);
    const markdown = await project.elsewhere('md');
    expect(markdown).toMatch(
      /Storage comes from the \*\*heap\*\*, as for \[`ring_close\(\)`\]\S+ It is never moved\.\n\nTyped number 0 /,
    );
    if (format !== 'man' && format !== 'html') {
      const file = project.split();
      const last = paragraphsOf(file.blocks).find(({ text }) => text.includes('int ring_bare'));
      project.rewrite(
        swap(file, last, (markup) => markup + adapter.chapter('Safety') + adapter.paragraph('Take care.')),
      );
      const { notes, after: texts } = await project.settle();
      expect([notes.map(({ kind }) => kind), count(texts.join(), 'Take care.')]).toEqual([['chapter'], 1]);
    }
    expect(markdown).toMatch(/\| `len` \| room needed \|.*a handle\n\nTyped number 1 /s);
  });
});

test.each([
  [
    'md',
    'manual.md',
    'A **bold** [site](https://example.org/a).\n\n1. one\n   - inner\n2. two\n\n| A | B |\n| - | - |\n| `c` | d |\n\n```\ngo(*r);\n```\n\n',
  ],
  [
    'html',
    'html/file-ring.h.html',
    '<p>A <b>bold</b> <a href="https://example.org/a">site</a>.</p><ol><li>one<ul><li>inner</li></ul></li><li>two</li></ol><table><tr><th>A</th><th>B</th></tr><tr><td><code>c</code></td><td>d</td></tr></table><pre>go(*r);</pre>',
  ],
])('from %s, lists, tables, code and links are harvested too', async (format, path, typed) => {
  const { adapter } = await import(`./support/merge-adapters/${format}.ts`);
  const project = await Project.built(undefined, adapter, path);
  project.add('are woken.', typed);
  const { before, after } = await project.settle();
  expect(after).toEqual(before);
  expect(project.notes()['ring_close.md']).toContain(
    'A **bold** [site](https://example.org/a).\n\n1. one\n   - inner\n2. two\n\n| A | B |\n| - | - |\n| `c` | d |\n\n```\ngo(*r);\n```\n',
  );
});

test('a chapter that has a file of its own is harvested from that file', async () => {
  const project = await Project.built({
    'ring.h': RING,
    'george.yaml': 'notes: notes\nsplitChapters: true\n',
  });
  project.file = `reference/${filesIn(project.path('reference')).find((name) => /ring.*\.docx$/.test(name))}`;
  project.add('are woken.', w.p('Writers are not.'));
  const { before, after, notes } = await project.settle();
  expect({ after, notes: notes.length }).toEqual({ after: before, notes: 1 });
});
