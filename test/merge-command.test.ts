// The merge as the command line gives it.
import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { CLI, filesIn, george } from './support/cli.ts';
import { Project } from './support/merge-project.ts';
import { scratch } from './support/tools.ts';

const SOURCES = {
  'ring.h':
    '/** Opens a ring.\n *\n * Memory comes from the heap and is cleared. */\nint ring_open(int len);\n',
};

test('george merge shows, reports and writes the merge of three files', async () => {
  const project = await Project.of(SOURCES, ['md']);
  const { folder, output } = project;
  const keep = (name) => copyFileSync(join(output, 'manual.md'), join(folder, name));
  const merge = (...args) =>
    george(folder, ['merge', 'base.md', 'mine.md', 'fresh.md', '-o', 'out.md', ...args]);
  keep('base.md');
  project.each((manual) => manual.retype('Memory', 'heap', 'arena'));
  keep('mine.md');
  project.recode('the heap', 'the stack', 'Opens', 'Starts');
  await project.run({ overwrite: true });
  keep('fresh.md');

  expect(merge('--dry-run').stdout).toContain('[-Opens-]{+Starts+} a ring.');
  expect(existsSync(join(folder, 'out.md'))).toBe(false);
  const { status, stdout, stderr } = merge('--json');
  const line = readFileSync(join(folder, 'mine.md'), 'utf8').split('arena')[0].split('\n').length;
  expect(JSON.parse(stdout).merge.findings).toMatchObject([{ kind: 'conflict', entry: 'ring_open', line }]);
  expect(stderr).toMatch(/^mine\.md:\d+.*arena.*stack.*Keep one version/);
  expect(status).toBe(1);
  expect(readFileSync(join(folder, 'out.md'), 'utf8')).toMatch(
    /Starts a ring.*the arena.*\[george:.*the stack/s,
  );

  writeFileSync(join(folder, 'mine.md'), 'a\0b');
  expect(merge()).toMatchObject({ status: 2, stderr: expect.stringMatching(/^mine\.md: error: .*damaged/) });
});

test('george merge takes the encoding of a file that is not Unicode', () => {
  const russian = Buffer.from('c7e0ece5f2eae0', 'hex');
  const folder = scratch({
    'base.txt': 'Opens a ring.\n\nIt is cleared.\n',
    'mine.txt': Buffer.concat([Buffer.from('Opens a ring.\n\nIt is cleared.\n\n'), russian]),
    'fresh.txt': 'Opens a кольцо.\n\nIt is cleared.\n',
  });
  const merge = (...args) =>
    george(folder, ['merge', 'base.txt', 'mine.txt', 'fresh.txt', '-o', 'out.txt', ...args]);
  expect(merge()).toMatchObject({ status: 2, stderr: expect.stringMatching(/Windows-1252 looks wrong/) });
  expect(merge('--encoding', 'klingon').stderr).toMatch(/unknown encoding "klingon"/);
  expect(merge('--encoding', 'windows-1251').status).toBe(0);
  expect(new TextDecoder('windows-1251').decode(readFileSync(join(folder, 'out.txt')))).toMatch(
    /^Opens a кольцо\.\n\nIt is cleared\.\n\nЗаметка/,
  );
});

test('three builds at once merge an edited manual once', async () => {
  const project = await Project.of(SOURCES, ['docx', 'html', 'man']);
  project.each((manual) => manual.addAfter('Memory', 'Ask support first.'));
  project.recode('the heap', 'a pool', 'ring_open', 'ring_start');
  const build = () =>
    promisify(execFile)(process.execPath, [CLI, 'build', '-f', 'docx,html,man'], { cwd: project.folder });
  await Promise.all([build(), build(), build()]);
  project.expectCounts({ 'Ask support first.': 1, 'a pool': 1, ring_open: 0 });
  expect(filesIn(join(project.output, '.george/work'))).toEqual([]);
});
