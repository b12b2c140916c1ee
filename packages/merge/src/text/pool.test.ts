import { expect, test } from 'vitest';
import { splitter as mif } from '../mif/splitter.ts';
import * as rtf from '../rtf/splitter.ts';
import { splitter as xml } from '../xml/splitter.ts';
import { pooled } from './pool.ts';

/** The first paragraph of each file, when they are read in one merge. */
const openings = (splitter, ...files) =>
  pooled(() => files.map((file) => splitter.split(Buffer.from(file)).blocks[0]));

const flow = (format) => `<Manual><Flow><Para format="${format}">a  b</Para></Flow></Manual>`;

test('a paragraph that recurs is read once, and only while the pool lasts', () => {
  const [first, second] = openings(xml, flow('Body'), ` ${flow('Body')}`);
  expect(second.runs).toBe(first.runs);
  expect(second.inner.start).toBe(first.inner.start + 1);
  expect(openings(xml, flow('Body'))[0].runs).not.toBe(first.runs);
});

test('the same markup is read again as code', () => {
  expect(openings(xml, flow('Body'), flow('Code'))).toMatchObject([{ text: 'a b' }, { text: 'a  b' }]);
});

test('the same RTF is read again under other tables', () => {
  const file = (page) => String.raw`{\rtf1\ansicpg${page}\sectd\pard\plain \'e9\par}`;
  expect(openings(rtf, file(1252), file(1251))).toMatchObject([{ text: 'é' }, { text: 'й' }]);
});

test('the same MIF is read again when its footnote differs', () => {
  const file = (words) =>
    `<MIFFile 8.00>\n<TextFlow <Notes <FNote <ID 1> <Para <ParaLine <String \`${words}'>>>>>\n<Para <ParaLine <FNote 1>>>\n>\n`;
  expect(openings(mif, file('old'), file('new'))).toMatchObject([
    { objects: ['footnote old'] },
    { objects: ['footnote new'] },
  ]);
});
