// Sources and flags that come from a build.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analysed } from './support/analysed.ts';
import { george } from './support/cli.ts';
import { run, scratch, testWith } from './support/tools.ts';

const pathsOf = ({ files }) => files.map(({ path }) => path);
const targetsOf = ({ targets }) =>
  Object.fromEntries(targets.map(({ name, sources }) => [name, sources.map(({ path }) => path)]));
const stateOf = (folder) =>
  readdirSync(folder, { recursive: true }).map((path) => `${path} ${statSync(join(folder, path)).mtimeMs}`);

const PROJECT = {
  'include/pump/pump.h': '#include <other.h>\n#ifdef FAST\nint fast(void);\n#else\nint slow(void);\n#endif\n',
  'include/pump/unused.h': 'int unused(void);\n',
  'vendor/other.h': 'int other(void);\n',
  'lib/pump.c': '#include <pump/pump.h>\n#if LEVEL == 2\nint two;\n#endif\n',
  'lib/win.c': 'int windows;\n',
  'app/main.c': '#if LEVEL == 2\nint wrong;\n#endif\nint NAME(void) { return 0; }\n',
  'app/my config.h': '#define NAME main\n',
  'guide.md': '# Guide\n',
  'extra/more.c': 'int more;\n',
};

describe('a compilation database', () => {
  const entries = [
    {
      directory: '../lib',
      file: 'pump.c',
      command: 'ccache cc -DFAST "-DLEVEL=(1 + 1)" @flags.rsp -o CMakeFiles/pump.dir/pump.c.o -c pump.c',
    },
    {
      directory: '../app',
      file: 'main.c',
      arguments: ['cc', '-DLEVEL=2', '-U', 'LEVEL', '-include', 'my config.h', '-c', 'main.c'],
    },
  ];
  const files = {
    ...PROJECT,
    'lib/flags.rsp': '-I ../include\n-isystem "../vendor" @flags.rsp',
    'build/compile_commands.json': JSON.stringify(entries),
  };
  const from = (paths, more) => analysed({ ...files, ...more }, { paths, compileCommands: 'build' });

  test('gives each source its own flags, and brings in the project’s headers', async () => {
    const result = await from([]);
    expect(pathsOf(result)).toEqual(['app/main.c', 'app/my config.h', 'include/pump/pump.h', 'lib/pump.c']);
    expect(result.names).toEqual(['fast', 'main', 'two']);
    expect(result.get('fast').condition).toBeUndefined();
    expect(result.files[2].includeName).toBe('pump/pump.h');
    expect(targetsOf(result)).toEqual({ pump: ['lib/pump.c'], app: ['app/main.c'] });
    expect(result.targets[1].sources[0].flags).toEqual(['-DLEVEL=2', '-ULEVEL', '-include my config.h']);
  });

  test.each([
    [['include'], ['fast', 'unused']],
    [['lib'], ['two']],
    [
      ['lib/win.c', 'lib/pump.c'],
      ['two', 'windows'],
    ],
    [['extra'], ['fast', 'main', 'more', 'two']],
    [['guide.md'], ['fast', 'main', 'two']],
  ])('with the paths %j it documents %j', async (paths, names) => {
    expect((await from(paths)).names).toEqual(names);
  });

  test.each([
    ['c++ -std=c++14 -c a.cpp', 'a.cpp', ['old']],
    ['cl.exe /std:c++17 /DWIDE /c a.cpp', 'a.cpp', ['recent', 'wide']],
    ['cc -x c++ -Wp,-DWIDE -c a.c', 'a.c', ['recent', 'wide']],
  ])('"%s" decides the branches', async (command, file, names) => {
    const text =
      '#if __cplusplus >= 201703L\nint recent;\n#else\nint old;\n#endif\n#if WIDE\nint wide;\n#endif';
    const { all } = await from([], {
      [file]: text,
      'build/compile_commands.json': JSON.stringify([{ directory: '..', file, command }]),
    });
    expect(all.filter(({ condition }) => !condition).map(({ name }) => name)).toEqual(names);
  });

  test.each([
    ['[{', /cannot be read as JSON/],
    ['{}', /is not a compilation database/],
    ['[{"file": "a.c"}]', /entry 1: needs "command" or "arguments"/],
    ['[{"file": "gone.c", "command": "cc -c gone.c"}]', /compiles no C or C\+\+ source/],
  ])('%s is refused with its cause', async (text, message) => {
    await expect(from([], { 'build/compile_commands.json': text })).rejects.toThrow(message);
  });
});

describe('a make command', () => {
  const files = {
    ...PROJECT,
    Makefile: `MAKEFLAGS += --no-print-directory
include config.mk
all:
\t$(MAKE) -C lib && touch built
\tcd app && $(MAKE)
\t+echo ran > forced
\t@cc -c extra/more.c -o more.o
config.mk: config.in
\tcp config.in config.mk
config.in:
\techo 'export LEVEL = 2' > $@
`,
    'config.mk': 'export LEVEL = 2\n',
    'lib/Makefile': `CFLAGS = $(shell echo -DFAST) -DLEVEL='$(LEVEL)' -I../include \\\n -isystem ../vendor
libpump.a: pump.o
\tar rcs $@ $^
%.d: %.c
\tcc -MM $(CFLAGS) $< > $@
-include pump.d
`,
    'app/Makefile':
      'pump: main.o\n\tcc -o $@ $^\nmain.o: main.c\n\tcc -include "my config.h" -DLEVEL=1 -c $<\n',
  };
  const make = (cwd, command = 'make all') => analysed({}, { cwd, paths: [], make: command });

  for (const isBuilt of [false, true]) {
    testWith(
      ['make', 'cc'],
      `is followed into folders, and leaves a ${isBuilt ? 'built' : 'clean'} tree as it was`,
      async () => {
        const cwd = scratch(files);
        if (isBuilt) expect(run('make', [], { cwd }).status).toBe(0);
        const before = stateOf(cwd);
        const result = await make(cwd, 'make -j4 all');
        expect(result.names).toEqual(['fast', 'main', 'more', 'two']);
        expect(targetsOf(result)).toMatchObject({
          'lib/libpump.a': ['lib/pump.c'],
          'app/pump': ['app/main.c'],
        });
        expect(stateOf(cwd)).toEqual(before);
      },
    );
  }

  testWith(['make'], 'may compile through libtool, in a subshell, or straight to a program', async () => {
    const Makefile = `all:
\t/bin/sh ./libtool --tag=CC --mode=compile ccache arm-gcc -DLEVEL=2 -MT p.lo -MF x.c -c -o p.lo \`test -f 'pump.c' || echo '../lib/'\`pump.c
\t/bin/sh ./libtool --tag=CC --mode=link gcc -o libp.la -rpath /usr/lib p.lo
\t(cd ../app; echo "cc -c win.c"); cc -o tool ../extra/*.c 2> log.c
`;
    const result = await make(scratch({ ...PROJECT, 'out/Makefile': Makefile }), 'cd out && make');
    expect(targetsOf(result)).toEqual({ 'out/libp.la': ['lib/pump.c'], 'out/tool': ['extra/more.c'] });
    expect(result).toMatchObject({ names: ['more', 'two'], messages: [] });
  });

  testWith(['make'], 'is not stopped by a library that only a real build would make', async () => {
    const result = await make(scratch({ 'a.c': 'int a;', Makefile: 'all: ../x/libx.a a.o\n\tcc $^\n' }));
    expect(result).toMatchObject({ names: ['a'], messages: ['make-incomplete'] });
  });

  testWith(['make'], 'runs in the folder that is given for it', async () => {
    const result = await analysed(
      { 'p/a.c': '', 'p/Makefile': 'all: a.o' },
      { paths: [], make: 'make', makeFolder: 'p' },
    );
    expect(pathsOf(result)).toEqual(['p/a.c']);
  });

  testWith(['make'], 'that fails shows make’s own message', () => {
    const { status, stderr } = george(scratch(files), ['scan', '--json', '--make', 'make nothing']);
    expect(status).toBe(2);
    expect(stderr).toMatch(/No rule to make target 'nothing'/);
  });

  test.each(['touch made', 'make; touch made', 'make # all', 'cmake --build .'])(
    '"%s" is not run',
    async (command) => {
      const cwd = scratch({});
      await expect(make(cwd, command)).rejects.toThrow(/needs one make command/);
      expect(readdirSync(cwd)).toEqual([]);
    },
  );
});

testWith(['make'], 'make runs beside the settings file, wherever george is started', () => {
  const cwd = scratch({
    'lib/george.yaml': 'make: make all\n',
    'lib/Makefile': 'all:\n\tcc -DNAME=pump -c a.c\n',
    'lib/a.c': 'int NAME;\n',
  });
  const { stdout } = george(cwd, ['scan', '-c', 'lib/george.yaml', '--json']);
  expect(JSON.parse(stdout).symbols).toMatchObject([{ name: 'pump', file: 'lib/a.c' }]);
});

test('every setting of the input reaches the analysis', () => {
  const cwd = scratch({
    'george.yaml': `sources: [src]
includes: [vendor]
defines: [NAME=pump]
language: c++
encoding: windows-1251
comments: { position: after }
select: { includeDepth: 1 }
languages:
  - { name: lua, files: [.lua], line: ["--"], block: ["--[[", "]]"] }
`,
    'src/a.c': Buffer.from('#include <v.h>\nint NAME();\n/** \xe4\xe0 */\nint next;\n', 'latin1'),
    'src/b.lua': '-- .FUNCTION rotate\n-- .PURPOSE\n--   Turns.\n',
    'vendor/v.h': 'namespace lent {}\n',
  });
  const { symbols } = JSON.parse(george(cwd, ['scan', '--json']).stdout);
  expect(Object.fromEntries(symbols.map(({ name, text }) => [name, text]))).toEqual({
    pump: 'да',
    next: '',
    lent: '',
    rotate: 'Turns.',
  });
});
