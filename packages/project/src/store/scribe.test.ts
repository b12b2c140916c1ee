import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { scratch } from '../../../../test/support/tools.ts';
import { realDisk } from './disk.ts';
import { FILES_BEFORE_THREAD, Scribe } from './scribe.ts';

const COUNT = FILES_BEFORE_THREAD + 400;
const textOf = (n) => `${n} `.repeat(n % 97 === 0 ? 50_000 : n % 300);

function writeAll(folder, disk = realDisk) {
  const scribe = new Scribe(disk);
  for (let n = 0; n < COUNT; n++) scribe.write(join(folder, `${n % 3}`, `${n}`), Buffer.from(textOf(n)));
  return scribe;
}

const countIn = (folder) => readdirSync(folder, { recursive: true }).length - 3;

test.each(['the thread', 'the caller'])('every file arrives whole when %s writes most trays', async (who) => {
  const folder = scratch();
  const write = vi.fn(realDisk.write);
  const scribe = writeAll(folder, { write });
  if (who === 'the thread')
    await vi.waitFor(() => expect(countIn(folder)).toBeGreaterThan(write.mock.calls.length + 200), 60_000);
  scribe.finish();
  for (let n = 0; n < COUNT; n++)
    expect(readFileSync(join(folder, `${n % 3}`, `${n}`), 'utf8')).toBe(textOf(n));
  scribe.close();
});

test('a thread that was started early writes from the second file on, in one round after another', async () => {
  const folder = scratch();
  const write = vi.fn(realDisk.write);
  const scribe = new Scribe({ write });
  scribe.expectMany();
  for (const round of ['html', 'man']) {
    for (let n = 0; n <= 40; n++) scribe.write(join(folder, round, `${n}`), Buffer.from(round));
    await vi.waitFor(() => expect(readdirSync(join(folder, round))).toHaveLength(41), 60_000);
    scribe.finish();
    expect(readFileSync(join(folder, round, '40'), 'utf8')).toBe(round);
  }
  scribe.close();
  expect(write).toHaveBeenCalledTimes(2);
});

test('a tray that was taken back and filled again is written under its new names only', async () => {
  const folder = scratch();
  const scribe = new Scribe(realDisk);
  const rounds = ['html', 'man'];
  // The thread is still starting while both rounds are handed over.
  scribe.expectMany();
  for (const round of rounds) {
    scribe.finish();
    for (let n = 0; n <= 80; n++) scribe.write(join(folder, round, `${n}`), Buffer.from(`${round} ${n}`));
  }
  await vi.waitFor(() => expect(readdirSync(join(folder, 'man'))).toHaveLength(81), 60_000);
  scribe.finish();
  scribe.close();
  for (const round of rounds)
    for (let n = 0; n <= 80; n++)
      expect(readFileSync(join(folder, round, `${n}`), 'utf8')).toBe(`${round} ${n}`);
});

test('a file that the thread cannot write is an error of the caller’s', async () => {
  const folder = scratch();
  const blocked = FILES_BEFORE_THREAD + 51;
  mkdirSync(join(folder, `${blocked % 3}`, `${blocked}`), { recursive: true });
  const scribe = writeAll(folder);
  await vi.waitFor(() => expect(countIn(folder)).toBeGreaterThan(blocked), 60_000);
  expect(() => scribe.finish()).toThrow(/EISDIR/);
  scribe.close();
});

test('nothing is written once it is closed', async () => {
  const folder = scratch();
  writeAll(folder).close();
  const count = countIn(folder);
  await setTimeout(300);
  expect(countIn(folder)).toBe(count);
});
