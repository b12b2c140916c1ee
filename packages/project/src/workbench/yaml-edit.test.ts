import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { editYaml } from './yaml-edit.ts';

const SOURCE = `# yaml-language-server: $schema=george.schema.json

title: 'Ring'   # on the cover
release: 1.10

# What we ship.
select:
    exclude:
        # Not ready.
        - ring_map
        - "*_internal" # never
        - ring_old
variables: { company: Acme }
rules:
    returns: "off" # too noisy
# The end.
`;

const edited = (key, value, source = SOURCE) => editYaml(source, [{ path: key.split('.'), value }]);
const commentsOf = (text) => text.match(/# .*/g).sort();

test('a change touches only its own line', () => {
  expect(edited('release', '2.0 beta')).toBe(SOURCE.replace('1.10', '2.0 beta'));
  expect(edited('title', 'Rings')).toBe(SOURCE.replace("'Ring'  ", "'Rings'"));
  expect(edited('release', '1.10')).toBe(SOURCE);
});

test('an item of a list takes its comment along', () => {
  expect(edited('select.exclude', ['ring_old', '*_internal', 'ring_map', 'new'])).toMatch(
    /- ring_old\n +- "\*_internal" # never\n +- ring_map\n +- new\n/,
  );
});

test('a map goes with its last key, and a file may start empty', () => {
  expect(parse(edited('rules.returns', undefined))).not.toHaveProperty('rules');
  expect(edited('theme.colours.accent', '#a01818', '')).toBe('theme:\n  colours:\n    accent: "#a01818"\n');
  expect(edited('style', 'formal', edited('title', undefined, 'title: A\n'))).toBe('style: formal\n');
  expect(edited('theme.cover', 'left', '# Mine.\ntheme:\n')).toBe('# Mine.\ntheme:\n  cover: left\n');
});

test('a change inside an alias leaves its anchor as it was', () => {
  const source = 'a: &both { x: 1, y: 2 }\nb: *both\n';
  expect(parse(edited('b.x', 3, source))).toEqual({ a: { x: 1, y: 2 }, b: { x: 3, y: 2 } });
  expect(parse(edited('a', undefined, source))).toEqual({ b: { x: 1, y: 2 } });
});

test('after any changes the values are those that were set, and every comment is there', () => {
  const keys = [
    'title',
    'release',
    'select.exclude',
    'select.files',
    'variables.company',
    'rules.returns',
    'theme.header.left',
  ];
  const text = fc.oneof(
    fc.constantFrom('ring_map', '*_internal', 'true', '1.10', 'a: b', '...', '{{page}}'),
    fc.string(),
  );
  const value = fc.oneof(
    fc.constant(undefined),
    text,
    fc.array(fc.oneof(text, fc.record({ ring_map: text }, { noNullPrototype: true })), { maxLength: 4 }),
  );
  const property = fc.property(
    fc.array(fc.tuple(fc.constantFrom(...keys), value), { maxLength: 8 }),
    (changes) => {
      let source = SOURCE;
      for (const [key, wanted] of changes) {
        source = edited(key, wanted, source);
        expect(
          key.split('.').reduce((outer, name) => outer?.[name], parse(source, { schema: 'failsafe' })),
        ).toEqual(wanted);
      }
      expect(commentsOf(source)).toEqual(expect.arrayContaining(commentsOf(SOURCE)));
    },
  );
  fc.assert(property, { seed: 8, numRuns: 100 });
});
