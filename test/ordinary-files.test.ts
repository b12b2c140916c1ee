// Every kind of input, saved as editors on other systems save it, gives the same result.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn, george, snapshot } from './support/cli.ts';
import { samplePng } from './support/every-node.ts';
import { scratch, testWith } from './support/tools.ts';

const WORDS = 'Größe “café” – 5 €';
const FOLDER = 'mes données';

const INPUTS = {
  'george.yaml': `title: ${WORDS}\nsources:\n  - ${FOLDER}\nnotes: notes\n`,
  [`${FOLDER}/bague à.h`]: `/**\n * Opens ${WORDS}.\n *\n * - one\n *\t - two\n *\n * @param\tsize\tthe ${WORDS}
 * @include démo.txt\n */\nint\tring_open(int size);\n\f\n#define RING_MOST \\\n\t4 ///< Most ${WORDS}.\n`,
  [`${FOLDER}/démo.txt`]: `\tshown("${WORDS}");\n`,
  [`${FOLDER}/run.sh`]: `#!/bin/sh\n# .FUNCTION rotate\n# .PURPOSE\n#\tRotates ${WORDS}.\n`,
  [`${FOLDER}/lisez moi.md`]: `# Guide\n\nRead ${WORDS}.\n\n\`\`\`\n\tcode\n\`\`\`\n`,
  'notes/a.md': `---\nfor: ring_open\n---\nNoted ${WORDS}.\n`,
  'compile_commands.json': `[{"directory": ".",\n"file": "src/é.c", "arguments": ["cc", "-c", "src/é.c"]}]\n`,
  'src/é.c': `/** 3\n * ring_pop - take ${WORDS}\n * Waits.\n */\nint ring_pop(void);\n`,
  'doc.c': `/*@\n\tRingPush - Appends ${WORDS}\n\n\tNotes:\n\tSlow.\n@*/\nint RingPush(int a)\n{}\n`,
  'flat é.txt': `NAME\n\tring - ${WORDS}\n\f\nOPTIONS\n\t-v\tSays more.\n`,
  'page é.1': `.TH RING 1\n.SH NAME\nring \\- ${WORDS}\n.SH DESCRIPTION\n.B one \\\ntwo\n`,
  'flow.xml': `<Flow>\n\t<Para>${WORDS}</Para>\n</Flow>\n`,
  'old/Doxyfile': `PROJECT_NAME\t= "${WORDS}"\nINPUT = \\\n\tsrc\n`,
  'old/src/a.h': 'int a;\n',
};

const WINDOWS_1252 = { '€': '\x80', '“': '\x93', '”': '\x94', '–': '\x96' };
const windows1252 = (text) =>
  Buffer.from(
    text.replace(/[€“”–]/g, (sign) => WINDOWS_1252[sign]),
    'latin1',
  );

const SAVERS = {
  'UTF-8 with a mark and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'UTF-16LE with no last line end': (text) => Buffer.from(`\ufeff${text.slice(0, -1)}`, 'utf16le'),
  'UTF-16BE with no mark, and CR': (text) => Buffer.from(text.replaceAll('\n', '\r'), 'utf16le').swap16(),
  'Windows-1252 with CRLF and Ctrl-Z': (text) => windows1252(`${text.replaceAll('\n', '\r\n')}\x1a`),
};

function succeed(cwd, ...args) {
  const { status, stdout, stderr } = george(cwd, args);
  expect({ args, status, stderr: stderr.replace(/^(?!.*(?:warning|error):).*\n/gm, '') }).toEqual({
    args,
    status: 0,
    stderr: '',
  });
  return stdout;
}

function resultsOf(save) {
  const cwd = scratch(Object.fromEntries(Object.entries(INPUTS).map(([path, text]) => [path, save(text)])));
  const written = (file, ...args) => {
    succeed(cwd, ...args);
    return readFileSync(join(cwd, file), 'utf8');
  };
  succeed(join(cwd, 'old'), 'init');
  return {
    build: written('là bas/manual.xml', 'build', '-f', 'xml', '-o', 'là bas'),
    database: succeed(cwd, 'scan', '--json', '-c', 'old/george.yaml', '--compile-commands', '.'),
    init: readFileSync(join(cwd, 'old/george.yaml'), 'utf8'),
    txt2man: succeed(cwd, 'txt2man', '--to', 'md', 'flat é.txt'),
    src2man: written('ring_pop.3.md', 'src2man', '--to', 'md', 'src/é.c'),
    doctext: written('RingPush.md', 'doctext', '-myst', '-ext', 'md', 'doc.c'),
    bookman: succeed(cwd, 'bookman', '--to', 'md', 'page é.1'),
    convert: succeed(cwd, 'convert', 'flow.xml', '-o', '-', '--to', 'md'),
  };
}

describe('inputs', () => {
  let plain = null;
  test.each(Object.keys(SAVERS))('give the same result in %s', (name) => {
    plain ??= resultsOf((text) => text);
    for (const result of Object.values(plain)) expect(result).toContain(WORDS);
    for (const lead of ['Opens ', 'Most ', 'Rotates ', 'Read ', 'Noted ', 'shown("'])
      expect(plain.build.replace(/<[^>]*>/g, '')).toContain(lead + WORDS);
    expect(resultsOf(SAVERS[name])).toEqual(plain);
  });
});

testWith(['make'], 'a makefile may name sources with accents and blanks', () => {
  const cwd = scratch({
    Makefile: 'all:\n\tcc -c -I"mes en-têtes" "bague à.c"\n',
    'bague à.c': '#include "é.h"\n',
    'mes en-têtes/é.h': 'int ring_open(void);\n',
  });
  expect(JSON.parse(succeed(cwd, 'scan', '--json', '--make', 'make')).symbols).toMatchObject([
    { name: 'ring_open', file: 'mes en-têtes/é.h' },
  ]);
});

describe.each([
  ['shift_jis', 'Shift_JIS', '\x95\x5c\x8e\xa6\x82\xb7\x82\xe9\x95\x5c', '表示する表'],
  ['gbk', 'GBK', '\xd6\xd0\xce\xc4\xd7\xa2\xca\xcd', '中文注释'],
])('%s', (encoding, shown, bytes, words) => {
  const legacy = (text) => Buffer.from(text, 'latin1');
  const files = {
    // The second byte of 表 is a backslash, which would join the next line to the comment.
    'a.h': legacy(`/// Doc ${bytes}\nint a;\n/** @include demo.txt */\nint b;\n`),
    'demo.txt': legacy(`Demo ${bytes}\n`),
    'notes/a.md': legacy(`Note ${bytes}\n`),
  };

  test('is read through the setting, in the settings themselves too', () => {
    const settings = legacy(`title: Title ${bytes}\nnotes: notes\nencoding: ${encoding}\n`);
    const cwd = scratch({ ...files, 'george.yaml': settings });
    succeed(cwd, 'build', '-f', 'md', '-o', 'out');
    const manual = readFileSync(join(cwd, 'out/manual.md'), 'utf8');
    for (const lead of ['Title', 'Doc', 'Demo', 'Note']) expect(manual).toContain(`${lead} ${words}`);
  });

  test('is named in a warning for each file, where there is no setting', () => {
    const cwd = scratch({ ...files, 'george.yaml': legacy(`title: ${bytes}\nnotes: notes\n`) });
    const warning = (file) => new RegExp(`^${file}:1:1: warning: .*Windows-1252.*${shown}`, 'm');
    const { stderr } = george(cwd, ['build', '-f', 'md', '-o', 'out']);
    for (const file of [...Object.keys(files), 'george.yaml']) expect(stderr).toMatch(warning(file));
    for (const tool of [['txt2man'], ['bookman', '--to', 'txt'], ['convert', '-o', 'a.md']])
      expect(george(cwd, [...tool, 'demo.txt']).stderr).toMatch(warning('demo.txt'));
  });
});

describe('the names of output files', () => {
  const NAMES = ['ring', 'Ring', 'RING', 'con', 'AUX', 'com1', 'index', 'Index', 'σς', 'σσ', 'é'.repeat(200)];

  function expectPortable(folder, least) {
    const paths = filesIn(folder);
    expect(paths.length).toBeGreaterThanOrEqual(least);
    expect(new Set(paths.map((path) => path.normalize().toUpperCase())).size).toBe(paths.length);
    for (const path of paths) expect(path.length).toBeLessThan(180);
    for (const name of paths.flatMap((path) => path.split('/')))
      expect(name).not.toMatch(/[<>:"\\|?*\p{Cc}]|[. ]$|^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/iu);
  }

  test('of a build are legal on Windows, and differ when case is ignored', () => {
    const stems = [
      ...NAMES.map((name) => name.slice(0, 100)),
      'a:b',
      'a?b',
      'dot.',
      `${'deep/'.repeat(50)}a`,
    ];
    const cwd = scratch({
      'george.yaml': 'sourcePages: true\nsplitChapters: true\n',
      'all.hpp': NAMES.map((name) => `/** A. */ struct ${name} { /** B. */ int operator*(); };\n`).join(''),
      ...Object.fromEntries(
        stems.flatMap((stem, index) => [
          [
            `${stem}.h`,
            `/** @page p${index} ${stem}\n * Text. */\n/** ![a](/${stem}.png) */ int f${index}();\n`.replace(
              '(/',
              stem.includes('/') ? '(' : '(./',
            ),
          ],
          [`${stem}.png`, samplePng(8 + index, 8)],
        ]),
      ),
    });
    expect(george(cwd, ['build', '-f', 'html,man,docx,rtf,md,tex,mif,xml,ildoc', '-o', 'out']).status).toBe(
      0,
    );
    expectPortable(join(cwd, 'out'), 100);
    expect(filesIn(join(cwd, 'out/html')).filter((path) => path.endsWith('.png'))).toHaveLength(stems.length);
  });

  test.each([
    ['src2man', (name) => `/** 3\n * ${name} - text\n */\n\n`],
    ['doctext', (name) => `/*D\n ${name} - text\nD*/\n`],
  ])('of %s are too, with a warning for each that had to change', (tool, commentFor) => {
    const names = [...NAMES, 'Box::put', '../up', 'dot.'];
    const source = join(scratch({ 'a.c': names.map(commentFor).join('') }), 'a.c');
    const cwd = scratch();
    const { stderr } = george(cwd, [tool, source]);
    expectPortable(cwd, names.length);
    expect(Object.keys(snapshot(cwd))).toEqual(expect.arrayContaining(['ring.3', 'index.3', '_con.3']));
    expect(stderr).toMatch(
      /'Ring' differs only in case from the name of another page, so the page is Ring-\w+\.3/,
    );
  });
});
