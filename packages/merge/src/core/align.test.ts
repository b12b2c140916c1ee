import { expect, test } from 'vitest';
import { alignCells } from './align.ts';

const paragraph = (text) => ({ kind: 'paragraph', text, start: 0, end: 0 });
const cell = (text) => ({ kind: 'box', children: [paragraph(text)], start: 0, end: 0 });

test('cells correspond by position, whatever they hold', () => {
  const [base, edited] = [
    [cell('len'), cell('slots')],
    [cell('slots'), cell('len')],
  ];
  expect([...alignCells(base, edited, 'user').to.values()]).toEqual(edited);
});

test('loose text in a row is not taken for the cell that stood there', () => {
  const [base, edited] = [
    [cell('len'), cell('slots')],
    [cell('len'), paragraph('slots')],
  ];
  expect([...alignCells(base, edited, 'user').to]).toEqual([[base[0], edited[0]]]);
});
