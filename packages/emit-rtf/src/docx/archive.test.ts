import { crc32 } from 'node:zlib';
import { code, section } from '@george/model';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { emitAll } from '../../../../test/support/tools.ts';
import { emitDocx } from '../index.ts';

test('a body that is compressed in many pieces keeps its order, and has the right checksum', async () => {
  const chapters = [10, 500_000, 300_000, 300_000, 1_200_000, 10].map((length, index) =>
    section('chapter', `c${index}`, `Chapter ${index}`, [code('é'.repeat(length))]),
  );
  const children = [{ type: 'contents', title: 'Contents', depth: 1 }, ...chapters];
  const { files } = await emitAll(emitDocx, { type: 'root', metadata: { title: 'T' }, children });
  const zip = Buffer.from(files['manual.docx']);
  const body = unzipSync(zip)['word/document.xml'];
  expect(
    strFromU8(body)
      .match(/(?<=>Chapter )\d/g)
      .join(''),
  ).toBe('012345012345');
  // In the directory at the end, a file's checksum stands 30 bytes before its name.
  expect(zip.readUInt32LE(zip.lastIndexOf('word/document.xml') - 30)).toBe(crc32(body));
});
