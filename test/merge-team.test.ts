// What a team does to a manual: mistaken builds, commits that leave the base out, and branches in git.
import {
  cpSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { resolveMarks } from '@george/project/resolve';
import { describe, expect, test } from 'vitest';
import { CLI, filesIn } from './support/cli.ts';
import { Project } from './support/merge-project.ts';
import { run, testWith } from './support/tools.ts';

const comment = (...paragraphs) => `/**\n * ${paragraphs.join('\n *\n * ')}\n */\n`;
const RING = `${comment('Opens a ring.', 'Memory comes from the heap.', 'It is never shared.')}int ring_open(int size);\n`;
const QUEUE = `${comment('Adds an item.', 'Blocks while the queue is full.', 'Order is kept.', '@param item What to add.')}int queue_put(void *item);
${comment('Takes an item.', 'Blocks while it is empty.')}void *queue_get(void);\n`;
const SOURCES = { 'ring.h': RING, 'queue.h': QUEUE };
const THREADS = ['never shared.', 'never shared.\n *\n * It is safe in threads.'];

function contents({ output }) {
  const paths = filesIn(output).filter((path) => !path.startsWith('.george'));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(output, path), 'latin1')]));
}

async function edited() {
  const project = await Project.of(SOURCES);
  project.each((manual) => {
    manual.retype('queue is full', 'full', 'quite full');
    manual.addAfter('quite full', 'My own paragraph.');
    manual.change('Order is kept', () => '');
    manual.change('it is empty', () => '');
  });
  await project.build();
  return project;
}

describe('a mistake', () => {
  const withoutQueue = (project) => rmSync(join(project.folder, 'src/queue.h'));

  test.each([
    ['too few sources', withoutQueue],
    ['a broken header', (project) => project.recode('/**\n * Adds', '#if 0\n/**\n * Adds')],
    ['a wrong selection', (project) => project.configure('select: { exclude: ["queue_*"] }')],
  ])('of %s heals to the byte, and is then forgotten', async (_, spoil) => {
    const project = await edited();
    const before = contents(project);
    spoil(project);
    expect((await project.run()).status).toBe(1);
    await project.run();
    project.configure('');
    project.write(SOURCES);
    expect((await project.build()).status).toBe(0);
    expect(contents(project)).toEqual(before);
    expect(filesIn(join(project.output, '.george/merges'))).toEqual([]);
  });

  test('heals though the source and the writer have gone on', async () => {
    const project = await edited();
    withoutQueue(project);
    await project.build('orphan');
    project.each((manual) => {
      manual.retype('the heap', 'heap', 'pool');
      manual.retype('My own', 'own', 'second');
    });
    project.recode('never shared', 'seldom shared');
    await project.build('orphan');
    project.write({
      'queue.h': QUEUE.replace('What to add', 'What to put').replace('Blocks while the', 'Sleeps while the'),
    });
    await project.build();
    project.expectEntry('My second', /Sleeps while the queue is quite full\. My second paragraph/);
    project.expectCounts({
      'the pool': 1,
      seldom: 1,
      'What to put': 1,
      'Order is kept': 0,
      'it is empty': 0,
      'No longer': 0,
    });
  });

  test('that a dry run would heal is left as it is', async () => {
    const project = await edited();
    withoutQueue(project);
    await project.run();
    project.write(SOURCES);
    expect((await project.run({ dryRun: true })).status).toBe(0);
    await project.build();
    project.expectCounts({ 'Order is kept': 0, 'No longer': 0 });
  });

  test('whose record is damaged costs no word', async () => {
    const project = await edited();
    withoutQueue(project);
    await project.run();
    const folder = join(project.output, '.george/merges');
    for (const path of filesIn(folder))
      writeFileSync(join(folder, path), path.includes('md') ? '[{"path":3}]' : '{');
    project.write(SOURCES);
    await project.build('conflict');
    project.expectCounts({ 'My own': 1, 'quite full': 1, 'What to add': 1 });
  });
});

describe('with a stale store', () => {
  async function stale() {
    const project = await edited();
    const [store, old] = [join(project.output, '.george'), join(project.folder, 'old')];
    cpSync(store, old, { recursive: true });
    project.recode(
      ...THREADS,
      'void *queue_get',
      'int queue_size(void);\n/** Takes an item. */\nvoid *queue_get',
    );
    await project.run();
    rmSync(store, { recursive: true });
    renameSync(old, store);
    project.write(SOURCES);
    return project;
  }

  test('generated text is marked, and goes when the source is taken', async () => {
    const project = await stale();
    const { status, formats } = await project.run();
    expect(status).toBe(1);
    project.each(({ text, format }) => {
      const isMarked =
        !text.includes('safe in threads') || /safe in threads\.\n\[Not in the source/.test(text);
      expect.soft(isMarked, format).toBe(true);
    });
    for (const { format, needsLook } of formats) expect.soft(needsLook, format).toBe(true);
    expect((await project.run()).status).toBe(1);
    project.expectCounts({ 'My own': 1, 'quite full': 1 });
    await resolveMarks({ cwd: project.folder, file: 'out', side: 'source', names: [] });
    await project.build();
    project.expectCounts({ 'safe in threads': 0, 'Not in the source': 0, 'queue_size(': 0 });
  });
});

describe('two branches in git', () => {
  const MERGED = ['docx', 'rtf', 'mif', 'xml', 'ildoc', 'tex', 'md', 'txt'];

  testWith(
    ['git'],
    'that each rebuild and edit merge with the driver of the docs, and build clean',
    async () => {
      const project = await Project.of(SOURCES, MERGED);
      const git = (...args) => {
        const result = run('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], {
          cwd: project.folder,
        });
        expect(result.status, result.stdout + result.stderr).toBe(0);
      };
      const commit = () => {
        git('add', '-A');
        git('commit', '-qm', 'Work');
      };
      const docs = readFileSync(new URL('../docs/merging.md', import.meta.url), 'utf8');
      const driver = /merge\.george\.driver "george (.*)"/.exec(docs)[1];
      writeFileSync(join(project.folder, '.gitattributes'), 'out/manual.* merge=george\n');
      git('init', '-qb', 'main');
      git('config', 'merge.george.driver', `"${process.execPath}" "${CLI}" ${driver}`);
      commit();
      git('checkout', '-qb', 'one');
      project.recode(...THREADS);
      project.configure('', '2024-02-01');
      await project.run();
      project.each((manual) => manual.addAfter('the heap', 'Written on the branch.'));
      project.configure('');
      commit();
      git('checkout', '-q', 'main');
      project.recode('Blocks while the', 'Sleeps while the');
      project.configure('', '2024-03-01');
      await project.run();
      project.each((manual) => manual.retype('Order is', 'kept', 'preserved'));
      project.configure('');
      commit();
      git('merge', '-m', 'Merge', 'one');
      const both = { 'on the branch': 1, preserved: 1, 'Sleeps while': 1, 'Blocks while the': 0 };
      project.expectCounts({ ...both, 'safe in threads': 1 });

      project.recode(THREADS[1], THREADS[0]);
      expect((await project.build()).status).toBe(0);
      project.expectCounts({ ...both, 'safe in threads': 0, '2024-02': 0, '2024-03': 0 });
    },
  );
});

describe('a manual that is a link to a share', () => {
  test('stays a link while the share is offline, or the file is open there', async () => {
    const project = await Project.of(SOURCES, ['docx']);
    const [link, share] = [join(project.output, 'manual.docx'), join(project.folder, 'share')];
    mkdirSync(share);
    renameSync(link, join(share, 'ring.docx'));
    symlinkSync(join(share, 'ring.docx'), link);
    project.recode(...THREADS);
    const codes = async () => (await project.run()).diagnostics.map(({ code }) => code);
    renameSync(share, `${share}-off`);
    expect(await codes()).toEqual(['broken-link']);
    renameSync(`${share}-off`, share);
    writeFileSync(join(share, '~$ring.docx'), '');
    expect(await codes()).toEqual(['file-open']);
    rmSync(join(share, '~$ring.docx'));
    expect(await codes()).toEqual([]);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    project.expectCounts({ 'safe in threads': 1 });
  });
});
