import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { sourceFolder } from '../../../../test/support/analysed.ts';
import { analyse } from '../analyse.ts';
import { parseFile } from '../parse/file.ts';
import { Preprocessor } from '../preprocess/preprocessor.ts';

vi.mock('../parse/file.ts', { spy: true });
const preprocess = vi.spyOn(Preprocessor.prototype, 'run');

/** A folder of sources with a cache. Each analysis is checked against one that has none. */
function project(files, settings = {}) {
  const cwd = sourceFolder({ 'lib/.keep': '', 'other/.keep': '', ...files });
  const slot = {
    build: 'one',
    bytes: undefined,
    writes: 0,
    stored: () => slot.bytes,
    keep(bytes) {
      slot.bytes = bytes;
      slot.writes++;
    },
  };
  const run = async (options) => {
    const messages = [];
    const report = (message) => messages.push(message);
    return { ...(await analyse({ paths: ['.'], cwd, report, ...settings, ...options })), messages };
  };
  return {
    slot,
    /** Changes or deletes files, and says how much work the next analysis took. */
    async after(changes = {}, options = {}) {
      for (const [name, text] of Object.entries(changes)) {
        if (text === undefined) rmSync(join(cwd, name), { force: true });
        else writeFileSync(join(cwd, name), text);
      }
      const expected = await run(options);
      vi.clearAllMocks();
      expect(await run({ ...options, cache: slot })).toEqual(expected);
      return { read: preprocess.mock.calls.map(([unit]) => unit.path), parsed: parseFile.mock.calls.length };
    },
  };
}

const LIBRARY = {
  'api.h': '#define API(type) extern type\n#define WIDE 1\nint version;',
  'ring.h':
    '#include "api.h"\n/** Opens. */\nAPI(int) open(int size /* in bytes */);\nint broken broken broken;',
  'wide.hpp': `#include "api.h"
    #if WIDE
    namespace io { template<class T = int> class Box : public Base { public: T get(int at = 0) const; }; }
    #endif
    #endif`,
  'ring.cpp': '#include "wide.hpp"\nusing namespace io;\nint Box::get(int at) const { return open(at); }',
};

describe('the cache', () => {
  const cached = async (files = LIBRARY) => {
    const made = project(files);
    await made.after();
    return made;
  };

  test('spares all reading when nothing has changed, and is not written again', async () => {
    const { after, slot } = await cached();
    expect(await after()).toEqual({ read: [], parsed: 0 });
    expect(slot.writes).toBe(1);
  });

  test('spares the includers of a header whose comments or declarations changed', async () => {
    const { after } = await cached();
    const changed = `/** @file */\n\n${LIBRARY['api.h']}\nint more;`;
    expect(await after({ 'api.h': changed })).toEqual({ read: ['api.h'], parsed: 1 });
  });

  test('parses again only the files that a changed macro reaches', async () => {
    const { after } = await cached();
    expect(await after({ 'api.h': LIBRARY['api.h'].replace('WIDE 1', 'WIDE 0') })).toMatchObject({
      parsed: 2,
    });
    expect(await after({ 'new.h': 'int fresh;' })).toMatchObject({ parsed: 1 });
  });

  test('follows the place of a comment in another file’s macro', async () => {
    const macro = '#define FIELD(name) \\\n  /** Made. */ \\\n  int name;';
    const { after } = await cached({ 'a.h': macro, 'b.h': '#include "a.h"\nFIELD(b)' });
    expect(await after({ 'a.h': `\n${macro}` })).toMatchObject({ parsed: 2 });
  });

  test('follows a header that only a macro names', async () => {
    const { after } = project(
      { 'lib/a.h': '#define FILE "../other/b.h"\n#include FILE\nTYPE a;\n#if ON\nint on;\n#endif' },
      { paths: ['lib'] },
    );
    await after({ 'other/b.h': '#define ON 0' });
    expect(await after({ 'other/b.h': '#define ON 1' })).toMatchObject({ parsed: 1 });
  });

  test('knows what a file that it skips made known to later ones', async () => {
    const { after } = project(
      {
        'other/make.h': '#define MAKE_ONE(name) int name;',
        'lib/a.c': '#include "../other/make.h"',
        'lib/b.c': 'MAKE_ONE(b)',
      },
      { paths: ['lib'] },
    );
    await after();
    expect(await after({ 'lib/b.c': 'MAKE_ONE(c)' })).toEqual({ read: ['lib/b.c'], parsed: 1 });
  });

  test('follows a table into the file that includes it', async () => {
    const { after } = await cached({ 'a.h': 'enum e {\n#include "t.def"\n};', 'b.h': '', 't.def': 'ONE' });
    expect(await after({ 't.def': 'TWO' })).toMatchObject({ parsed: 1 });
  });

  test('follows an include that now leads to another file', async () => {
    const { after } = project({
      'a.h': '#include <lib/on.h>\n#include <other/on.h>',
      'lib/on.h': '#define ON 1',
      'other/on.h': '#define ON 0',
      'z.c': '#include <on.h>\n#if ON\nint on;\n#endif',
    });
    await after({}, { includeDirs: ['lib'] });
    expect(await after({}, { includeDirs: ['other'] })).toMatchObject({ parsed: 1 });
  });

  test.each([
    ['cut short', (slot) => (slot.bytes = slot.bytes.subarray(0, -9))],
    ['altered', (slot) => (slot.bytes = Buffer.from(String(slot.bytes).replace('Opens', 'Shuts')))],
    ['empty', (slot) => (slot.bytes = Buffer.alloc(0))],
    ['of another build', (slot) => (slot.build = 'two')],
  ])('is ignored when it is %s', async (_, spoil) => {
    const { after, slot } = await cached();
    spoil(slot);
    expect(await after()).toMatchObject({ parsed: 4 });
  });
});

const NAMES = [
  'lib/a.h',
  'lib/b.h',
  'lib/c.hpp',
  'lib/m.c',
  'lib/n.cpp',
  'lib/t.def',
  'lib/f.inl',
  'other/b.h',
];
const INCLUDES = ['"a.h"', '"b.h"', '<b.h>', '"c.hpp"', '"t.def"', '"f.inl"'].map(
  (name) => `#include ${name}`,
);
/** The lines of a family differ little, which is the kind of edit that a cache would miss. */
const FAMILIES = [
  INCLUDES,
  INCLUDES,
  INCLUDES,
  ['#define ON 1', '#define ON 0', '#undef ON', '#ifndef ON\n#define ON 2\n#endif'],
  ['#define MY_API(type) static type', '#define MY_API(type) inline type', '#define MY_API (type)'],
  ['/** Made. */', '/** Built. */', ''].map(
    (note) => `#define MAKE_ONE(name) \\\n  ${note} int name##_made;`,
  ),
  ['#define plain renamed', '#define plain other', '#ifdef WIN\n#define plain wide\n#endif'],
  ['#if ON\nint on;\n#else\nint off;\n#endif', '#if A\nint chain;\n#elif ON\nint chain;\n#endif', '#endif'],
  ['#ifndef A_H\n#define A_H\nint guarded;\n#endif', '#ifdef WIN\n#include "b.h"\n#endif'],
  ['MAKE_ONE(thing)', 'MAKE_ONE(other)', 'MY_API(int) open(int size);', 'int plain;'],
  ['MAKE_ONE(third)', 'MY_API(int) shut(void);', 'int open(int) { return plain(); }'],
  ['typedef void (*hook)(MY_UNUSED int flags);', 'void (*call)(MY_UNUSED int flags);', 'typedef struct s s;'],
  ['/** About it. */', '    /// After it.', 'int cannot be parsed;', ''],
  ['class Box { public: void shut(int force = 1); };', 'void Box::shut(int force) {}', 'int box;'],
];
const DATABASE = JSON.stringify([
  { directory: '.', file: 'lib/m.c', command: 'cc -DON=1 -Iother -c lib/m.c' },
  { directory: '.', file: 'lib/n.cpp', command: 'c++ -include lib/a.h -c lib/n.cpp' },
]);
const OPTIONS = [
  { defines: ['ON=1'] },
  { includeDirs: ['other'] },
  { commentPosition: 'after' },
  { language: 'c++' },
  { includeDepth: 1 },
  { compileCommands: 'compile_commands.json' },
];
const RUNS = Number(process.env.GEORGE_FUZZ_RUNS ?? 25);

test('after any edits the cache gives what no cache gives', { timeout: 30_000 + RUNS * 1000 }, async () => {
  const line = fc.record({ family: fc.constantFrom(...FAMILIES), variant: fc.nat(11) });
  const texts = fc.tuple(...NAMES.map(() => fc.array(line, { minLength: 4, maxLength: 8 })));
  const edit = fc.record({
    file: fc.nat(NAMES.length - 1),
    action: fc.constantFrom('vary', 'vary', 'vary', 'vary', 'insert', 'delete', 'toggle'),
    at: fc.nat(7),
    line,
    option: fc.constantFrom(...OPTIONS),
  });
  const edits = fc.array(edit, { minLength: 6, maxLength: 10 });
  const property = fc.asyncProperty(texts, fc.subarray(OPTIONS), edits, async (first, chosen, steps) => {
    const lines = first.map((text) => [...text]);
    const textOf = (file) =>
      lines[file].map(({ family, variant }) => family[variant % family.length]).join('\n');
    const options = new Set(chosen);
    const files = Object.fromEntries(NAMES.map((name, file) => [name, textOf(file)]));
    const { after } = project({ ...files, 'compile_commands.json': DATABASE }, { paths: ['lib'] });
    await after({}, Object.assign({}, ...options));
    for (const { file, action, at, line, option } of steps) {
      const place = at % lines[file].length;
      const { family, variant } = lines[file][place];
      if (action === 'vary') lines[file][place] = { family, variant: variant + 1 };
      else if (action === 'insert') lines[file].splice(at, 0, line);
      else if (action === 'toggle' && !options.delete(option)) options.add(option);
      // The build's own sources stay, since a build with none is an error.
      const isGone = action === 'delete' && !DATABASE.includes(`"${NAMES[file]}"`);
      await after({ [NAMES[file]]: isGone ? undefined : textOf(file) }, Object.assign({}, ...options));
    }
  });
  await fc.assert(property, { seed: 9, numRuns: RUNS, endOnFailure: true });
});
