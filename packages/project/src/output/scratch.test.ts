import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sourceFolder } from '../../../../test/support/analysed.ts';
import { encodeBriefly, kept, readBriefly } from './scratch.ts';

test.each([0, 5, 3 << 20])('%i letters are read and encoded whole, and stay so once kept', (count) => {
  const text = 'é'.repeat(count);
  const folder = sourceFolder({ page: text, other: 'something else' });
  const versions = [kept(readBriefly(join(folder, 'page'))), kept(encodeBriefly(text))];
  readBriefly(join(folder, 'other'));
  for (const bytes of versions) expect(Buffer.from(text).equals(bytes)).toBe(true);
});
