// A writer edits in LibreOffice, and runs the commands.
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, george, replaceIn, snapshot } from './support/cli.ts';
import { samplePng } from './support/every-node.ts';
import { count, Project, RING, w } from './support/harvest.ts';
import { useOffice } from './support/office.ts';
import { run, scratch, testWith } from './support/tools.ts';

const office = useOffice();
const READERS = ['soffice', 'pandoc', 'pdftotext', 'pdfimages', 'mandoc'];
const DOCX = 'reference/manual.docx';

/** What outside programs read in each format. */
function readBack(cwd) {
  const output = (program, ...args) => run(program, args, { cwd }).stdout;
  return {
    docx: output('pandoc', DOCX, '-t', 'plain', '--wrap=none'),
    pdf: output('pdftotext', 'reference/manual.pdf', '-'),
    html: output('pandoc', 'reference/html/file-ring.h.html', '-t', 'plain', '--wrap=none'),
    man: output('mandoc', '-Tutf8', 'reference/man/man3/ring_open.3').replace(/.[\b]/g, ''),
  };
}

function expectOnce(cwd, phrases) {
  for (const [format, text] of Object.entries(readBack(cwd)))
    for (const words of phrases) expect(count(text, words), `${words} in ${format}`).toBe(1);
}

testWith(READERS, 'what is typed into the DOCX in LibreOffice stands once in every format', async () => {
  const cwd = scratch({ 'include/ring.h': RING, 'slots.png': samplePng() });
  const build = () => george(cwd, ['build', 'include']);
  build();
  const typed = 'Call  it with *p, <T> and {{x}}. ';
  await office(join(cwd, DOCX), [
    { at: 'It is never moved.', paragraph: typed },
    { at: '{{x}}.', footnote: 'Since the second release.' },
    { at: 'second point', paragraph: 'third point' },
    { at: 'slots wanted', replace: 'room needed' },
    {
      at: 'a handle',
      table: [
        ['Code', 'Meaning'],
        ['minus one', 'no memory'],
      ],
    },
    { at: 'Slow at times.', paragraph: 'Outer step', style: 'Text Body', list: 'Numbering 123' },
    { at: 'Outer step', paragraph: 'Inner step', list: 'Numbering 123', level: 1 },
    { at: 'Waiting readers', picture: join(cwd, 'slots.png') },
  ]);
  const edited = readFileSync(join(cwd, DOCX));
  const harvested = george(cwd, ['harvest', DOCX]);
  expect(harvested).toMatchObject({ status: 0, stderr: '' });
  expect(harvested.stdout).toMatch(/george-notes\/ring_open\.md +reworded "room needed"/);
  expect(readFileSync(join(cwd, DOCX))).toEqual(edited);
  const notes = snapshot(join(cwd, 'george-notes'));
  expect(notes['ring_open.md']).toContain('1. Outer step\n   1. Inner step\n');

  const phrases = [
    'Call it with *p, <T> and {{x}}.',
    'Since the second release.',
    'third point',
    'room needed',
    'no memory',
    'Inner step',
  ];
  const expectSettled = () => {
    expect(george(cwd, ['harvest', DOCX])).toMatchObject({
      status: 0,
      stderr: '',
      stdout: `${DOCX}: nothing new to harvest\n`,
    });
    expect(build().status).toBe(0);
    expectOnce(cwd, phrases);
    expect(count(run('pandoc', [DOCX, '-t', 'html'], { cwd }).stdout, '<img')).toBe(1);
  };
  expectSettled();
  expect(readBack(cwd).pdf).not.toContain('slots wanted');
  expect(
    run('pdfimages', ['-list', 'reference/manual.pdf'], { cwd }).stdout.match(/image +96 +48/g),
  ).toHaveLength(1);
  await office(join(cwd, DOCX));
  expectSettled();
  expect(snapshot(join(cwd, 'george-notes'))).toEqual(notes);

  for (const [old, fresh] of [
    ['Call it', 'Invoke it'],
    ['no memory', 'no space'],
    ['Inner step', 'Lower step'],
  ]) {
    replaceIn(join(cwd, 'george-notes/ring_open.md'), old, fresh);
    phrases.splice(0, phrases.length, ...phrases.map((words) => words.replace(old, fresh)));
  }
  expectSettled();
  expect(readBack(cwd).docx).not.toMatch(/Call +it|no memory|Inner step/);

  // The notes outlive the file.
  expect(george(cwd, ['build', 'include', '--overwrite']).status).toBe(0);
  expectOnce(cwd, phrases);
});

testWith(READERS, 'what cannot be harvested is said, with its entry, and stays in the file', async () => {
  const cwd = scratch({ 'ring.h': RING });
  george(cwd, ['build', '-f', 'docx']);
  await office(join(cwd, DOCX), [
    { at: 'Waiting readers', comment: 'And writers?' },
    { at: 'never moved', bold: true },
  ]);
  expect(george(cwd, ['harvest', DOCX])).toMatchObject({
    status: 0,
    stderr: [
      'ring_open: the formatting of "Memory comes from the heap, as for ring_close(). It is never moved." is not harvested: a change of bold alone makes no note',
      'ring_close: the comment "And writers?" is not harvested: it is no part of the text',
    ]
      .map((line) => `${DOCX}: warning: ${line}\n`)
      .join(''),
  });
  await office(join(cwd, DOCX), [
    { at: 'a handle', paragraph: 'Perhaps this.', tracked: true },
    { at: 'first point', replace: '', tracked: true },
    { at: 'second point', replace: '' },
    { at: 'void ring_close', type: '_now' },
  ]);
  const { status, stdout } = george(cwd, ['harvest', DOCX, '--json']);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).left.map(({ kind, entry, words }) => `${kind} in ${entry}: ${words}`)).toEqual([
    'tracked in ring_open: first point',
    'tracked in ring_open: Perhaps this.',
    expect.stringContaining('formatting in ring_open'),
    'deletion in ring_open: second point',
    'comment in ring_close: And writers?',
    'text in ring_close: void ring_close_now(int r);',
  ]);
  expect(existsSync(join(cwd, 'george-notes'))).toBe(false);
  await office(join(cwd, DOCX), [{ command: 'AcceptAllTrackedChanges' }]);
  expect(george(cwd, ['harvest', DOCX]).stdout).toContain('added "Perhaps this."');
});

testWith(READERS, 'a paragraph and a rewording are harvested from RTF that LibreOffice saved', async () => {
  const cwd = scratch({ 'ring.h': RING, 'george.yaml': 'formats: [rtf, md]\nnotes: notes\n' });
  george(cwd, ['build']);
  await office(join(cwd, 'reference/manual.rtf'), [
    { at: 'are woken.', paragraph: 'Writers are not.' },
    { at: 'never moved', replace: 'seldom moved' },
    { at: 'a handle', paragraph: 'Perhaps this.', tracked: true },
  ]);
  expect(george(cwd, ['harvest', 'reference/manual.rtf']).stderr).toMatch(
    /ring_open: the tracked change in "Perhaps this." is not harvested/,
  );
  expect(george(cwd, ['build'])).toMatchObject({ status: 0, stderr: '' });
  const markdown = readFileSync(join(cwd, 'reference/manual.md'), 'utf8');
  expect(markdown).toMatch(
    /the \*\*heap\*\*, as for \[`ring_close\(\)`\]\S+ It is seldom moved\..*woken\.\n\nWriters are not\./s,
  );
  expect(count(readFileSync(join(cwd, 'reference/manual.rtf'), 'utf8'), 'Writers are not.')).toBe(1);
});

test('a dry run writes nothing, and reports what a real one does', async () => {
  const project = await Project.built();
  project.add('are woken.', w.p('Writers are not.'));
  const before = snapshot(project.cwd);
  const dry = george(project.cwd, ['harvest', DOCX, '--dry-run', '--json']);
  expect(snapshot(project.cwd)).toEqual(before);
  expect(JSON.parse(dry.stdout)).toEqual({ ...(await project.harvest()), dryRun: true });
  expect(JSON.parse(dry.stdout).notes).toEqual([
    {
      kind: 'addition',
      file: 'notes/ring_close.md',
      subject: 'ring_close',
      entry: 'ring_close',
      words: 'Writers are not.',
    },
  ]);
});

test('build and check report a replacing note when the comment behind it changes', async () => {
  const project = await Project.built();
  project.retype('readers are woken', 'readers wake up');
  await project.settle();
  expect(george(project.cwd, ['check']).status).toBe(0);
  replaceIn(project.path('ring.h'), 'readers are woken', 'readers and writers are woken');
  for (const command of [['check'], ['build', '-f', 'txt']]) {
    const { status, stderr } = george(project.cwd, command);
    expect(status).toBe(1);
    expect(stderr).toContain(
      'notes/ring_close.md:1:1: warning: the comment of ring_close no longer says "Waiting readers are woken.", which this note replaces (it now says "Waiting readers and writers are woken.")',
    );
  }
  expect(project.read('reference/manual.txt')).toMatch(/writers are woken\.\s+Waiting readers wake up\./);
  replaceIn(project.path('ring.h'), 'readers and writers are woken', 'readers wake up');
  expect(george(project.cwd, ['build', '-f', 'txt']).stderr).toContain('the note can be deleted');
  expect(count(project.read('reference/manual.txt'), 'readers wake up')).toBe(1);
});

test("it takes the last build's arguments, from any folder and after the project has moved", () => {
  const project = new Project();
  const top = scratch({
    'a/lib/ring.h': `#ifdef ON\n${RING}#endif\n`,
    'a/other.h': '/** Other. */ int ring_close(long);',
  });
  const args = ['build', 'lib', '-D', 'ON', '-o', 'reference', '-f', 'docx,txt'];
  george(join(top, 'a'), args);
  renameSync(join(top, 'a'), join(top, 'b'));
  project.cwd = join(top, 'b');
  project.add('are woken.', w.p('Writers are not.'));
  expect(george(top, ['harvest', `b/${DOCX}`]).stdout).toContain('b/george-notes/ring_close.md');
  expect(george(project.cwd, args)).toMatchObject({ status: 0, stderr: '' });
  expect(count(project.read('reference/manual.txt'), 'Writers are not.')).toBe(1);
});

test("a reviewer's copy of an older manual is harvested, though the symbol has been renamed", async () => {
  const project = await Project.built();
  mkdirSync(project.path('inbox'));
  copyFileSync(project.path(DOCX), project.path('inbox/reviewed (2).docx'));
  replaceIn(project.path('ring.h'), 'void ring_close', 'void ring_shut');
  replaceIn(project.path('ring.h'), 'It is never moved.', 'It is never copied.');
  await project.build();
  project.file = 'inbox/reviewed (2).docx';
  project.add('are woken.', w.p('Writers are not.'));
  project.retype('Memory comes', 'Storage comes');
  expect((await project.harvest()).left).toEqual([]);
  expect(filesIn(project.path('notes'))).toEqual(['ring_open.md', 'ring_shut.md']);
  expect(await project.elsewhere('txt')).toMatch(/Storage comes .* never\s+copied/s);
});

test('what cannot be harvested at all is refused in one line, and nothing is written', async () => {
  const project = await Project.built({ 'ring.h': RING, 'a.pdf': '%PDF-1.4', 'a.md': '# Stranger\n' });
  writeFileSync(project.path('cut.docx'), readFileSync(project.path(DOCX)).subarray(0, 900));
  project.add('are woken.', w.p('Writers are not.'));
  writeFileSync(project.path('notes'), '');
  const before = snapshot(project.cwd);
  for (const [file, message] of [
    ['gone.docx', /^gone\.docx: error: cannot read this file: no such file/],
    ['a.pdf', /^a\.pdf: error: pdf cannot be harvested; george harvests docx, /],
    ['a.md', /^a\.md: error: reference\/\.george has no record of the manual/],
    ['cut.docx', /^cut\.docx: error: this file is damaged/],
    [DOCX, /^notes: error: notes must name a folder/],
  ]) {
    const { status, stderr } = george(project.cwd, ['harvest', file]);
    expect({ status, lines: stderr.split('\n').length }).toEqual({ status: 2, lines: 2 });
    expect(stderr).toMatch(message);
  }
  expect(snapshot(project.cwd)).toEqual(before);
});
