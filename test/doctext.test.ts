import { existsSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { FORMAT_NAMES } from '@george/project';
import { describe, expect, test } from 'vitest';
import { filesIn, george } from './support/cli.ts';
import { run, scratch, testWith } from './support/tools.ts';

const FILES = {
  notes: "/*N Errors\n  Errors:\n  All routines return 'RING_OK'.\nN*/\n",
  'public.txt': '#include <config.h>\n',
  'src/ring.c': `#include "impl.h" /*I "ring.h" I*/
/*@C
   RingPush - Appends one item

   Input Parameters:
+I r - the ring
-  x - the item, as RingMode says

   Notes:
   .TH is text here, and so is \\fBthis.
.N Errors

.seealso: RingMode
@*/
RING_API int RingPush(Ring r, int x) { return 0; }

/*E
   RingMode - What a full ring does
E*/
typedef enum { RING_WAIT = 1, /* or, else */ RING_DROP } RingMode;
`,
};

function doctext(args, files = {}, env = {}) {
  const folder = scratch({ ...FILES, ...files });
  const result = george(folder, ['doctext', ...args], env);
  return { ...result, folder, read: (path) => readFileSync(join(folder, path), 'utf8') };
}

describe('george doctext', () => {
  testWith(['mandoc'], 'writes a clean man page for each comment', () => {
    const flags =
      '-man -mpath out -ext 3r -heading Rings -quotefmt -I public.txt -ignore RING_API -locdir lib/';
    const { folder, stderr, status } = doctext([...flags.split(' '), 'notes', 'src/ring.c']);
    expect([status, stderr]).toEqual([0, '']);
    const out = join(folder, 'out');
    expect(filesIn(out)).toEqual(['RingMode.3r', 'RingPush.3r']);
    expect(run('mandoc', ['-Tlint', '-Wwarning', ...filesIn(out)], { cwd: out }).stdout).toBe('');
    const page = run('mandoc', ['-Tascii', 'RingPush.3r'], { cwd: out }).stdout.replace(/.[\b]/g, '');
    expect(page.replace(/\s+/g, ' ').trim()).toBe(
      'RingPush(3r) Rings RingPush(3r) NAME RingPush - Appends one item ' +
        'SYNOPSIS #include <config.h> #include "ring.h" int RingPush(Ring r, int x) ' +
        'INPUT PARAMETERS r the ring x the item, as RingMode says NOTES .TH is text here, and so is \\fBthis. ' +
        'ERRORS All routines return RING_OK. SEE ALSO RingMode LOCATION lib/ring.c 2023-11-14 RingPush(3r)',
    );
  });

  test.each([
    ['-html', 'RingPush.html', '<html'],
    ['-latex', 'RingPush.tex', '\\begin{document}'],
    ['-myst', 'RingPush.md', '# RingPush'],
  ])('%s writes %s', (flag, path, sign) => {
    const page = doctext(['notes', 'src/ring.c', flag]).read(path);
    expect(page).toContain(sign);
    expect(page).toContain('Appends one item');
  });

  test.each(FORMAT_NAMES)('--to %s writes all pages into the file of -outfile', (format) => {
    const { folder, status, read } = doctext(['--to', format, '-outfile', 'all/book', 'notes', 'src/ring.c']);
    expect(status).toBe(0);
    expect(filesIn(join(folder, 'all'))).toEqual(['book']);
    const start = { docx: /^PK/, pdf: /^%PDF/, ps: /^%!PS/ }[format];
    expect(read('all/book')).toMatch(start ?? /Appends one item[\s\S]*What a full ring does/);
  });

  test('adds records to an index, and links words by them', () => {
    const first = doctext('-html -index map -indexdir ../ring notes src/ring.c'.split(' '), {
      map: 'man:+Old++Old++++man+old.html',
    });
    const record = (name, page) => `man:+${name}++${name}++++man+../ring/${page}.html#${page}`;
    expect(first.read('map').trim().split('\n')).toEqual([
      'man:+Old++Old++++man+old.html',
      ...['RingPush', 'r', 'x'].map((name) => record(name, 'RingPush')),
      ...['RingMode', 'RING_WAIT', 'RING_DROP'].map((name) => record(name, 'RingMode')),
    ]);
    expect(first.read('RingMode.html')).toContain('id="RingMode"');
    const second = doctext('-html -mapref map notes src/ring.c'.split(' '), { map: first.read('map') });
    expect(second.read('RingPush.html')).toContain(
      'as <a href="../ring/RingMode.html#RingMode">RingMode</a> says',
    );
  });

  test('takes a value from the environment unless a flag gives it', () => {
    const env = { DOCTEXT_MPATH: 'env', DOCTEXT_HEADING: 'Other' };
    const page = doctext(
      ['-heading', 'Mine', '-date', 'May 1', '-nolocation', 'notes', 'src/ring.c'],
      {},
      env,
    ).read('env/RingMode.3');
    expect(page).toContain('.TH "RingMode" 3 "May 1" "" "Mine"');
    expect(page).not.toContain('LOCATION');
  });

  test('dates a page by its source', () => {
    const folder = scratch(FILES);
    utimesSync(join(folder, 'src/ring.c'), 1e9, 1e9);
    george(folder, ['doctext', 'notes', 'src/ring.c'], { SOURCE_DATE_EPOCH: '' });
    expect(readFileSync(join(folder, 'RingMode.3'), 'utf8')).toContain(' 2001-09-09 ');
  });

  test('reads comments behind a prefix', () => {
    const source = '# /*D\n#  rotate - Moves logs\n#\n# . -n - how many\n# D*/\n';
    expect(doctext(['-skipprefix', '# ', 'a.sh'], { 'a.sh': source }).read('rotate.3')).toMatch(
      /\.TP.*\n\\-n\nhow many/,
    );
  });

  test('keeps a page in its folder, and both texts of a name that is used twice', () => {
    const source = '/*D ../../up - Out D*/\n/*D a - First D*/\n/*D a - Second D*/\n';
    const { folder, stderr, read } = doctext(['-mpath', 'x/y', 'a.c'], { 'a.c': source });
    expect(filesIn(join(folder, 'x'))).toEqual(['y/_._.._up.3', 'y/a.3']);
    expect(read('x/y/a.3')).toMatch(/First[\s\S]*Second/);
    expect(stderr).toMatch(
      /a\.c:1:1: warning: .* cannot name a file[\s\S]*a\.c:3:1: warning: a is described at a\.c:2/,
    );
  });

  test.each([
    [['-defn', 'x'], '-defn is not supported'],
    [['-frob'], 'has no option -frob'],
    [['-ext', '../3'], '-ext takes letters and digits'],
    [['--to', 'doc'], "format 'doc'"],
    [['missing.c'], 'missing.c: error: cannot read this file'],
    [['-outfile', './notes'], './notes: error: the output would replace the input'],
    [['-index', 'src/ring.c'], 'src/ring.c: error: the output would replace the input'],
    [['-heading'], '-heading needs a value'],
  ])('refuses %j and writes nothing', (args, message) => {
    const { folder, status, stderr } = doctext(['-mpath', 'out', 'notes', 'src/ring.c', ...args]);
    expect([status, existsSync(join(folder, 'out'))]).toEqual([2, false]);
    expect(stderr).toContain(message);
  });
});
