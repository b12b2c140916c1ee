// Input beyond a limit, or of a shape that no real file has, ends soon and with a clear message.
import { readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CLI, replaceIn, snapshot } from './support/cli.ts';
import { samplePng } from './support/every-node.ts';
import { run, scratch } from './support/tools.ts';

/** The cap is on processor time, which a busy machine does not use up. */
function capped(cwd, args, { seconds = 20, megabytes = 512 } = {}) {
  const node = [process.execPath, `--max-old-space-size=${megabytes}`, CLI];
  const result = run('sh', ['-c', `ulimit -t ${seconds}; exec "$@"`, 'sh', ...node, ...args], { cwd });
  expect(result.signal).toBeNull();
  expect(result.stderr).not.toMatch(/internal fault|^ +at /m);
  return result;
}

const build = (cwd, formats = 'txt', cap = {}) => capped(cwd, ['build', '-f', formats, '-o', 'out'], cap);
const manualIn = (cwd) => readFileSync(join(cwd, 'out/manual.txt'), 'utf8');
const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('');

function hugePng() {
  const png = samplePng();
  png.writeUInt32BE(60_000, 16);
  png.writeUInt32BE(60_000, 20);
  return png;
}

test('a build warns of each input that passes a limit or is broken, and keeps the rest', () => {
  const doubling = numbered(40, (at) => `#define M${at + 1} M${at} M${at}\n`);
  const inputs = [
    ['large.h', '', /larger than the limit of 32 MB/],
    ['brackets.h', '('.repeat(100_000), /1,?000/],
    ['conditions.h', '#if A\n'.repeat(100_000), /1,?000/],
    ['scopes.hpp', `${'namespace a {'.repeat(900)}${'}'.repeat(900)}`, /100/],
    ['macro.h', `${doubling}int M40;`, /M40/],
    ['chain.h', `${numbered(5000, (at) => `#define C${at + 1} C${at}\n`)}int C5000;`, /C5000/],
    ['binary.h', samplePng(), /not text/],
    ['open.h', 'int before;\n/** never closed', /comment/],
    ['alias.h', '/** @twice{@twice{a}} @a30 */ int aliased;', /aliases/],
    ['includes.h', '/** A.\n@include large.txt\n@include binary.h\n*/ int including;', /large\.txt/],
    ['pixels.h', '/** ![a](pixels.png) */ int pixels;', /more than 50 megapixels/],
    ['bytes.h', '/** ![a](large.png) */ int bytes;', /larger than 50 MB/],
    ['quotes.md', `${'> '.repeat(10_000)}a`, /too deeply/],
    ['stairs.md', numbered(500, (at) => `${'  '.repeat(at)}- a\n`), /too deeply/],
    ['signs.md', '[*a'.repeat(10_000), /2,000 markup signs/],
    ['headings.md', 'a\n=\n'.repeat(4001), /4,000 headings/],
    ['lines.md', '\n'.repeat(30_001), /30,000 lines/],
  ];
  const cwd = scratch({
    ...Object.fromEntries(inputs),
    'george.yaml': `comments:\n  aliases:\n${numbered(30, (at) => `    a${at + 1}: "@a${at} @a${at}"\n`)}`,
    'good.h': '#include "good.h"\n#include "other.h"\n/** Kept. */ int good;',
    'other.h': '#include "good.h"\n',
    'pixels.png': hugePng(),
    'large.png': '',
    'large.txt': '',
  });
  for (const name of ['large.h', 'large.png', 'large.txt']) truncateSync(join(cwd, name), 2 ** 31);
  symlinkSync('.', join(cwd, 'loop'));
  symlinkSync('self.h', join(cwd, 'self.h'));
  const { status, stderr } = build(cwd);
  expect(status).toBe(0);
  for (const [name, , cause] of inputs)
    expect(stderr).toMatch(new RegExp(`^${name}:.*warning: .*${cause.source}`, 'm'));
  expect(manualIn(cwd)).toContain('Kept.');
});

test('includes nested too deeply are not followed', () => {
  const chain = Array.from({ length: 250 }, (_, at) => [`h${at}.h`, `#include "h${at + 1}.h"\nint v${at};`]);
  const { status, stderr } = capped(scratch(Object.fromEntries(chain)), ['scan', 'h0.h']);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^h200\.h:.*warning: .*200/);
});

describe('an input that is refused leaves the output as it was', () => {
  const TOO_LARGE = 'larger than the limit of 32 MB';
  const aliases = numbered(12, (at) => `a${at + 1}: &a${at + 1} [${`*a${at},`.repeat(9)}]\n`);
  test.each([
    [['build', 'large.h', '-o', 'out'], TOO_LARGE],
    [['build', '-c', 'large.h', '-o', 'out'], TOO_LARGE],
    [['build', '-c', 'aliases.yaml', '-o', 'out'], 'not valid YAML'],
    [['txt2man', '/dev/zero'], TOO_LARGE],
    [['src2man', 'large.h'], TOO_LARGE],
    [['doctext', 'binary'], 'not a text file'],
    [['bookman', '-o', 'out/old', 'packed.1.gz'], 'more than 32 MB'],
    [['convert', 'packed.1.gz', '-o', 'out/old', '--to', 'txt'], 'more than 32 MB'],
    [['convert', 'deep.xml', '-o', 'out/old', '--to', 'txt'], 'nested'],
  ])('%j', (args, cause) => {
    const cwd = scratch({
      'out/old': 'old',
      'large.h': '',
      binary: samplePng(),
      'aliases.yaml': `a0: &a0 a\n${aliases}`,
      'packed.1.gz': Buffer.concat(Array(2000).fill(gzipSync(Buffer.alloc(1 << 20, 'a')))),
      'deep.xml': `<Para>${'<Font>'.repeat(100_000)}${'</Font>'.repeat(100_000)}</Para>`,
    });
    truncateSync(join(cwd, 'large.h'), 2 ** 31);
    const { status, stderr } = capped(cwd, args, { megabytes: 128 });
    expect(stderr).toMatch(new RegExp(`^.*error: .*${cause}.*\n$`));
    expect(status).toBe(2);
    expect(snapshot(join(cwd, 'out'))).toEqual({ old: 'old' });
  });
});

test('a DOCX whose text unpacks to too much is refused, and stays', () => {
  const cwd = scratch({ 'a.h': '/** Old. */ int a;' });
  build(cwd, 'docx');
  const path = join(cwd, 'out/manual.docx');
  const zip = readFileSync(path);
  // The unpacked size stands 22 bytes before the name in the list of parts.
  zip.writeUInt32LE(2 ** 31, zip.lastIndexOf('word/document.xml') - 22);
  writeFileSync(path, zip);
  writeFileSync(join(cwd, 'a.h'), '/** New. */ int a;');
  const { status, stderr } = build(cwd, 'docx', { megabytes: 128 });
  expect(stderr).toMatch(/manual\.docx.*error: .*over 500 MB/);
  expect(status).toBe(2);
  expect(readFileSync(path).equals(zip)).toBe(true);
});

test('a man page that calls or includes itself without end is cut short', () => {
  const cwd = scratch({
    'a.1': `.TH A 1\n.de X\n.X\n.X\n..\n.X\n.so a.1\n.ds s a\n${'.as s \\*s\n'.repeat(60)}end\n`,
  });
  const { status, stdout, stderr } = capped(cwd, ['bookman', '--to', 'txt', 'a.1']);
  expect(status).toBe(0);
  expect(stdout).toContain('end');
  expect(stderr).toMatch(/^a\.1:\d+:1: warning: /);
});

test('names that every JavaScript object has are names like any other', () => {
  const names = ['constructor', '__proto__', 'toString', 'hasOwnProperty', 'valueOf'];
  const cwd = scratch({
    'george.yaml': 'sourcePages: true\n',
    ...Object.fromEntries(
      names.flatMap((name) => [
        [name, samplePng()],
        [
          `${name}.hpp`,
          `/** @defgroup ${name} ${name}\n@addindex ${name}\n@${name} &${name}; <${name}> {{${name}}} @ref ${name}\n@image html ${name}
@par ${name}\n@code{.${name}}\n${name}\n@endcode\n*/
namespace n { /** Type ${name}. */ struct ${name} { /** @param ${name} A. */ void f(int ${name}); }; }
/** Function ${name}. */ int ${name}();`,
        ],
      ]),
    ),
  });
  expect(build(cwd, 'all', { seconds: 60 }).status).toBe(0);
  const written = snapshot(join(cwd, 'out'));
  expect(Object.values(written).join('')).not.toMatch(/\[native code\]|\[object \w+\]/);
  expect(Object.keys(written).filter((path) => /^html.*\.png$/.test(path))).toHaveLength(names.length);
  for (const name of names) expect(manualIn(cwd)).toContain(`Function ${name}.`);
});

test('long runs and deep nests in comments reach every format', () => {
  const runs = [
    '[',
    '`',
    '*',
    '(',
    '_a ',
    '<b>',
    '> ',
    '<ul><li>a',
    '<table><tr><td>a',
    '<dl><dt>a<dd>',
    '@parblock ',
  ];
  const comments = [
    ...runs.map((run) => run.repeat(5000)),
    numbered(300, (at) => `${'  '.repeat(at)}- a\n`),
    `${'a|'.repeat(500)}a\n${'-|'.repeat(500)}-`,
  ];
  const cwd = scratch({
    'a.h': comments.map((text, at) => `/** A.\n\n${text}\n\nend${at} */ int v${at};\n`).join(''),
  });
  expect(build(cwd, 'all', { seconds: 120 }).status).toBe(0);
  for (const at of comments.keys()) expect(manualIn(cwd)).toContain(`end${at}`);
});

test('a comment of 100,000 lines is read whole', () => {
  const cwd = scratch({ 'a.h': `${numbered(100_000, (at) => `/// line${at}\n`)}int a;` });
  expect(build(cwd, 'txt,html,man').status).toBe(0);
  expect(manualIn(cwd)).toContain('line99999');
});

test('a long row of names to see, and a long word that is not ASCII, are written whole', () => {
  const word = 'é中'.repeat(60_000);
  const cwd = scratch({ 'a.h': `/** A.\n\n${word}\n@see ${'a, '.repeat(80_000)}end */ int a;` });
  expect(build(cwd).status).toBe(0);
  expect(manualIn(cwd).includes(word)).toBe(true);
  expect(manualIn(cwd)).toMatch(/a,\send/);
});

test('a long table of macros that are defined nowhere does not hide what follows', () => {
  const cwd = scratch({ 'a.h': `int ${'ROW(a) '.repeat(30_000)};\n/** Kept. */ int b;` });
  expect(build(cwd).status).toBe(0);
  expect(manualIn(cwd)).toContain('Kept.');
});

test('a merge that would fill the heap is refused, and runs with a larger one', () => {
  const header = (verb) =>
    numbered(4000, (at) => `/** ${verb} step ${at}. @param a Its input. */\nint f${at}(int a);\n`);
  const cwd = scratch({ 'a.h': header('Runs') });
  build(cwd, 'xml');
  replaceIn(join(cwd, 'out/manual.xml'), 'step 7.</Para>', 'step seven.</Para>');
  writeFileSync(join(cwd, 'a.h'), header('Takes'));
  const before = snapshot(join(cwd, 'out'))['manual.xml'];
  const { status, stderr } = build(cwd, 'xml', { megabytes: 100, seconds: 60 });
  expect(status).toBe(2);
  expect(stderr).toMatch(/manual\.xml: error: .* more than the 100 MB.*--max-old-space-size=200/);
  expect(snapshot(join(cwd, 'out'))['manual.xml']).toBe(before);
  expect(build(cwd, 'xml', { megabytes: 400, seconds: 60 }).status).toBe(0);
  expect(readFileSync(join(cwd, 'out/manual.xml'), 'utf8')).toContain('Takes step seven.');
});
