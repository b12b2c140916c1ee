import { expect, test } from 'vitest';
import { hashOf } from './disk.ts';
import { openPack, PackWriter } from './pack.ts';

function packOf(files) {
  const writer = new PackWriter();
  for (const [path, text] of files) writer.add(path, hashOf(text), Buffer.from(text));
  return writer.finish();
}

const pages = Array.from({ length: 3000 }, (_, n) => [`p${n}`, `${'A shared frame. '.repeat(200)}${n}`]);

test('thousands of like files take little room, and each comes back whole', async () => {
  const files = [['first', ''], ['large', 'x'.repeat(3e6)], ...pages, ['empty', '']];
  const { id, bytes } = await packOf(files);
  expect(bytes.length).toBeLessThan(pages.length * 60);
  const read = [...openPack(id, bytes)].map(([path, base]) => [path, String(base.read())]);
  expect(read).toEqual(files);
});

test('a pack is named by its content', async () => {
  const idOf = async (text) => (await packOf([['a', text]])).id;
  expect(await idOf('x')).toBe(await idOf('x'));
  expect(await idOf('x')).not.toBe(await idOf('y'));
});

test('a damaged pack never gives a wrong base', async () => {
  const { id, bytes } = await packOf([['a', 'The one true text.']]);
  expect(openPack(id, bytes.subarray(0, -3))).toBeUndefined();
  bytes[8] ^= 1;
  expect(openPack(id, bytes).get('a').read()).toBeUndefined();
});
