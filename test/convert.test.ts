import { chmodSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { FORMAT_NAMES } from '@george/project';
import { expect, test } from 'vitest';
import { CLI, filesIn, george } from './support/cli.ts';
import { samplePng } from './support/every-node.ts';
import { run, scratch } from './support/tools.ts';

const MARKDOWN = '# Guide\n\nFirst *words*.\n\n## Set up\n\n![Slots](slots.png)\n';

test.each(FORMAT_NAMES)('Markdown converts to %s', (format) => {
  const cwd = scratch({ 'a.md': MARKDOWN, 'slots.png': samplePng() });
  const { status } = george(cwd, ['convert', 'a.md', '-o', `out/guide.${format}`]);
  expect(status).toBe(0);
  const starts = { docx: 'PK', pdf: '%PDF', ps: '%!PS' };
  expect(readFileSync(join(cwd, `out/guide.${format}`), 'latin1')).toContain(starts[format] ?? 'words');
});

test.each([
  ['a.txt', 'NAME\n  ring - keep items\nDESCRIPTION\n  First words.\n'],
  ['a.3', '.TH RING 3\n.SH NAME\nring \\- keep items\n.SH DESCRIPTION\nFirst words.\n'],
  ['a.1.gz', gzipSync('.TH RING 1\n.SH DESCRIPTION\nFirst words.\n')],
])('%s is read by its name, and from standard input by its content', (name, content) => {
  const cwd = scratch({ [name]: content });
  expect(george(cwd, ['convert', name, '--to', 'md']).stdout).toContain('First words.');
  expect(
    run(process.execPath, [CLI, 'convert', '-', '-o', '-', '--to', 'md'], { input: content }).stdout,
  ).toContain('First words.');
});

test('a packed page that only names another gives that one', () => {
  const cwd = scratch({
    'man1/alias.1.gz': gzipSync('.so man1/real.1\n'),
    'man1/real.1.gz': gzipSync('.TH REAL 1\n.SH DESCRIPTION\nFirst words.\n'),
  });
  expect(george(cwd, ['convert', 'man1/alias.1.gz', '--to', 'txt']).stdout).toContain('First words.');
});

test('the page of a command has one title, its own headings, and a synopsis that is not C', () => {
  const cwd = scratch({ 'a.txt': 'NAME\n  ring - keep items\nSYNOPSIS\n  ring [-v] file\n' });
  const converted = (format) => george(cwd, ['convert', 'a.txt', '--to', format]).stdout;
  expect(converted('md').match(/^#+ \S+|^```.*/gm)).toEqual([
    '# ring(1)',
    '## NAME',
    '## SYNOPSIS',
    '```',
    '```',
  ]);
  expect(converted('txt').match(/^ring.*/gm)).toEqual(['ring(1)']);
  expect(converted('tex').match(/^\\(?:headline|section)\{[^}]*/gm)).toEqual(['\\section{ring(1)']);
});

test('a link to a file beside the document stays a link in Markdown', () => {
  const cwd = scratch({ 'a.md': 'See [the notes](docs/notes.txt).\n' });
  expect(george(cwd, ['convert', 'a.md', '--to', 'md']).stdout).toContain('[the notes](docs/notes.txt)');
});

test.each([
  ['rtf', /\\pngblip/],
  ['docx', /word\/media\/\w+\.png/],
  ['tex', /\\illustration\{30bp\}\{manual-tex\/dot-\w+\.png\}/],
])('an SVG picture becomes a bitmap in %s', (format, picture) => {
  const cwd = scratch({
    'a.md': '![A dot](dot.svg)\n',
    'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle r="20"/></svg>',
  });
  expect(george(cwd, ['convert', 'a.md', '-o', `a.${format}`]).stderr).toBe('');
  expect(readFileSync(join(cwd, `a.${format}`), 'latin1')).toMatch(picture);
});

test('our XML holds the whole document', () => {
  const cwd = scratch({ 'a.md': MARKDOWN, 'slots.png': samplePng() });
  george(cwd, ['convert', 'a.md', '-o', 'a.xml']);
  const direct = george(cwd, ['convert', 'a.md', '--to', 'html']).stdout;
  expect(direct).toContain('data:image/png');
  expect(george(cwd, ['convert', 'a.xml', '--to', 'html']).stdout).toBe(direct);
});

test.each([
  [['missing.md', '-o', 'x.pdf'], 'missing.md: error: cannot read the input: no such file or directory'],
  [['a.md', '-o', 'x.dcox'], "george: error: unknown format 'dcox'; did you mean 'docx'?"],
  [['a.md'], 'george: error: say which format to write'],
  [['a.md', '-o', 'a.md'], 'a.md: error: the output would replace the input'],
  [['a.md', '-o', 'a.md/x.txt'], 'a.md/x.txt: error: cannot write this file'],
  [['a.md', '--from', 'rst', '-o', 'x.pdf'], "george: error: unknown input format 'rst'"],
])('convert %j gets one line, and writes nothing', (args, message) => {
  const cwd = scratch({ 'a.md': 'Words.\n' });
  const { status, stderr } = george(cwd, ['convert', ...args]);
  expect({ status, lines: stderr.trim().split('\n').length }).toEqual({ status: 2, lines: 1 });
  expect(stderr).toContain(message);
  expect(filesIn(cwd)).toEqual(['a.md']);
});

test('an output that is a link stays one, and its file keeps its permissions', () => {
  const cwd = scratch({ 'a.md': 'Words.\n', 'shared/a.txt': 'old' });
  chmodSync(join(cwd, 'shared/a.txt'), 0o640);
  symlinkSync('shared/a.txt', join(cwd, 'a.txt'));
  expect(george(cwd, ['convert', 'a.md', '-o', 'a.txt']).status).toBe(0);
  expect(readFileSync(join(cwd, 'shared/a.txt'), 'utf8')).toContain('Words.');
  expect(statSync(join(cwd, 'shared/a.txt')).mode & 0o777).toBe(0o640);
});
