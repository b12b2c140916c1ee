import {
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, george, replaceIn } from './support/cli.ts';
import { scratch } from './support/tools.ts';

function project() {
  const folder = scratch({ 'src/fan.h': '/** Spins up. */\nint fan_run(int speed);\n' });
  return {
    folder,
    cache: (name = '') => join(folder, 'out/.george/cache', name),
    build: (...flags) => george(folder, ['build', 'src', '-f', 'txt', '-o', 'out', ...flags]),
    manual: () => readFileSync(join(folder, 'out/manual.txt'), 'utf8'),
  };
}

test('a dry run and a failed build leave no cache', () => {
  const { build, folder } = project();
  expect(build('--dry-run').status).toBe(0);
  expect(build('--make', 'make -f none').status).toBe(2);
  expect(existsSync(join(folder, 'out'))).toBe(false);
});

test('the cache is hidden from git, is used by the next build, and goes by content and not by time', () => {
  const { build, cache, folder, manual } = project();
  const header = join(folder, 'src/fan.h');
  utimesSync(header, 1, 1);
  build();
  expect(readFileSync(cache('.gitignore'), 'utf8')).toBe('*\n');
  utimesSync(cache('analysis'), 1, 1);
  build();
  expect(statSync(cache('analysis')).mtimeMs).toBe(1000);

  replaceIn(header, 'Spins up', 'Slows up');
  utimesSync(header, 1, 1);
  build();
  expect(manual()).toContain('Slows up.');
});

test('a cache that is damaged is replaced, and a link in its place is not followed', () => {
  const { build, cache, folder, manual } = project();
  mkdirSync(cache('analysis'), { recursive: true });
  expect(build().status).toBe(0);
  writeFileSync(cache('analysis'), 'nonsense');
  expect(build().status).toBe(0);
  expect(readFileSync(cache('analysis'), 'utf8')).toContain('Spins up.');
  rmSync(cache(), { recursive: true });
  symlinkSync(join(folder, 'src'), cache());
  expect(build().status).toBe(0);
  expect(filesIn(join(folder, 'src'))).toEqual(['fan.h']);
  expect(manual()).toContain('Spins up.');
});
