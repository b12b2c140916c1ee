import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { everyNode } from '../../../test/support/every-node.ts';
import {
  anchorFor,
  bookmarkName,
  collectIndex,
  FileNames,
  formatDiagnostic,
  inlineCode,
  isBookmarkName,
  paragraph,
  part,
  plainText,
  runningPieces,
  safeUrl,
  section,
  sectionNumbers,
} from './index.ts';

const documentOf = (...children) => ({ type: 'root', metadata: { title: 'T' }, children });

describe('anchors', () => {
  test('are readable for ordinary names', () => {
    expect(anchorFor('function', 'ring_open')).toBe('function-ring_open');
    expect(anchorFor('class', 'sf::Sprite')).toBe('class-sf.Sprite');
    expect(anchorFor('file', 'git2/blob.h')).toBe('file-git2-blob.h');
  });

  test('tell operators and overloads apart', () => {
    const anchors = [
      anchorFor('function', 'operator+'),
      anchorFor('function', 'operator-'),
      anchorFor('function', 'operator*'),
      anchorFor('function', 'f', 'int'),
      anchorFor('function', 'f', ''),
      anchorFor('function', 'f'),
    ];
    expect(new Set(anchors).size).toBe(anchors.length);
  });

  test('keep the bookmark names that edited manuals already hold', () => {
    expect(bookmarkName('function-ring_open')).toMatchInlineSnapshot(`"_g0uhinl313dmjh8"`);
  });

  test('are safe for any name', () => {
    const property = fc.property(fc.string({ unit: 'binary' }), (name) => {
      expect(anchorFor('x', name)).toMatch(/^[\w.-]+$/);
      expect(isBookmarkName(bookmarkName(name))).toBe(true);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('file names', () => {
  test('differ when case is ignored, and stay the same for one name', () => {
    const names = new FileNames(['index']);
    const stems = ['ring', 'Ring', 'INDEX'].map((name) => names.stemFor(name));
    expect(new Set([...stems, 'index'].map((stem) => stem.toLowerCase())).size).toBe(4);
    expect(names.stemFor('Ring')).toBe(stems[1]);
  });

  test.each([
    ['../../etc', '_._.._etc'],
    ['aux', '_aux'],
    ['a::b', 'a_b'],
    ['', '_'],
  ])('%j becomes %j', (name, stem) => {
    expect(new FileNames().stemFor(name)).toBe(stem);
  });
});

test('only addresses that cannot run code are followed', () => {
  expect(safeUrl('https://example.org/a b"?q=é%20%')).toBe('https://example.org/a%20b%22?q=%C3%A9%20%25');
  for (const url of [
    'javascript:alert(1)',
    ' JavaScript:x',
    'java\nscript:x',
    'file:///x',
    'data:x',
    'a.html',
  ]) {
    expect(safeUrl(url)).toBeUndefined();
  }
});

test('a relative address is followed only on request, and never to another host', () => {
  expect(safeUrl('../a b.html#x:y', true)).toBe('../a%20b.html#x:y');
  for (const url of ['//host/x', '\\\\host\\x', '/etc/x', 'java\nscript:x'])
    expect(safeUrl(url, true)).toBeUndefined();
});

test('the index sorts without regard to case or a leading tilde, and nests subterms', () => {
  const marks = [['zeta'], ['~Ring'], ['ring', 'b'], ['ring', 'a'], ['Ring'], ['3d'], ['constructor']].map(
    ([term, subterm]) => ({ type: 'indexTerm', term, subterm }),
  );
  const groups = collectIndex(documentOf(section('chapter', 'c', 'C', [paragraph(...marks)])));
  const shown = groups.map(({ letter, entries }) => [
    letter,
    ...entries.map(({ term, subentries }) => [term, ...subentries.map((entry) => entry.term)].join('/')),
  ]);
  expect(shown).toEqual([
    ['#', '3d'],
    ['C', 'constructor'],
    ['R', 'Ring', 'ring/a/b', '~Ring'],
    ['Z', 'zeta'],
  ]);
});

test('section numbers start again in each chapter', () => {
  const chapter = (name) => section('chapter', name, name, [section('entry', `${name}1`, name, [])]);
  expect([...sectionNumbers(documentOf(chapter('a'), chapter('b'))).values()]).toEqual([
    '1',
    '1.1',
    '2',
    '2.1',
  ]);
});

test('plain text joins inline nodes and puts blocks on lines', () => {
  expect(plainText(part('returns', 'Returns', [paragraph('a ', inlineCode('b')), paragraph('c')]))).toBe(
    'Returns\na b\nc',
  );
  expect(plainText(everyNode)).toContain('ls(1)');
});

test('running text takes its values from the metadata', () => {
  expect(runningPieces('{{title}} {{ page }}{{release}}', { title: '{{page}}' })).toEqual([
    '{{page}}',
    ' ',
    { field: 'page' },
  ]);
});

test('a message has the form that compilers use', () => {
  const message = { level: 'warning', code: 'x', message: 'text' };
  expect(formatDiagnostic({ ...message, file: 'a.h', line: 3 })).toBe('a.h:3:1: warning: text');
  expect(formatDiagnostic(message)).toBe('george: warning: text');
});
