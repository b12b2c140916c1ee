import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, scratch } from '../../../../test/support/tools.ts';
import { lock, lockName } from './lock.ts';

const OTHER_MACHINE = 'lock-00000000-7-0';
const tryLock = (folder) => lock(folder, () => {}, 0);

test('a second build waits until the first has finished', async () => {
  const folder = scratch();
  const events = [];
  const unlock = await tryLock(folder);
  const second = lock(folder, () => {
    events.push('second waits', 'first ends');
    unlock();
  });
  (await second)();
  expect(events).toEqual(['second waits', 'first ends']);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([lockName(process.ppid, 0), OTHER_MACHINE])(
  'a live lock is named and left in place',
  async (name) => {
    const folder = scratch({ [name]: '' });
    await expect(tryLock(folder)).rejects.toThrow(`delete ${join(folder, name)}`);
    expect(readdirSync(folder)).toEqual([name]);
  },
);

test('the lock of a dead process, and an old one from another machine, are cleared', async () => {
  const { pid } = run(process.execPath, ['--version']);
  const folder = scratch({ [lockName(pid, 0)]: '', [OTHER_MACHINE]: '' });
  utimesSync(join(folder, OTHER_MACHINE), 0, 0);
  (await tryLock(folder))();
  expect(readdirSync(folder)).toEqual([]);
});
