import { expect, test } from 'vitest';
import { staysBelow } from './paths.ts';

test.each(['a', 'man/man3/a.3', '.a/..b/...', 'a../b.'])('%j stays below its folder', (path) => {
  expect(staysBelow(path)).toBe(true);
});

test.each(['', '.', '..', '/a', 'a/', 'a//b', './a', 'a/.', '../a', 'a/../b', 'a/..', 'a\\b', 'c:a', 'a\0'])(
  '%j does not',
  (path) => {
    expect(staysBelow(path)).toBe(false);
  },
);
