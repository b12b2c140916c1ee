import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '@george/model';
import { expect, test } from 'vitest';
import { analysed, sourceFolder } from '../../../../test/support/analysed.ts';

const pathsOf = ({ files }) => files.map(({ path }) => path);

test('sources are sorted and found once; hidden, excluded and other files are passed over', async () => {
  const files = { 'z.c': '', 'b/a.h': '', 'a.cpp': '', '.git/x.h': '', 'out/y.h': '', 'notes.txt': '' };
  expect(pathsOf(await analysed(files, { paths: ['z.c', '.', 'b'], exclude: ['out'] }))).toEqual([
    'a.cpp',
    'b/a.h',
    'z.c',
  ]);
});

test('link cycles and broken links are survived, and a file goes by its real name', async () => {
  const cwd = sourceFolder({ 'src/a.h': 'int a;' });
  symlinkSync(cwd, join(cwd, 'src/loop'));
  symlinkSync('src/a.h', join(cwd, 'alias.h'));
  symlinkSync('nowhere.h', join(cwd, 'broken.h'));
  expect(pathsOf(await analysed({}, { cwd }))).toEqual(['src/a.h']);
});

test('a missing path and an input with no sources are the user’s errors', async () => {
  await expect(analysed({}, { paths: ['gone'] })).rejects.toThrow(
    new UserError('missing-path', 'gone: no such file or folder'),
  );
  await expect(analysed({ 'd/a.txt': '' }, { paths: ['d'] })).rejects.toThrow(
    new UserError('no-sources', 'no C or C++ sources in d'),
  );
});

test('a binary file gets a warning, and other encodings are read', async () => {
  const result = await analysed({
    'a.h': Buffer.of(1, 0, 0, 0, 2),
    'b.h': Buffer.from('\ufeff/** Größe. */\r\nint b;', 'utf16le'),
  });
  expect(result).toMatchObject({ messages: ['a.h:binary-source'], comments: { b: 'Größe.' } });
});

test.each([
  ['a.c', 'int a;', 'c'],
  ['a.C', 'int a;', 'c++'],
  ['a.h', 'int class; struct t { int private : 1; int template; };', 'c'],
  ['a.h', '#ifdef __cplusplus\nextern "C" { class X; }\n#endif\n[[gnu::pure]] int f(void);', 'c'],
  ['a.h', 'class X {};', 'c++'],
  ['a.h', 'std::string name();', 'c++'],
  ['a.h', '#include <vector>', 'c++'],
  ['a.h', '#include "b.hpp"', 'c++'],
])('%s with %j is %s', async (name, text, language) => {
  expect((await analysed({ [name]: text, 'b.hpp': '' })).files[0].language).toBe(language);
});

test.each([
  ['an include folder', { 'p/include/lib/a.h': '' }, ['.'], ['lib/a.h']],
  ['the folder that was given', { 'p/lib/a.h': '' }, ['p'], ['lib/a.h']],
  [
    'how the files include each other',
    { 'p/lib/a.h': '#include <lib/b.h>', 'p/lib/b.h': '' },
    ['p/lib'],
    ['lib/a.h', 'lib/b.h'],
  ],
  ['a file that was given', { 'p/a.h': '' }, ['p/a.h'], ['a.h']],
  ['the common folder, for namesakes', { 'x/a.h': '', 'y/a.h': '' }, ['x', 'y'], ['x/a.h', 'y/a.h']],
])('an include name follows from %s', async (_, files, paths, names) => {
  expect((await analysed(files, { paths })).files.map(({ includeName }) => includeName)).toEqual(names);
});

test('a system header is not mistaken for the project’s namesake', async () => {
  const { files } = await analysed({ 'a.h': '#include <time.h>', 'lib/time.h': '' });
  expect(files[0].includes).toEqual([]);
});

test('progress counts the files', async () => {
  const steps = [];
  await analysed({ 'a.h': '', 'b.h': '' }, { progress: (done, total) => steps.push(`${done}/${total}`) });
  expect(steps).toEqual(['1/2', '2/2']);
});

test('a glob picks files at any depth, and names them from its fixed part', async () => {
  const files = { 'src/a.h': '', 'src/a.c': '', 'src/net/b.hpp': '', 'other/c.h': '' };
  const result = await analysed(files, { paths: ['src/**/*.{h,hpp}'] });
  expect(result.files.map(({ includeName }) => includeName)).toEqual(['a.h', 'net/b.hpp']);
  await expect(analysed(files, { paths: ['src/*.x'] })).rejects.toThrow('src/*.x: no file matches');
});

test('Markdown is prose, but housekeeping only when it is named', async () => {
  const files = {
    'a.h': '',
    'README.md': '# A',
    'doc/security-model.md': '',
    'LICENSE.md': '',
    'CHANGELOG.md': '',
    'CODE_OF_CONDUCT.md': '',
  };
  const { prose } = await analysed(files, { paths: ['.', 'CHANGELOG.md'] });
  expect(prose.map(({ name }) => name)).toEqual(['CHANGELOG.md', 'README.md', 'doc/security-model.md']);
  expect(prose[1].text).toBe('# A');
});

test('a setting gives the language, even of a file with a strange name', async () => {
  const files = { 'a.c': 'class A {};', 'b.api': 'int b;' };
  expect((await analysed(files, { paths: ['a.c', 'b.api'], language: 'c++' })).names).toEqual(['b', 'A']);
  expect((await analysed({ ...files, 'a.c': '' }, { paths: ['a.c', 'b.api'] })).messages).toEqual([
    'b.api:unknown-language',
  ]);
});

test.each([
  [0, ['a']],
  [1, ['a', 'b']],
  [9, ['a', 'b', 'd']],
])('an include depth of %i documents %j', async (includeDepth, names) => {
  const files = {
    'a.h': '#include "b.h"\nint a;',
    'b.h': '#include "d.h"\nint b;',
    'd.h': '#include "a.h"\nint d;',
  };
  expect((await analysed(files, { paths: ['a.h'], includeDepth })).names).toEqual(names);
});

test('an encoding in doubt gets a warning, until a setting names it', async () => {
  const files = {
    'a.h': Buffer.from('\n/** \x93\xfa\x96\x7b\x8c\xea */\nint a;', 'latin1'),
    'b.h': '/** é */\nint b;',
  };
  expect((await analysed(files)).messages).toEqual(['a.h:2:doubtful-encoding']);
  expect(await analysed(files, { encoding: 'Shift-JIS' })).toMatchObject({
    messages: [],
    comments: { a: '日本語', b: 'é' },
  });
  await expect(analysed(files, { encoding: 'klingon' })).rejects.toThrow('unknown encoding "klingon"');
});

test.each([
  ['a C++ library', ['x.hpp', 'y.hpp'], 'c++'],
  ['a C library with one wrapper', ['x.hpp'], 'c'],
  ['a C library with two', ['x.hpp', 'y.hpp', 'x.h', 'y.h'], 'c'],
  ['a C source', ['x.hpp', 'y.hpp', 'z.c'], 'c'],
])('a header with a part for C++, included by %s, takes its language', async (_, includers, language) => {
  const base =
    '#ifdef __cplusplus\ntemplate <class T> T least(T a, T b);\n#endif\nint version, major, minor, patch, build, date, hour;';
  const files = Object.fromEntries(includers.map((name) => [name, '#include "base.h"']));
  const { get } = await analysed({ ...files, 'base.h': base });
  expect(get('version').language).toBe(language);
  expect(get('least') !== undefined).toBe(language === 'c++');
});

test.each([
  ['all.h', ['Vec', 'Vec::x', 'Vec::length', 'count']],
  ['all.c', ['Vec', 'Vec::x', 'count']],
])('a header that is mostly for C++, included by %s, gives %j', async (includer, names) => {
  const result = await analysed({
    [includer]: '#include "vec.h"\nint count;',
    'vec.h': `#ifdef __cplusplus\nclass Vec { public: float x; float length() const; };
#else\nstruct Vec { float x; };\n#endif`,
  });
  expect(result.names.sort()).toEqual(names.toSorted());
  expect(result.get('count').language).toBe('c');
});

test.each([
  ['/** Closes it. */\nclass Guard;\n/** Again. */\nclass Other;', ['a.h:3:cpp-left-out']],
  ['class Guard;', []],
  ['/** For the linker. */\nextern "C" {}', []],
  ['#else\n#if 0\n/** Old. */\nint old;\n#endif', []],
])('a C header that keeps %j for C++ gets %j', async (part, messages) => {
  const text = `int version, major, minor, patch, build;\n#ifdef __cplusplus\n${part}\n#endif`;
  expect((await analysed({ 'a.h': text })).messages).toEqual(messages);
});
