import * as fs from 'node:fs';
import { join } from 'node:path';
import { UserError } from '@george/model';
import { describe, expect, test } from 'vitest';
import { snapshot } from '../../../../test/support/cli.ts';
import { lineMerger, manualIn, pages, print, writeTo } from '../../../../test/support/output.ts';
import { scratch, writeFiles } from '../../../../test/support/tools.ts';
import { realDisk } from '../store/disk.ts';
import { BASES_KEPT } from '../store/history.ts';
import { BACKUPS_KEPT } from '../store/store.ts';
import { openOutput, writeOutput } from './write.ts';

/** A folder after one build and, maybe, some edits. */
async function built(files, edits = {}, options = {}) {
  const folder = scratch();
  await writeTo(folder, files, options);
  writeFiles(join(folder, 'out'), edits);
  return folder;
}

const read = (folder, path) => fs.readFileSync(join(folder, path), 'utf8');

describe('files that nobody edited', () => {
  test('only those that differ are written, and those no longer generated go with their empty folders', async () => {
    const folder = await built({ a: '1', b: '2', 'old/c': '3' }, { mine: 'notes' });
    const result = await writeTo(folder, { a: '1', b: 'two' });
    expect(result).toMatchObject({ unchanged: 1, needsLook: false, messages: [] });
    expect(result.outcomes).toEqual({ b: 'written', 'old/c': 'removed' });
    expect(fs.readdirSync(join(folder, 'out')).sort()).toEqual(['.george', 'a', 'b', 'mine']);
  });

  test('a build that changes nothing takes no step on the disk', async () => {
    const folder = await built({ a: '1' });
    expect(await writeTo(folder, { a: '1' }, { disk: {} })).toMatchObject({ unchanged: 1, files: [] });
  });

  test('an older generated copy, an emptied file and a deleted one are all brought up to date', async () => {
    const folder = await built({ a: 'a1', b: 'b1', c: 'c1' });
    await writeTo(folder, { a: 'a2', b: 'b1', c: 'c1' });
    writeFiles(folder, { 'out/a': 'a1', 'out/b': '' });
    fs.rmSync(join(folder, 'out/c'));
    await writeTo(folder, { a: 'a3', b: 'b1', c: 'c1' });
    expect(manualIn(folder)).toEqual({ a: 'a3', b: 'b1', c: 'c1' });
  });

  test('a link and the permissions of a file outlast its replacement', async () => {
    const folder = await built({ a: '1' });
    fs.renameSync(join(folder, 'out/a'), join(folder, 'shared'));
    fs.symlinkSync('../shared', join(folder, 'out/a'));
    fs.chmodSync(join(folder, 'shared'), 0o660);
    await writeTo(folder, { a: '2' });
    expect(read(folder, 'shared')).toBe('2');
    expect(fs.statSync(join(folder, 'shared')).mode & 0o777).toBe(0o660);
  });

  test('no name leads out of the output folder', async () => {
    const folder = scratch();
    await expect(writeTo(folder, { '../a': '1' })).rejects.toThrow('not a name inside the output folder');
  });
});

describe('edited files', () => {
  test('one that cannot be merged is kept, and needs a look for as long as it is out of date', async () => {
    const folder = await built({ a: '1', b: '2' }, { a: 'mine' });
    expect(await writeTo(folder, { a: '1', b: '2' })).toMatchObject({
      needsLook: false,
      codes: ['edited-file'],
    });
    for (const files of [{ a: 'one', b: 'two' }, { a: 'one', b: 'two' }, { b: 'two' }]) {
      expect(await writeTo(folder, files)).toMatchObject({ needsLook: true, codes: ['out-of-date'] });
      expect(manualIn(folder)).toEqual({ a: 'mine', b: 'two' });
    }
  });

  test('its base outlasts pruning, and it is merged as soon as its format can be', async () => {
    const folder = await built({ a: 'A\nold', b: 'B' }, { a: 'A\nmine\nold' });
    for (let build = 0; build < BASES_KEPT + 5; build++)
      await writeTo(folder, { a: 'A\nnew', b: `B${build}` });
    expect(fs.readdirSync(join(folder, 'out/.george/bases/pages'))).toHaveLength(BASES_KEPT + 1);
    const result = await writeTo(folder, { a: 'A\nnew' }, { merger: lineMerger });
    expect(manualIn(folder)).toEqual({ a: 'A\nmine\nnew' });
    expect(read(folder, result.files.find(({ path }) => path === 'a').backup)).toBe('A\nmine\nold');
  });

  test('a file that never changes keeps a base through any number of builds', async () => {
    const folder = scratch();
    for (let build = 0; build < BASES_KEPT + 5; build++)
      await writeTo(folder, { a: 'A\nold', b: `B${build}` });
    expect(fs.readdirSync(join(folder, 'out/.george/bases/pages'))).toHaveLength(BASES_KEPT);
    writeFiles(folder, { 'out/a': 'A\nmine\nold' });
    await writeTo(folder, { a: 'A\nnew' }, { merger: lineMerger });
    expect(manualIn(folder)).toEqual({ a: 'A\nmine\nnew' });
  });

  test('an edit follows its entry into a file that nobody edited', async () => {
    const folder = await built({ a: 'A', b: 'B' }, { a: 'A\nmine' });
    const { outcomes } = await writeTo(folder, { b: 'B\nA' }, { merger: lineMerger });
    expect(outcomes).toEqual({ a: 'removed', b: 'merged' });
    expect(manualIn(folder)).toEqual({ b: 'B\nA\nmine' });
  });

  test('overwriting backs up first, and old backups are pruned', async () => {
    const folder = await built({ a: '1' });
    for (let build = 0; build <= BACKUPS_KEPT; build++) {
      writeFiles(folder, { 'out/a': `mine ${build}` });
      const { files } = await writeTo(folder, { a: '1' }, { overwrite: true });
      expect(read(folder, files[0].backup)).toBe(`mine ${build}`);
    }
    expect(manualIn(folder)).toEqual({ a: '1' });
    expect(fs.readdirSync(join(folder, 'out/.george/backups'))).toHaveLength(BACKUPS_KEPT);
  });

  test('a final format is replaced, with a backup only if it was changed', async () => {
    const folder = await built({ p: '1' }, {}, { format: print });
    expect((await writeTo(folder, { p: '2' }, { format: print })).files).toEqual([
      { path: 'p', outcome: 'written' },
    ]);
    writeFiles(folder, { 'out/p': 'annotated' });
    const { files, codes } = await writeTo(folder, { p: '3' }, { format: print });
    expect([read(folder, 'out/p'), read(folder, files[0].backup), codes]).toEqual([
      '3',
      'annotated',
      ['replaced-file'],
    ]);
  });

  test('a dry run gives the outcomes of the real one, and touches nothing', async () => {
    const folder = await built({ a: 'A', b: 'B' }, { a: 'A\nmine' });
    const before = snapshot(folder);
    const fresh = { a: 'A\nnew', c: 'C' };
    const dry = await writeTo(folder, fresh, { merger: lineMerger, dryRun: true });
    expect(snapshot(folder)).toEqual(before);
    expect(dry.outcomes).toEqual((await writeTo(folder, fresh, { merger: lineMerger })).outcomes);
  });

  test('a file that is saved during the build is left as it is', async () => {
    const folder = await built({ a: 'A\nold' });
    const write = (...args) => {
      writeFiles(folder, { 'out/a': 'A\nmine\nold' });
      realDisk.write(...args);
    };
    const result = await writeTo(folder, { a: 'A\nnew' }, { disk: { ...realDisk, write } });
    expect(result).toMatchObject({ needsLook: true, codes: ['saved-during-build'] });
    await writeTo(folder, { a: 'A\nnew' }, { merger: lineMerger });
    expect(manualIn(folder)).toEqual({ a: 'A\nmine\nnew' });
  });
});

describe('finding the base', () => {
  const merger = lineMerger;
  const version = (n, id = '') => `A\nx\ny\ntext ${n}${id && `\nid=${n}`}`;
  const edited = (text) => text.replace('A\n', 'A\nmine\n');

  test.each(['id', ''])('an older copy from a reviewer finds its own base (%j)', async (id) => {
    const folder = scratch();
    for (const n of [1, 2, 3]) await writeTo(folder, { a: version(n, id) }, { merger });
    writeFiles(folder, { 'out/a': edited(version(2, id)) });
    expect((await writeTo(folder, { a: version(4, id) }, { merger })).messages).toEqual([]);
    expect(manualIn(folder)).toEqual({ a: edited(version(4, id)) });
  });

  test('with the store lost, nothing is deleted, and a warning says so', async () => {
    const folder = scratch({ 'out/a': edited(version(1)) });
    expect((await writeTo(folder, { a: version(2) }, { merger })).codes).toEqual(['no-base']);
    expect(manualIn(folder).a).toMatch(/mine.*text 1.*text 2/s);
  });

  test('a stranger’s file in the place of ours is refused', async () => {
    const folder = await built({ a: version(1) }, { a: 'Minutes of a meeting' });
    expect((await writeTo(folder, { a: version(2) }, { merger })).codes).toEqual(['foreign-file']);
    expect(manualIn(folder)).toEqual({ a: 'Minutes of a meeting' });
  });

  test('a file that the merge cannot read is refused with its cause', async () => {
    const folder = await built({ a: version(1) }, { a: edited(version(1)) });
    const merge = () => Promise.reject(new UserError('encrypted', 'it is encrypted', { file: 'a' }));
    const { messages } = await writeTo(folder, { a: version(2) }, { merger: { ...merger, merge } });
    expect(messages).toEqual([
      { file: 'out/a', level: 'error', code: 'encrypted', message: 'it is encrypted' },
    ]);
  });
});

describe('refusals', () => {
  test.each([
    [{ 'new/b': 'a stranger' }, 'foreign-file'],
    [{ new: 'a file' }, 'in-the-way'],
    [{ 'new/b/c': 'a folder' }, 'in-the-way'],
    [{ '~$nual.docx': '' }, 'file-open'],
    [{ '~$manual.docx': '' }, 'file-open'],
    [{ '.~lock.manual.docx#': '' }, 'file-open'],
  ])('%j holds back its format, as %s', async (obstacle, code) => {
    const folder = await built({ 'manual.docx': '1' }, obstacle);
    const before = snapshot(folder);
    const { messages } = await writeTo(folder, { 'manual.docx': '2', 'new/b': 'b' });
    expect(messages).toMatchObject([{ level: 'error', code }]);
    expect(snapshot(folder)).toEqual(before);
  });

  test('a fault in the last format leaves the first as it was', async () => {
    const folder = await built({ a: '1' });
    const before = snapshot(folder);
    function* failing() {
      yield { path: 'p', content: '1' };
      throw new Error('bad input');
    }
    const jobs = [
      { format: pages, files: [{ path: 'a', content: '2' }] },
      { format: print, files: failing() },
    ];
    const store = openOutput({ cwd: folder, output: join(folder, 'out') }, () => {});
    await expect(writeOutput(store, jobs, {})).rejects.toThrow('bad input');
    expect(snapshot(folder)).toEqual(before);
  });

  test('a store from a later release is refused', async () => {
    const folder = await built({ a: '1' }, { '.george/version': '2\n' });
    await expect(writeTo(folder, { a: '2' })).rejects.toThrow('a newer george wrote this folder');
  });
});

describe('a lost or damaged store', () => {
  test('files that are up to date are adopted, and any other of ours is taken as edited', async () => {
    const folder = await built({ a: 'signed 1', b: 'signed 2' });
    fs.rmSync(join(folder, 'out/.george'), { recursive: true });
    const result = await writeTo(folder, { a: 'signed 1', b: 'signed two' });
    expect(result).toMatchObject({ unchanged: 1, outcomes: { b: 'kept' }, needsLook: true });
  });

  test.each(['<<<<<<< HEAD', '{"packs": [], "files": [{"path": "../x"}]}'])(
    'with the ledger %j, the bases still tell which files are unedited',
    async (ledger) => {
      const folder = await built({ a: '1' }, { '.george/pages.json': ledger });
      expect(await writeTo(folder, { a: '2' })).toMatchObject({
        outcomes: { a: 'written' },
        codes: ['damaged-store'],
      });
    },
  );
});
