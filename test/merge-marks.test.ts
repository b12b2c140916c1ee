// Where marks stand, and how `george resolve` ends them, in every editable format.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveMarks } from '@george/project/resolve';
import { describe, expect, test } from 'vitest';
import { george, snapshot } from './support/cli.ts';
import { readOutside } from './support/merge-outside.ts';
import { Project } from './support/merge-project.ts';
import { testWith } from './support/tools.ts';

const comment = (...paragraphs) => `/**\n * ${paragraphs.join('\n *\n * ')}\n */\n`;
const ROW = '\n * @param mode how readers wait';
const OPEN = `${comment('Opens a ring.', 'It takes four slots.', 'Callers may share it.', `@param len slots wanted${ROW}`)}int ring_open(int len, int mode);\n`;
const SHUT = `${comment('Shuts a ring.', 'It frees two slots.')}void ring_shut(int r);\n`;
const DRAIN = `${comment('Drains a ring.', 'Waiting readers are woken.')}void ring_drain(int r);\n`;
const method = (name, text) => `${comment(`Does ${name}.`, text)}void ${name}();\n`;
const record = (name, ...members) =>
  `/** The ${name} type. */\nstruct ${name} {\n/** Its size. */\nint size;\n${members.join('')}};\n`;

const resolve = (project, side, ...names) => resolveMarks({ cwd: project.folder, file: 'out', side, names });

/** Has two conflicts, an orphaned paragraph, an orphaned row and an orphaned entry. */
async function marked() {
  const project = await Project.of({ 'ring.h': OPEN + SHUT + DRAIN });
  project.each((manual) => {
    manual.retype('takes four', 'four', 'nine');
    manual.retype('frees two', 'two', 'seven');
    manual.retype('may share', 'may', 'must');
    manual.retype('readers wait', 'wait', 'sleep');
    manual.addAfter('are woken', 'Never drain at night.');
  });
  project.recode(
    'four',
    'five',
    'two',
    'three',
    ' * Callers may share it.\n *\n',
    '',
    ROW,
    '',
    ', int mode',
    '',
    DRAIN,
    '',
  );
  await project.run();
  return project;
}

function expectNoMarks(project) {
  project.each((manual) =>
    expect.soft(readOutside(manual), manual.format).not.toMatch(/No longer|\[george|Keep one version/),
  );
}

describe('george resolve', () => {
  testWith(['pandoc'], '--source leaves what a fresh build says', async () => {
    const project = await marked();
    const { files } = await resolve(project, 'source');
    expect(files.flatMap(({ open }) => open)).toEqual([]);
    expect((await project.build()).status).toBe(0);
    const resolved = project.manuals.map(({ text }) => text);
    expectNoMarks(project);
    await project.run({ overwrite: true });
    for (const [index, { text, format }] of project.manuals.entries())
      expect.soft(resolved[index], format).toBe(text);
  });

  testWith(['pandoc'], '--mine keeps the writer’s words, and later builds do too', async () => {
    const project = await marked();
    await resolve(project, 'mine');
    project.recode('slots wanted', 'slots needed');
    expect((await project.build()).status).toBe(0);
    expectNoMarks(project);
    project.expectCounts({
      'takes nine': 1,
      'takes five': 0,
      'frees seven': 1,
      'must share': 1,
      'readers sleep': 1,
      'at night': 1,
      'slots needed': 1,
    });
  });

  test('takes names, and leaves the other marks', async () => {
    const project = await marked();
    await resolve(project, 'source', 'ring_shut()');
    const { files } = await resolve(project, 'mine', 'ring_open');
    expect(new Set(files.flatMap(({ open }) => open))).toEqual(new Set(['ring_drain']));
    await project.build('orphan');
    project.expectCounts({
      'takes nine': 1,
      'takes five': 0,
      'frees three': 1,
      'frees seven': 0,
      'No longer': 1,
    });
  });

  test('takes the source’s side where the writer has deleted their own version', async () => {
    const project = await marked();
    project.each((manual) => manual.change('takes nine', () => ''));
    await resolve(project, 'source', 'ring_open');
    project.expectCounts({ 'takes five': 1, 'takes nine': 0 });
    project.each((manual) =>
      expect.soft(manual.entriesWith('takes five')[0], manual.format).toMatch(/Opens a ring/),
    );
    await resolve(project, 'mine', 'ring_shut', 'ring_drain');
    await project.build();
  });

  test('knows a note in which an editor changed the spaces', async () => {
    const project = await marked();
    const path = join(project.output, 'manual.xml');
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll('No longer in', 'No\u00a0longer in'));
    await resolve(project, 'source');
    expect(readFileSync(path, 'utf8')).not.toMatch(/longer|at night/);
  });

  test('refuses a name with no mark, a missing side and an open file, and writes nothing', async () => {
    const project = await marked();
    writeFileSync(join(project.output, '~$manual.docx'), '');
    const before = snapshot(project.output);
    for (const [args, message] of [
      [
        ['out/manual.md', '--mine', 'ring_shut', 'nope'],
        "no entry named 'nope' has a mark; there are marks in ring_",
      ],
      [['out/manual.md'], 'give either --mine'],
      [['out/manual.md', '--mine', '--source'], 'give either --mine'],
      [['out/manual.docx', '--mine'], 'open in Word'],
      [['out/absent.md', '--mine'], 'absent.md'],
    ])
      expect(george(project.folder, ['resolve', ...args])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(message),
      });
    expect(george(project.folder, ['resolve', 'out/manual.md', '--mine', '--dry-run']).stdout).toContain(
      '5 marks resolved, 0 left',
    );
    expect(snapshot(project.output)).toEqual(before);
  });

  test('keeps a backup, and removes a page that has nothing left', async () => {
    const project = await marked();
    const page = 'out/man/man3/ring_drain.3';
    const { stdout } = george(project.folder, ['resolve', page, '--source']);
    expect(existsSync(join(project.folder, page))).toBe(false);
    expect(readFileSync(join(project.folder, /Backup: (.*)/.exec(stdout)[1]), 'utf8')).toContain('at night');
  });
});

describe('the orphans of a class', () => {
  const POOL = record('Pool', method('grow', 'It doubles.'), method('trim', 'It halves.'));
  const [ARENA, QUEUE, ZONE] = [
    record('Arena', method('clear', 'All goes.')),
    record('Pond', method('push', 'One comes.')),
    record('Zone', method('lock', 'Others wait.')),
  ];
  const FORMATS = ['docx', 'rtf', 'mif', 'xml', 'ildoc', 'tex', 'md', 'txt'];
  async function edited() {
    const project = await Project.of({ 'a.hpp': `namespace io {\n${ARENA}${POOL}${ZONE}}\n` }, FORMATS);
    project.each((manual) => {
      manual.addAfter('It doubles', 'Mind the cost.');
      manual.addAfter('It halves', 'Mind the gap.');
    });
    return project;
  }
  const TOGETHER =
    /\nio::Pool\n\[No longer a chapter.*\n.*\ngrow\n\[No longer.*\nMind the cost\.\ntrim\n\[No longer.*\nMind the gap\.\n/;

  test.each([
    ['is removed', QUEUE],
    ['loses its methods', QUEUE + record('Pool')],
  ])('that %s stay under its heading, until they are resolved', async (_, rest) => {
    const project = await edited();
    project.recode(POOL, rest);
    for (const more of [method('wipe', 'Nothing stays.'), '']) {
      const { formats } = await project.build('orphan');
      for (const { merge } of formats)
        expect.soft(merge.findings.map(({ name }) => name)).toEqual(['io::Pool::grow', 'io::Pool::trim']);
      project.each(({ text, format }) => expect.soft(text, format).toMatch(TOGETHER));
      project.recode(ZONE.slice(0, 20), `${more && record('Pontoon', more)}${ZONE.slice(0, 20)}`);
    }
    await resolve(project, 'source', 'Pool');
    await project.build();
    const resolved = project.manuals.map(({ text }) => text);
    await project.run({ overwrite: true });
    for (const [index, { text, format }] of project.manuals.entries())
      expect.soft(resolved[index], format).toBe(text);
  });

  test('go back into it when it returns, even with no record of the merge that took it', async () => {
    const project = await edited();
    project.recode(POOL, `/* gone */${record('Pool')}`);
    await project.build('orphan');
    rmSync(join(project.output, '.george/merges'), { recursive: true });
    project.recode(`/* gone */${record('Pool')}`, POOL);
    await project.build();
    project.expectEntry('Mind the cost', /void grow\(\).*It doubles/);
    const merged = project.manuals.map(({ text }) => text.replace(/Mind the \w+\.\n/g, ''));
    await project.run({ overwrite: true });
    for (const [index, { text, format }] of project.manuals.entries())
      expect.soft(merged[index], format).toBe(text);
  });
});

describe('an edit follows a sentence that the source moves', () => {
  const LIST =
    '/** Modes.\n *\n * - FAST: skips every check of the input\n * - SAFE: locks the ring first\n */\nenum mode { FAST, SAFE };\n';
  const TABLE =
    '/** Modes. */\nenum mode {\n  FAST, /**< Skips every check of the input. */\n  SAFE /**< Locks the ring first. */\n};\n';

  test('from a list into the table of members', async () => {
    const project = await Project.of({ 'mode.h': LIST });
    project.each((manual) => manual.retype('every check', 'check', 'costly test'));
    project.write({ 'mode.h': TABLE });
    await project.build();
    project.expectCounts({
      'Skips every costly test of the input.': 1,
      'costly test': 1,
      'every check': 0,
      'No longer': 0,
    });
  });

  test('out of a paragraph that stays', async () => {
    const source = (text, parameter) =>
      `${comment('Opens.', `It is quick. ${text}`, `@param len The length. ${parameter}`)}int open(int len);\n`;
    const SENTENCE = 'It must be a power of two.';
    const project = await Project.of({ 'a.h': source(SENTENCE, '') });
    project.each((manual) => manual.retype('a power of', 'power', 'multiple'));
    project.write({ 'a.h': source('', SENTENCE) });
    await project.build();
    project.expectCounts({
      'The length. It must be a multiple of two.': 1,
      multiple: 1,
      'It is quick.\n': 1,
    });
  });

  test('but not when its words changed too', async () => {
    const project = await Project.of({ 'mode.h': LIST });
    project.each((manual) => manual.retype('every check', 'check', 'costly test'));
    project.write({ 'mode.h': TABLE.replace('every check', 'all checking') });
    await project.build('orphan');
    project.expectCounts({ 'costly test': 1, 'all checking': 1 });
  });
});
