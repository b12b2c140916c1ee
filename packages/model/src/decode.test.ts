import { expect, test } from 'vitest';
import { codePageOf, decodeText, encodingDoubt } from './decode.ts';

const TEXT = 'int größe; // “x”\n';
const little = Buffer.from(TEXT, 'utf16le');
const big = Buffer.from(little).swap16();

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', Buffer.concat([Buffer.of(0xff, 0xfe), little])],
  ['UTF-16BE with a mark', Buffer.concat([Buffer.of(0xfe, 0xff), big])],
  ['UTF-16LE with no mark', little],
  ['UTF-16BE with no mark', big],
  ['Windows-1252', Buffer.from('int gr\xf6\xdfe; // \x93x\x94\n', 'latin1')],
])('%s is decoded', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('every kind of line end becomes a line feed', () => {
  expect(decodeText(Buffer.from('a\r\nb\rc\n\r\n'))).toBe('a\nb\nc\n\n');
});

test('an empty file is empty text, and a binary file keeps its NULs', () => {
  expect(decodeText(new Uint8Array())).toBe('');
  expect(decodeText(Buffer.of(0x7f, 0x45, 0, 0, 0, 1))).toContain('\0');
});

test('a legacy encoding is in doubt only when it does not look Western, or does not fit the setting', () => {
  const chinese = Buffer.from('a\n\xd6\xd0\xce\xc4', 'latin1');
  expect(encodingDoubt(Buffer.from('Größe', 'latin1'))).toBeUndefined();
  expect(encodingDoubt(chinese)).toEqual({ line: 2, message: expect.stringMatching(/Windows-1252.*GBK/) });
  expect(decodeText(chinese, 'gbk')).toBe('a\n中文');
  expect(encodingDoubt(chinese, 'gbk')).toBeUndefined();
  expect(encodingDoubt(Buffer.of(0x81, 0x20), 'gbk')?.message).toMatch(/not valid gbk/);
});

test('a setting holds for a short word that is nearly UTF-8, but not for UTF-8 with a stray byte', () => {
  const word = Buffer.from('a \xc4\xbf\xc2\xbc\xd6\xd0', 'latin1');
  expect(decodeText(word, 'gbk')).toBe('a 目录中');
  expect(codePageOf(word, 'gbk')).toBe('gbk');
  expect(codePageOf(Buffer.from('caf\xc3\xa9 na\xefve', 'latin1'), 'gbk')).toBeUndefined();
});

test.each([
  '<?xml version="1.0" encoding="GBK"?>',
  '#!/usr/bin/python\r\n# -*- coding: gbk -*-',
  'title: a\nrelease: b\nencoding: gbk',
  '# a\n# b\nDOXYFILE_ENCODING      = GBK',
])('a file that opens with %j is read in that encoding, whatever the setting', (opening) => {
  const bytes = Buffer.from(`${opening}\n\xd6\xd0\xce\xc4`, 'latin1');
  expect(decodeText(bytes, 'shift_jis')).toMatch(/\n中文$/);
  expect(encodingDoubt(bytes)).toBeUndefined();
});

test('a declaration that is unknown, or that the bytes belie, is passed over', () => {
  expect(decodeText(Buffer.from('# coding: utf-8\n\xe9', 'latin1'))).toMatch(/é$/);
  expect(decodeText(Buffer.from('// coding: style\n\xe9', 'latin1'))).toMatch(/é$/);
  expect(decodeText(Buffer.from('# coding: latin1\né'))).toMatch(/\né$/);
});

test('a stray byte does not spoil the rest of a UTF-8 file, and is reported at its line', () => {
  const bytes = Buffer.concat([Buffer.from('Größe 中\nRen'), Buffer.of(0xe9)]);
  expect(decodeText(bytes)).toBe('Größe 中\nRené');
  expect(encodingDoubt(bytes)).toMatchObject({ line: 2, message: expect.stringMatching(/^is UTF-8 but/) });
});
