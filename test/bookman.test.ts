import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CLI, george } from './support/cli.ts';
import { run, scratch, testWith } from './support/tools.ts';

const OPEN = String.raw`.TH RING_OPEN 3
.SH NAME
ring_open, ring_close \- start and end a ring
.SH DESCRIPTION
Use
.BR ring_push (3)
next, or read
.UR https://example.org/ring
the guide
.UE .
.TS
l l.
EINVAL	no slots
.TE
`;
const PUSH = '.TH RING_PUSH 3\n.SH NAME\nring_push \\- add an item\n';
const PAGES = {
  'man3/ring_open.3.gz': gzipSync(OPEN),
  'man3/ring_push.3': PUSH,
  'man3/ring_new.3': '.so man3/ring_open.3\n',
};

const textOf = (cwd, file) => run('pdftotext', ['-raw', file, '-'], { cwd }).stdout;
const asText = (cwd, ...args) => george(cwd, ['bookman', '--to', 'txt', ...args]);

testWith(
  ['pdftotext', 'pdfinfo'],
  'a book has a cover, contents, numbered pages and an index of names',
  () => {
    const cwd = scratch(PAGES);
    const flags = [
      '-p',
      '-o',
      'b.pdf',
      '-t',
      'Rings',
      '-a',
      'Example Ltd',
      '-r',
      '1.2',
      '-v',
      'Library Calls',
    ];
    expect(george(cwd, ['bookman', ...flags, ...Object.keys(PAGES)])).toMatchObject({
      status: 0,
      stdout: '',
      stderr: '',
    });
    const [cover, contents, open, push, index] = textOf(cwd, 'b.pdf').split('\f');
    expect(cover).toBe('Rings\nLibrary Calls\nRelease 1.2\nExample Ltd\n14 November 2023\n');
    expect(contents).toContain('ring_open(3) 1\nring_push(3) 2\nIndex 3\n');
    expect(open).toContain(
      'Use ring_push(3) next, or read the guide <https://example.org/ring>.\nEINVAL no slots',
    );
    expect(push).toMatch(/^Rings 1\.2 ring_push\(3\)\n.*add an item\nExample Ltd 14 November 2023 2\n$/s);
    expect(index).toContain('ring_close(3), 1\nring_new(3), 1\nring_open(3), 1\nring_push(3), 2');
  },
);

testWith(
  ['ps2pdf', 'pdftotext'],
  'with no options, names come from standard input and PostScript goes out',
  () => {
    const cwd = scratch({ ...PAGES, 'with blank.3': '.SH NAME\nspaced' });
    const input = 'man3/ring_push.3 man3/ring_new.3\nwith blank.3\n';
    const { stdout } = run(process.execPath, [CLI, 'bookman'], { cwd, input });
    expect(stdout).toMatch(/^%!PS-Adobe-3.0\n/);
    run('ps2pdf', ['-', 'b.pdf'], { cwd, input: stdout });
    expect(textOf(cwd, 'b.pdf')).toMatch(/add an item.*start and end a ring.*spaced/s);
  },
);

test('a mention of a bound page links to it', () => {
  const { stdout } = george(scratch(PAGES), ['bookman', '--to', 'html', ...Object.keys(PAGES)]);
  expect(stdout).toMatch(/Use <a [^>]*href="#page-ring_push\.3"/);
  expect(stdout).toContain('id="page-ring_push.3"');
});

test('a cover file gives the cover its words', () => {
  const cwd = scratch({ ...PAGES, 'cover.ms': '.TL\nAll About Rings\n.AU\nExample Ltd\n' });
  expect(asText(cwd, '-c', 'cover.ms', 'man3/ring_push.3').stdout).toMatch(/All About Rings.*Example Ltd/is);
});

testWith(['bzip2', 'compress'], 'pages packed with bzip2 and compress are read', () => {
  const words = Array.from({ length: 12_000 }, (_, index) => `w${(index * index * 7919) % 1_000_003}`);
  const input = `.SH NAME\n${words.join('\n')}\n`;
  const packed = (program, ...args) =>
    run(program, ['-c', ...args], { input: Buffer.from(input), encoding: 'buffer' }).stdout;
  const files = {
    'a.1.bz2': packed('bzip2'),
    'a.1.Z': packed('compress'),
    'b.1.Z': packed('compress', '-b', '11'),
  };
  const cwd = scratch(files);
  for (const file of Object.keys(files)) expect(asText(cwd, file).stdout.match(/\bw\d+/g)).toEqual(words);
});

test('.so does not lead out of the man tree', () => {
  const cwd = scratch({ 'private.txt': 'secret', 'man1/a.1': 'open\n.so ../private.txt\n.so private.txt\n' });
  const { status, stdout, stderr } = asText(cwd, 'man1/a.1');
  expect(status).toBe(0);
  expect(stdout).not.toContain('secret');
  expect(stderr).toBe(
    'man1/a.1:2:1: warning: cannot include ../private.txt\nman1/a.1:3:1: warning: cannot include private.txt\n',
  );
});

test.each([
  [['-x', 'a.1'], 'write a PDF with -p'],
  [['-n', 'a.1'], 'use -P for PostScript'],
  [['-m'], 'has no option -m'],
  [['--to', 'pfd', 'a.1'], 'pfd'],
  [['a.1', 'gone.1'], 'gone.1: error: cannot read this file'],
  [['cut.1.gz'], 'cut.1.gz: error: cannot unpack this gzip file'],
  [['cut.1.bz2'], 'cut.1.bz2: error: cannot unpack this bzip2 file'],
  [['cut.1.Z'], 'cut.1.Z: error: cannot unpack this compress file'],
  [['book'], 'the output would replace the input'],
  [[], 'there are no pages to bind'],
])('bookman %j is refused, and the old book stays', (args, message) => {
  const damaged = {
    'cut.1.gz': gzipSync(OPEN).subarray(0, 30),
    'cut.1.bz2': 'BZh91AY&SY',
    'cut.1.Z': Buffer.from('1f9d90ffff', 'hex'),
  };
  const cwd = scratch({ 'a.1': PUSH, book: 'old', ...damaged });
  expect(george(cwd, ['bookman', '-o', 'book', ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(join(cwd, 'book'), 'utf8')).toBe('old');
});
