// Stops the writer at each of its steps in turn.
import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { snapshot } from '../../../../test/support/cli.ts';
import { manualIn, lineMerger as merger, writeTo } from '../../../../test/support/output.ts';
import { scratch, writeFiles } from '../../../../test/support/tools.ts';
import { realDisk } from './disk.ts';

const FIRST = { a: 'A\na1', b: 'B\nb1', c: 'C\nc1', 'old/d': 'D' };
const EDITS = { a: 'A\nmine\na1', c: 'C\nmoving\nc1' };
const SECOND = { a: 'A\na2', b: 'B\nb2', 'new/e': 'C\nc2' };
const MERGED = { a: 'A\nmine\na2', b: 'B\nb2', 'new/e': 'C\nmoving\nc2' };

/** After a kill no step succeeds. On a full disk, files can still be removed. A write fails half-way. */
function stoppingDisk(fault, stopAt) {
  let steps = 0;
  const error = Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', errno: -28, syscall: 'write' });
  const stopping = (name) => (path, argument) => {
    const stopped = steps++ >= stopAt && (fault === 'kill' || !name.startsWith('remove'));
    if (!stopped) return realDisk[name](path, argument);
    if (name === 'write') realDisk.write(path, argument.slice(0, argument.length / 2));
    throw error;
  };
  return Object.fromEntries(Object.keys(realDisk).map((name) => [name, stopping(name)]));
}

/** Gives a folder for each step at which a build of `files` can stop. */
async function* stoppedBuilds(fault, prepare, files) {
  for (let stopAt = 0; ; stopAt++) {
    const folder = scratch();
    await prepare(folder);
    const error = await writeTo(folder, files, { merger, disk: stoppingDisk(fault, stopAt) }).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (!error) return expect(stopAt).toBeGreaterThan(10);
    expect(error.message).toBe('cannot write to the output folder: no space left on device');
    yield folder;
  }
}

async function buildAndEdit(folder) {
  await writeTo(folder, FIRST, { merger });
  writeFiles(join(folder, 'out'), EDITS);
}

test.each(['kill', 'full disk'])(
  'a %s at any step leaves old or new files, and the next build recovers',
  async (fault) => {
    for await (const folder of stoppedBuilds(fault, buildAndEdit, SECOND)) {
      const left = manualIn(folder);
      for (const [path, text] of Object.entries(left))
        expect([EDITS[path] ?? FIRST[path], MERGED[path]]).toContain(text);
      expect(Object.values(left).join()).toMatch(/mine[\s\S]*moving/);

      const before = snapshot(folder);
      await writeTo(folder, SECOND, { merger, dryRun: true });
      expect(snapshot(folder)).toEqual(before);

      expect((await writeTo(folder, SECOND, { merger })).messages).toEqual([]);
      expect(manualIn(folder)).toEqual(MERGED);
      expect(readdirSync(join(folder, 'out/.george/work'))).toEqual([]);
    }
  },
);

test('a file that is edited after a kill is merged against the base that it really came from', async () => {
  for await (const folder of stoppedBuilds('kill', buildAndEdit, SECOND)) {
    appendFileSync(join(folder, 'out/b'), '\nlater');
    await writeTo(folder, { ...SECOND, b: 'B\nb3' }, { merger });
    expect(manualIn(folder)).toEqual({ ...MERGED, b: 'B\nlater\nb3' });
  }
});

test('the files of a first build that was killed are not taken for a stranger’s', async () => {
  for await (const folder of stoppedBuilds('kill', () => {}, FIRST)) {
    expect((await writeTo(folder, SECOND)).messages).toEqual([]);
    expect(manualIn(folder)).toEqual(SECOND);
  }
});
