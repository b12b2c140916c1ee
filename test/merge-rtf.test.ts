import { headingRow, link, list, paragraph, strong, table, tableRow } from '@george/model';
import { expect, test } from 'vitest';
import { unstitched } from '../packages/merge/src/rtf/seams.ts';
import { split } from '../packages/merge/src/rtf/splitter.ts';
import { everyNode } from './support/every-node.ts';
import { saveAsWord } from './support/merge-adapters/rtf.ts';
import {
  bytes,
  changed,
  expectNoEdit,
  generate,
  merge,
  objects,
  raw,
  said,
  small,
  texts,
  typed,
  useSaving,
} from './support/rtf.ts';
import { testWith } from './support/tools.ts';

const saved = useSaving();

testWith(['soffice'], 'what a writer adds in LibreOffice survives changes of the source', async () => {
  const base = await changed();
  expectNoEdit(base, await saved(base));
  const edited = await saved(base, [
    { at: 'A note for', replace: 'A word for' },
    { at: 'the reader', bold: true },
    { at: 'new handle', footnote: 'Measured on the rig.' },
    { at: 'Quoted', comment: 'Ask the vendor.' },
    { at: 'Make it', type: ' freely', tracked: true },
    { at: 'items fit', type: ', at most 9' },
    { at: 'end of the guide.', paragraph: 'Site notes', style: 'Heading 1' },
  ]);
  const fresh = await changed(
    ['the reader.', 'the reader: süß.'],
    ['A new handle', 'One new handle'],
    ['Quoted words', 'Quoted lines'],
    ['it grow', 'it shrink'],
    ['How many', 'So many'],
    ['ring_open', 'ring_begin'],
    ['"1.2"', '"1.3"'],
  );
  const { content, kinds } = await merge(base, edited, fresh);
  expect(kinds).toEqual([]);
  expect(texts(content), 'the header').toContainEqual(expect.stringMatching(/^Ring Library 1\.3\t/));
  const again = await saved(content);
  expect(texts(again)).toEqual(
    expect.arrayContaining([
      'A word for the reader: süß.',
      'One new handle.',
      'Quoted lines.',
      'Make it freely shrink.',
      'So many items fit, at most 9.',
      'Release 1.3',
    ]),
  );
  expect(objects(again)).toEqual(
    expect.arrayContaining(['footnote Measured on the rig.', expect.stringMatching(/^comment/)]),
  );
  expect(raw(again)).toMatch(/\\b\b[^{}]*the reader/);
  expect(raw(again)).toMatch(/\\revised[^{}]* freely/);
  expect(raw(again).match(/Site notes/g)).toHaveLength(2);
  expect(raw(again)).not.toContain('ring_open');
});

testWith(
  ['soffice'],
  'marks outlast a save, follow the source, and end with Accept All or Reject All',
  async () => {
    const [base, second, third] = await Promise.all(
      ['heap', 'stack', 'pool'].map((word) =>
        generate(
          small(
            paragraph(`Memory comes from the ${word}.`),
            table([tableRow([said('size'), said(`Bytes on the ${word} in all`)])]),
          ),
        ),
      ),
    );
    const edited = bytes(raw(base).replaceAll('heap', 'arena'));
    const first = await merge(base, edited, second);
    const { content, kinds } = await merge(second, await saved(first.content), third);
    expect([first.kinds, kinds]).toEqual([Array(2).fill('conflict'), Array(2).fill('conflict')]);
    expect(raw(content).match(/\\atnauthor george/g)).toHaveLength(2);
    for (const [command, left] of [
      ['AcceptAllTrackedChanges', ['arena', 'pool', 'arena', 'pool']],
      ['RejectAllTrackedChanges', ['arena', 'arena']],
    ]) {
      const resolved = await saved(content, [{ command }]);
      expect(
        texts(resolved)
          .join()
          .match(/arena|stack|pool/g),
      ).toEqual(left);
      expect((await merge(third, resolved, third)).kinds).toEqual([]);
    }
  },
);

test('a save in the manner of Word is no edit, and new text takes its numbers and its changed styles', async () => {
  const base = await changed();
  const resaved = saveAsWord(base);
  expectNoEdit(base, resaved);
  const restyled = bytes(raw(resaved).replace(/\\fs20(?=[^{}]* Body Text;)/, '\\fs26'));
  const added = [
    '"value":"The end of the guide."}]}',
    '$&,{"type":"paragraph","children":[{"type":"text","value":"Brand new."}]}',
  ];
  const { content, kinds } = await merge(base, restyled, await changed(added, ['café', 'thé']));
  expect(kinds).toEqual([]);
  expect(texts(content)).toContain('Pass --dry-run to try it. Limit 5 mA at 10 kΩ, thé, Привет, a ≤ b.');
  const [, style, look] = /\{(\\s\d+)\\[^{}]*(\\f\d+\\fs26\\cf\d+)[^{}]* Body Text;/.exec(raw(restyled));
  const [, words] = /\\pard\\plain(\S*) \{Brand new/.exec(raw(content));
  expect(words).toContain(`${style}\\`);
  expect(words).toContain(look);
});

test('every kind of content arrives with its styles, lists and pictures', async () => {
  const base = await generate(small());
  const fresh = await generate({
    ...everyNode,
    metadata: { title: 'Large' },
    children: [...small().children, ...everyNode.children],
  });
  const { content } = await merge(base, saveAsWord(typed(base, 'Some', 'Many')), fresh);
  expect(texts(content)).toEqual(texts(fresh).map((text) => text.replace('Some words', 'Many words')));
  expect(objects(content)).toEqual(objects(fresh));
  const { header } = split(content);
  expect((raw(content).match(/\\c?s\d+/g) ?? []).filter((word) => !header.styles.has(word))).toEqual([]);
  expect(
    [...raw(content).matchAll(/\\ls(\d+)/g)].filter(([, number]) => !header.lists.get(Number(number))),
  ).toEqual([]);
  expect(raw(content)).toContain('{\\title Large}');
});

test('a change of link or style alone reaches an edited paragraph', async () => {
  const base = await generate(small(paragraph('Read the guide before you start.')));
  const fresh = await generate(
    small(
      paragraph('Read the ', link('https://example.com/', 'guide'), ' ', strong('before'), ' you start.'),
    ),
  );
  const { content } = await merge(base, typed(base, 'you start', 'you begin'), fresh);
  expect(raw(content)).toMatch(
    /"https:\/\/example.com\/"\}\{\\fldrslt \{\S+ guide\}.*\\b before\}\{ you begin\./,
  );
});

test('a new item goes on with the edited list', async () => {
  const steps = (...items) => generate(small(list(items.map(said), true)));
  const base = await steps('Stop the ring.', 'Drain all items.');
  const { content } = await merge(
    base,
    saveAsWord(base),
    await steps('Stop the ring.', 'Wait.', 'Drain all items.'),
  );
  const lists = [...raw(content).matchAll(/\\pard\\plain\S*\\ls(\d+)/g)].map(([, number]) => number);
  expect(lists).toEqual(Array(3).fill(lists[0]));
});

test('an edited table whose columns the source changes is kept beside the new one', async () => {
  const grid = (...extra) =>
    generate(
      small(
        table([
          headingRow(['Key', 'Value', ...extra]),
          tableRow(['a', 'the first thing that a reader will find here', ...extra].map(said)),
        ]),
      ),
    );
  const base = await grid();
  const { content, kinds } = await merge(
    base,
    typed(base, 'first thing', 'first own thing'),
    await grid('Unit'),
  );
  expect(texts(content)).toContain('the first own thing that a reader will find here');
  expect([/\\cellx/g, /\\cell\b/g].map((word) => raw(content).match(word).length)).toEqual([10, 10]);
  expect(kinds).toEqual(['orphan']);
});

test('text typed inside the contents is kept', async () => {
  const base = await changed();
  const edited = bytes(
    raw(base).replace(/\\fldrslt \{\{\\field.*?\\par\n/, '$&\\pard\\plain Read this first.\\par\n'),
  );
  const { content } = await merge(base, edited, await changed(['ring_open', 'ring_begin']));
  expect(texts(content)).toContain('Read this first.');
});

test('the changes of the source can be tracked, and are then read as accepted', async () => {
  const base = await generate(
    small(paragraph('Memory comes from the heap.'), paragraph('Old advice that goes.')),
  );
  const fresh = await generate(
    small(paragraph('Memory comes from the stack.'), table([tableRow([said('A new cell')])])),
  );
  const { content } = await merge(base, base, fresh, { trackChanges: true });
  expect(raw(content)).toMatch(/\\deleted\S* heap\}\{\S*\\revised\S* stack/);
  expect(raw(content)).toMatch(/\\deleted\S* \{Old advice/);
  expectNoEdit(fresh, content);
});

test.each([
  ['a font’s code page', "{\\fonttbl{\\f1\\fcharset204 Arial;}}{\\f1 \\'e4\\'e0}\\'80\\par", ['да€']],
  ['double bytes', "\\ansicpg932 \\'82\\'a0\\'83A\\par", ['あア']],
  ['stand-ins for Unicode', "\\uc2\\u12354\\'82\\'a0x{\\uc0\\u233 y}\\u-10179??\\u-8704??\\par", ['あxéy😀']],
  ['a group around paragraphs', '{\\b one\\par two}\\\nthree', ['one', 'two', 'three']],
  ['binary data', ' a{\\*\\data\\bin2 }{}b\\par', ['ab']],
  [
    'a nested table',
    '\\pard\\intbl\\itap2 in\\nestcell{\\*\\nesttableprops\\trowd\\cellx9\\nestrow}\\pard\\intbl out\\cell\\trowd\\cellx9\\row',
    ['in', 'out'],
  ],
])('%s is read, and written back as it was', (_, body, expected) => {
  const rtf = `{\\rtf1\\ansi${body}}`;
  expect(texts(bytes(rtf))).toEqual(expected);
  expect(unstitched(split(bytes(rtf)).source)).toBe(rtf);
});

test('formatting that carries over a replaced paragraph stays on those around it', async () => {
  const base = await generate(small(paragraph('Old advice that goes.'), paragraph('The last words.')));
  const edited = raw(base).replace(
    / Some words.*The last words.\\par/s,
    ' {\\i Some words of introduction.\\par Old advice that goes.\\par The last words.\\par}',
  );
  const { content } = await merge(base, bytes(edited), await generate(small(paragraph('The last words.'))));
  expect(texts(content)).not.toContain('Old advice that goes.');
  expect(raw(content)).toMatch(/\{\\plain\S*\\i The last words.\\par\}/);
});

test('a file that is cut short, or is not RTF, is refused with the cause', async () => {
  const base = await changed();
  expect(() => split(base.subarray(0, base.length - 40))).toThrow(/cut short/);
  expect(() => split(bytes('PK\x03\x04'))).toThrow(/not RTF/);
  expect(() => split(bytes(`{\\rtf1${'{'.repeat(500)}`))).toThrow(/nest/);
});
