import { expect, test } from 'vitest';
import { cpp } from '../../../test/support/analysed.ts';
import { asRecords, compare, recordsOf } from './index.ts';

const records = async (source) => [...recordsOf((await cpp(source)).symbols).values()];

const SOURCE = `namespace io {
/** @brief Holds <b>items</b>.
 *
 * Never shared.
 * @see Queue */
class Ring {
public:
  enum class Mode { Fast };
  /** Peeks.
   * @param[in] at the slot
   * @return The item. */
  int peek(int at) const;
  Ring(const Ring &) = delete;
};
}
`;

test('every symbol has a record, after that of its parent', async () => {
  expect(await records(SOURCE)).toMatchObject([
    { kind: 'namespace', name: 'io' },
    { name: 'io::Ring', parent: 0, description: 'Holds items. Never shared' },
    { name: 'io::Ring::Mode', parent: 1 },
    { name: 'io::Ring::Mode::Fast', parent: 2 },
    {
      description: 'Peeks',
      qualifiers: 'const',
      parameters: [{ name: 'at', type: 'int', text: 'the slot' }],
    },
    { name: 'io::Ring::Ring', parent: 1, deleted: true },
  ]);
});

test('moving code or wrapping a comment changes no record', async () => {
  const moved = `\n\n${SOURCE.replace('Never shared', 'Never  \n *   shared')}`;
  expect(await records(moved)).toEqual(await records(SOURCE));
});

test('a long description is cut, and a change after the cut still shows', async () => {
  const ending = (end) => records(`/** ${'Many words. '.repeat(500)}${end} */\nint f();\n`);
  const [before, after] = [await ending('One'), await ending('Two')];
  expect(JSON.stringify(before).length).toBeLessThan(300);
  expect(compare(before, after)[0].fate).toBe('changed');
});

test('a stored list is read back, with what a caller added', async () => {
  const stored = (await records(SOURCE)).map((record) => ({ ...record, anchor: 'a' }));
  expect(asRecords(JSON.parse(JSON.stringify(stored)))).toEqual(stored);
});

const F = { kind: 'function', name: 'f', signature: 'int f()' };
test.each(
  [
    null,
    {},
    [null],
    [{ ...F, kind: 'toString' }],
    [{ ...F, name: 1 }],
    [{ ...F, signature: undefined }],
    [{ ...F, parent: 0 }],
    [F, { ...F, parent: 0.5 }],
    [{ ...F, parameters: [{ name: 'a' }] }],
    [{ ...F, templateParameters: 'T' }],
    [{ ...F, description: null }],
    [{ ...F, deleted: false }],
  ].map((value) => [value]),
)('%j is not a list of records', (value) => {
  expect(asRecords(value)).toBeUndefined();
});
