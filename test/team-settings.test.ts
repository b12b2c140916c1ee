// Each choice that george.yaml offers a team, from the file to the manual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { build } from '../packages/project/src/build.ts';
import { george } from './support/cli.ts';
import { run, scratch, testWith } from './support/tools.ts';

const SOURCES = {
  'include/ring.h': `#include "../deps/slot.h"
/** @defgroup life Life cycle */
/**
 * Opens a ring.
 * @param len slots wanted
 * @return a handle
 * @since 1.0
 * @ingroup life
 */
int ring_open(int len);
int ring_bare(void);
/** The most slots. */
#define RING_MAX 8
`,
  'include/box.hpp': `namespace net {
/** Holds things. */
class Box { public: /** Counts. */ void size(); protected: /** Inner. */ void inner(); private: /** Secret. */ void secret(); };
/** Sends. */
void send();
}`,
  'deps/slot.h': '#include "byte.h"\n/** Makes a slot. */\nvoid slot_new(void);\n',
  'deps/byte.h': '/** Makes a byte. */\nvoid byte_new(void);\n',
};

async function manual(settings, files = SOURCES, format = 'md') {
  const cwd = scratch({ ...files, 'george.yaml': `sources: [include]\nformats: [${format}]\n${settings}\n` });
  expect((await build({ cwd })).diagnostics).toEqual([]);
  const path = join(cwd, `reference/manual.${format}`);
  return format === 'md' ? readFileSync(path, 'utf8') : path;
}

const chaptersOf = (markdown) =>
  [...markdown.matchAll(/^## (.*) <a id/gm)].map(([, title]) => title.replaceAll('\\', ''));

describe('settings', () => {
  test.each([
    [
      'title: A\nselect:\n  exlude: [a]',
      "3:3: error: select: unknown setting 'exlude'; did you mean 'exclude'?",
    ],
    ['title: A\nstyle: clasic', "2:8: error: style: unknown style 'clasic'; did you mean 'classic'?"],
    ['formats: [docx, pfd]', "1:17: error: formats: unknown format 'pfd'; did you mean 'pdf'?"],
    [
      'keywords:\n  T: { required: [fuction] }',
      "2:19: error: keywords.T.required: unknown kind 'fuction'; did you mean 'function'?",
    ],
  ])('a wrong key or value gets its line and the nearest right one: %j', (settings, message) => {
    const cwd = scratch({ ...SOURCES, 'george.yaml': settings });
    expect(george(cwd, ['build'])).toMatchObject({ status: 2, stderr: `george.yaml:${message}\n` });
    expect(existsSync(join(cwd, 'reference'))).toBe(false);
  });

  test('flags override the file', () => {
    const cwd = scratch({ ...SOURCES, 'george.yaml': 'sources: [include]\noutput: a\nformats: [pdf]\n' });
    expect(george(cwd, ['build', 'deps', '-o', 'b', '-f', 'txt']).status).toBe(0);
    expect(existsSync(join(cwd, 'a'))).toBe(false);
    expect(readFileSync(join(cwd, 'b/manual.txt'), 'utf8')).not.toContain('ring_open');
  });

  test("init keeps harvested notes, and leaves a project's own notes folder alone", () => {
    for (const folder of ['george-notes', 'notes']) {
      const cwd = scratch({ ...SOURCES, [`${folder}/ring_open.md`]: 'Words.' });
      george(cwd, ['init']);
      expect(parse(readFileSync(join(cwd, 'george.yaml'), 'utf8')).notes).toBe('george-notes');
    }
  });
});

test.each([
  ['{}', 'RING_MAX inner ring_bare ring_open send size'],
  ['{ include: ["ring_*", "net::send"], exclude: ["*_bare"] }', 'ring_open send'],
  ['{ files: ["*.hpp"] }', 'inner send size'],
  ['{ excludeFiles: [box.hpp], excludeKinds: [macro] }', 'ring_bare ring_open'],
  ['{ kinds: [macro] }', 'RING_MAX'],
  ['{ include: [Box], access: [public, private] }', 'secret size'],
  ['{ files: [ring.h], documented: true }', 'RING_MAX ring_open'],
  ['{ include: ["*_new"], includeDepth: 1 }', 'slot_new'],
  ['{ include: ["*_new"], includeDepth: 2 }', 'byte_new slot_new'],
  ['{ sections: [since] }', 'ring_open'],
])('select: %s', async (selection, names) => {
  const anchors = (await manual(`select: ${selection}`)).matchAll(
    /<a id="(?:function|macro)-(?:\w+\.)*(\w+)"/g,
  );
  expect(
    [...anchors]
      .map(([, name]) => name)
      .sort()
      .join(' '),
  ).toBe(names);
});

describe('structure', () => {
  test.each([
    ['file', ['box.hpp', 'net::Box', 'ring.h']],
    ['namespace', ['Life cycle', 'net', 'net::Box', 'Global scope']],
    ['group', ['Life cycle', 'box.hpp', 'net::Box', 'ring.h']],
    ['alphabet', ['Life cycle', 'B', 'net::Box', 'R', 'S']],
  ])('groups by %s', async (grouping, chapters) => {
    const markdown = await manual(`structure: { groupBy: ${grouping}, omit: [index, index-by-kind] }`);
    expect(chaptersOf(markdown)).toEqual(chapters);
  });

  test("orders and titles chapters and an entry's parts, with variables", async () => {
    const markdown = await manual(`release: "1.10"
variables: { company: Acme }
structure:
  chapters: [ring.h: "{{company}} rings {{release}}", "...", net]
  omit: [index, index-by-kind]
  entries:
    function: [returns: Result, signature: "{{symbol}} at {{file}}:{{line}}", brief]`);
    expect(chaptersOf(markdown)).toEqual(['Acme rings 1.10', 'net::Box', 'net']);
    expect(markdown).toMatch(
      /\*\*Result\*\*\n\na handle\n\n\*\*ring\\?_open at ring.h:10\*\*\n\n```cpp\n.*\n```\n\nOpens a ring.\n\n#/,
    );
  });
});

testWith(['pdftotext', 'pdffonts'], 'the four styles differ, and a header has variables', async () => {
  const looks = new Set();
  for (const style of ['modern', 'classic', 'compact', 'formal']) {
    const settings = `title: Rings\ndate: today\nstyle: ${style}\ntheme: { header: { left: "{{title}} of {{date}}" } }`;
    const pdf = await manual(settings, SOURCES, 'pdf');
    const text = run('pdftotext', ['-layout', pdf, '-']).stdout;
    expect(text).toContain('Rings of today');
    expect(/\d\.\d\.\d +ring_open/.test(text)).toBe(style === 'formal');
    looks.add(/<word [^>]*>Opens</.exec(run('pdftotext', ['-bbox', pdf, '-']).stdout)[0]);
  }
  expect(looks.size).toBe(4);
});

test('a keyword is read in every convention, and each keyword can have its index', async () => {
  const comments = {
    command: '/** Does it.\n * @threads Safe command. */',
    backslash: '/// Does it.\n/// \\threads Safe backslash.',
    label: '/** Does it.\n *\n * THREADS: Safe label. */',
    plain: '/* Does it.\n *\n * THREADS:\n *   Safe plain. */',
    dotted: '/*\n * .PURPOSE\n *   Does it.\n * .THREADS\n *   Safe dotted.\n */',
    kernel: '/**\n * kernel() - Does it.\n * @a: one\n *\n * Threads: Safe kernel.\n */',
    doctext: '/*@\n  doctext - Does it.\n\n  Input Parameter:\n. a - one\n\n  THREADS:\n  Safe doctext.\n@*/',
  };
  const header = Object.entries(comments).map(([name, comment]) => `${comment}\nvoid ${name}(int a);\n`);
  const files = { 'include/a.h': header.join('\n') };
  const settings =
    'keywords:\n  THREADS: { title: Thread safety, required: [function], priority: error, index: true }';
  const markdown = await manual(settings, files);
  const [entries, index] = markdown.split('## Thread safety');
  for (const name of Object.keys(comments)) {
    expect(entries).toContain(`**Thread safety**\n\nSafe ${name}.`);
    expect(index).toContain(`| Safe ${name}. |`);
  }
  expect(george(scratch({ ...files, 'george.yaml': settings }), ['check'])).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('each rule of check is off, a warning or an error, and SARIF has a note that lost its subject', () => {
  const source = `int bare(void);
/** Adds. @param a one @param c wrong @return the sum */
int add(int a);
/** Counts. See @ref nowhere. */
int count(void);`;
  const rules =
    'notes: notes\nrules: { undocumented: off, parameters: error, returns: warning, references: error }';
  const cwd = scratch({ 'a.h': source, 'george.yaml': rules, 'notes/gone.md': 'Words.' });
  const { status, stdout } = george(cwd, ['check', '--sarif']);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).runs[0].results.map(({ ruleId, level }) => `${ruleId} ${level}`)).toEqual([
    'parameters error',
    'references error',
    'returns warning',
    'notes warning',
  ]);
});
