import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { CLI, george, ROOT, replaceIn } from './support/cli.ts';
import { scratch, testWith, writeFiles } from './support/tools.ts';

const RING = '/** Opens a ring. */\nint ring_open(int len);\n';
const words = (path) => readFileSync(path, 'utf8').replace(/\s+/g, ' ');

describe('init', () => {
  function initialised(files) {
    const cwd = scratch(files);
    const result = george(cwd, ['init']);
    const text = readFileSync(join(cwd, 'george.yaml'), 'utf8');
    expect(george(cwd, ['scan']).stdout).toContain('function ring_open');
    return { ...result, cwd, text, settings: parse(text) };
  }

  test("names the library's folders in a short commented file, and never replaces one", () => {
    const { settings, text, cwd } = initialised({
      'include/ring/ring.h': RING,
      'src/ring.c': '',
      'tests/t.c': '',
    });
    expect(settings.sources).toEqual(['src', 'include']);
    expect(text).toContain('# Folders, files and globs');
    expect(george(cwd, ['init'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('settings already'),
    });
  });

  test('refuses a folder with no sources', () => {
    const cwd = scratch({ 'a.txt': '' });
    expect(george(cwd, ['init']).status).toBe(2);
    expect(existsSync(join(cwd, 'george.yaml'))).toBe(false);
  });

  testWith(['make'], 'uses a Makefile that compiles something, or a compilation database', () => {
    const Makefile = 'ring.o: ring.c\n\tcc -c ring.c\n';
    expect(initialised({ Makefile, 'ring.c': RING }).settings.make).toBe('make');
    expect(initialised({ Makefile: 'all:\n\techo\n', 'ring.h': RING }).settings.sources).toEqual(['.']);
    const database = JSON.stringify([{ directory: '..', file: 'ring.c', command: 'cc -c ring.c' }]);
    expect(
      initialised({ 'build/compile_commands.json': database, 'ring.c': RING }).settings.compileCommands,
    ).toBe('build/compile_commands.json');
  });

  test('takes over a Doxyfile, and says what it cannot', () => {
    const Doxyfile = `# INPUT = wrong
PROJECT_NAME = "Ring Library"
PROJECT_NUMBER = @VERSION@
INPUT = ../include \\
        "../more files"
EXCLUDE = ../include/detail
EXCLUDE_PATTERNS = */test/*
EXCLUDE_SYMBOLS = *_impl
PREDEFINED = API(t)=t
PREDEFINED += "NOTHROW=throw()" FAST:=1
ALIASES = "sideeffect=\\par Side effects:^^" pair{2}="\\1, \\2"
`;
    const files = {
      'doc/Doxyfile': Doxyfile,
      'include/ring.h': RING,
      'include/detail/x.h': 'int hidden(void);',
      'more files/b.h': '',
    };
    const { settings, stderr, cwd } = initialised(files);
    expect(settings).toMatchObject({
      title: 'Ring Library',
      sources: ['include', 'more files'],
      defines: ['API(t)=t', 'NOTHROW=throw()', 'FAST=1'],
      select: { exclude: ['*_impl'], excludeFiles: ['include/detail/*', '*/test/*'] },
      comments: { aliases: { sideeffect: '\\par Side effects:^^', 'pair{2}': '\\1, \\2' } },
    });
    expect(stderr).toContain('PROJECT_NUMBER = @VERSION@ is not taken over');
    george(cwd, ['build', '-f', 'txt']);
    expect(words(join(cwd, 'reference/manual.txt'))).not.toContain('hidden');
  });
});

test('--watch builds again for a source, a new note and mended settings, and not for its own output', async () => {
  const cwd = scratch({ 'george.yaml': 'formats: [txt]\nnotes: notes\n', 'ring.h': RING });
  const child = spawn(process.execPath, [CLI, 'build', '--watch'], { cwd });
  onTestFinished(() => child.kill());
  let messages = '';
  child.stderr.on('data', (data) => {
    messages += data;
  });
  const manualHas = (text) =>
    vi.waitFor(() => expect(words(join(cwd, 'reference/manual.txt'))).toContain(text), 60_000);
  await manualHas('Opens a ring.');
  replaceIn(join(cwd, 'ring.h'), 'Opens', 'Creates');
  await manualHas('Creates a ring.');
  writeFiles(cwd, { 'notes/ring_open.md': 'A new note.' });
  await manualHas('A new note.');
  writeFileSync(join(cwd, 'george.yaml'), 'titel: A\n');
  await vi.waitFor(() => expect(messages).toContain("did you mean 'title'?"), 60_000);
  writeFileSync(join(cwd, 'george.yaml'), 'title: Mended\nformats: [txt]\n');
  await manualHas('Mended');
  expect(messages.split('Watching').length).toBeLessThan(9);
});

describe('plug-ins', () => {
  test('the example adds a language', () => {
    const out = scratch();
    expect(george(ROOT, ['build', 'examples/lua', '-f', 'txt', '-o', out])).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(words(join(out, 'manual.txt'))).toMatch(
      /function queue_pop\(queue\) Parameters.*the table that holds the items/i,
    );
  });

  test('add a convention, a transform and a format', () => {
    const plugin = `export default {
      conventions: [{ detect: ({ text }) => text.includes('=>'), read: ({ text }) => ({ brief: [{ type: 'text', value: /=> (\\w+)/.exec(text)[1] }] }) }],
      transform: (document) => ({ ...document, metadata: { title: 'Changed' } }),
      formats: [{ name: 'json', emit: (document) => [{ path: 'manual.json', content: JSON.stringify(document) }] }],
    };`;
    const cwd = scratch({
      'george.yaml': 'plugins: [p.mjs]\nformats: [json]\n',
      'p.mjs': plugin,
      'a.h': '/** => Arrowed rest */\nint f(void);',
    });
    expect(george(cwd, ['build'])).toMatchObject({ status: 0, stderr: '' });
    const json = readFileSync(join(cwd, 'reference/manual.json'), 'utf8');
    expect(JSON.parse(json).metadata.title).toBe('Changed');
    expect(json).toContain('"summary":"Arrowed"');
  });

  test('may change the tree in place, though it shares its nodes', () => {
    const plugin = `const mark = (node) => {
        if (node.value === 'ring') node.value += '!';
        else if (node.value === 'ring!') node.value += '?';
        node.children?.forEach(mark);
        return node;
      };
      export default { transform: mark };`;
    const cwd = scratch({
      'george.yaml': 'plugins: [p.mjs]\nformats: [txt]\n',
      'p.mjs': plugin,
      'a.h': '/** Opens. */\nint open(int ring);\n/** Shuts. */\nint shut(int ring);',
    });
    expect(george(cwd, ['build'])).toMatchObject({ status: 0, stderr: '' });
    expect(words(join(cwd, 'reference/manual.txt'))).toMatch(/open\(int ring!\);.*shut\(int ring!\);/);
  });

  test.each([
    ['', /^p\.mjs: error: this plug-in failed to load: its default export has no/],
    [
      'export default { transform() { throw new Error("oops"); } };',
      /^p\.mjs: error: this plug-in failed on the document: oops\n$/,
    ],
    [
      'export default { formats: [{ name: "x", emit: () => [{ path: "../x", content: "" }] }] };',
      /is neither manual\.x nor in x\//,
    ],
  ])('a fault is told in one line as that of the plug-in', (plugin, message) => {
    const cwd = scratch({ 'george.yaml': 'plugins: [p.mjs]\n', 'p.mjs': plugin, 'a.h': RING });
    expect(george(cwd, ['build', '-f', plugin.includes('formats') ? 'x' : 'txt'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

test('the library exports what it has promised, and no more', async () => {
  const library = await import(join(ROOT, 'dist/index.js'));
  expect(Object.keys(library).sort()).toEqual(['UserError', 'analyse', 'build', 'compose', 'emit', 'merge']);
});

test('the library gives a string for each of the text formats that it has given one for', async () => {
  const { analyse, compose, emit } = await import(join(ROOT, 'dist/index.js'));
  const options = { cwd: scratch({ 'a.h': '/** Opens. */\nint open(void);' }) };
  const document = await compose(await analyse(options), options);
  for (const format of ['mif', 'xml', 'ildoc', 'tex', 'md', 'txt', 'html', 'man']) {
    const [{ content }] = await emit(document, format, options);
    expect([format, typeof content]).toEqual([format, 'string']);
  }
});
