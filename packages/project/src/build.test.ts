import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scratch } from '../../../test/support/tools.ts';
import { build } from './build.ts';

vi.mock('@george/emit-text', () => ({
  emitText: () => [{ path: 'manual.txt', content: 'x'.repeat(2 ** 30) }],
}));

test('a manual that no string can hold is refused by its format, and nothing is written', async () => {
  const cwd = scratch({ 'a.h': 'int f(void);' });
  await expect(build({ cwd, formats: ['man', 'txt'] })).rejects.toMatchObject({
    diagnostic: { code: 'output-too-large', message: expect.stringContaining('512 MB as txt') },
  });
  expect(existsSync(join(cwd, 'reference/man'))).toBe(false);
});
