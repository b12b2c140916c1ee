import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, george } from './support/cli.ts';
import { run, scratch, testWith } from './support/tools.ts';

const TEXT = String.raw`NAME
  trim - cut the ends off lines
SYNOPSIS
  trim [--dry-run] [-w width] path
DESCRIPTION
  trim shortens each line of path to width:
    - from the left;
    - from the right,
      1. first,
      2. second.

  For example:

	$ trim -w 3 \fIname\fP

  Copyright \[co] nobody. See cut(1).
OPTIONS
  --dry-run  Change nothing.
  -w width   Keep this much,
             at most.

             The default is 8.
`;

const piped = (input, args = [], env = {}) =>
  run(process.execPath, [CLI, 'txt2man', ...args], {
    input,
    env: { ...process.env, SOURCE_DATE_EPOCH: '', ...env },
  });
const header = ({ stdout }) => /^\.TH (.*)/m.exec(stdout)?.[1];
const shown = (input) => run('mandoc', ['-Tutf8', '-Owidth=200'], { input }).stdout;
const plain = (input) => shown(input).replace(/.[\b]/g, '');

testWith(['mandoc', 'txt2man'], "a page looks like txt2man's, in its words, fonts and indents", () => {
  const flags = ['-t', 'trim', '-s1', '-r', 'trim 2', '-v', 'Tools', '-d', '2024-03-05'];
  const theirs = run('txt2man', flags, { input: TEXT, env: { PATH: process.env.PATH } }).stdout;
  const lines = (page) =>
    shown(page)
      .split('\n')
      .filter(Boolean)
      .map((line) => line.replace(/(?<=\S) +/g, ' '));
  expect(lines(piped(TEXT, flags).stdout)).toEqual(lines(theirs));
});

testWith(['mandoc', 'groff'], 'formatters find no fault, and show dots, quotes and backslashes', () => {
  const input = piped(`${TEXT}NOTES\n.profile\n\n'a' \\n\n\n  SUB PART\nb\n`, ['-d', '2024-03-05']).stdout;
  expect(run('mandoc', ['-Tlint', '-Wwarning'], { input }).stdout).toBe('');
  expect(run('groff', ['-man', '-ww', '-z'], { input }).stderr).toBe('');
  expect(plain(input)).toMatch(/\.profile\s+'a' \\n\n\n {3}SUB PART\n/);
  expect(input).toContain('\\fB\\-\\-dry\\-run\\fR');
});

test('the header takes joined flags, and SOURCE_DATE_EPOCH before -d', () => {
  expect(header(piped(TEXT, ['-tT', '-s8', '-rR', '-vV', '-dD']))).toBe('"T" 8 "D" "R" "V"');
  expect(header(piped(TEXT, ['-dD'], { SOURCE_DATE_EPOCH: '1709600000' }))).toBe(
    '"trim" 1 "05 March 2024" "" ""',
  );
});

test('-p probes a file, and standard input too', () => {
  const folder = scratch({ 'ring.txt': 'SYNOPSIS\n  #include <ring.h>\n' });
  expect(header(george(folder, ['txt2man', '-pPAcme', 'ring.txt']))).toBe(
    `"ring" 3 "14 November 2023" "${basename(folder).replace('-', '\\-')}" "Acme Programmer\\(aqs Manual"`,
  );
  expect(header(piped(TEXT, ['-p', '-PAcme', '-rR', '-dD']))).toBe(
    '"trim" 1 "D" "R" "Acme Reference Manual"',
  );
});

test('files are read as one text, and a message names the right one', () => {
  const folder = scratch({ a: 'NOTES\none two', b: 'three\n.br\n' });
  const { stdout, stderr } = george(folder, ['txt2man', '-B', 'one', '-Btwo', '-Ithree', 'a', 'b']);
  expect(stdout).toContain('\\fBone\\fR \\fBtwo\\fR \\fIthree\\fR .br');
  expect(stderr).toMatch(/^b:2:1: warning: \.br is printed/);
});

test('--to writes another format, in which escapes work too', () => {
  expect(piped(TEXT, ['--to', 'md']).stdout).toMatch(/\*\*trim\*\* shortens[^©]*© nobody/);
});

test('-T sends text through PAGER', () => {
  expect(piped(TEXT, ['-T'], { PAGER: 'tr a-z A-Z' }).stdout).toContain('TRIM - CUT THE ENDS OFF LINES');
  expect(piped(TEXT, ['-T'], { PAGER: 'exit 3' }).stderr).toContain('ended with status 3');
});

test("-X hands a PDF to the desktop's opener", () => {
  const opener = '#!/bin/sh\ncp "$1" "$TMPDIR/seen"\n';
  const folder = scratch({ 'xdg-open': opener, open: opener });
  for (const name of ['xdg-open', 'open']) chmodSync(join(folder, name), 0o755);
  expect(piped(TEXT, ['-X'], { PATH: folder + delimiter + process.env.PATH, TMPDIR: folder }).status).toBe(0);
  expect(readFileSync(join(folder, 'seen'), 'latin1')).toMatch(/^%PDF/);
});

test('a link named txt2man is the command, and its help is valid input', () => {
  const link = join(scratch(), 'txt2man');
  symlinkSync(CLI, link);
  const { stdout } = run(process.execPath, [link], { input: run(process.execPath, [link, '-h']).stdout });
  expect(stdout).toContain('.TP 7\n\\fB\\-t \\fItitle\\fR\n');
});

test.each([
  [['gone.txt'], 'gone.txt: error: cannot read this file: no such file or directory'],
  [['binary'], 'binary: error: this is not a text file'],
  [['--to', 'pfd'], 'pfd'],
  [['-s', '1 2'], 'a section is letters and digits'],
  [['-T', '--to', 'md'], 'exclude each other'],
])('%j is refused in one line, with no page', (args, message) => {
  const { status, stdout, stderr } = george(scratch({ binary: '\0\0\0\x01' }), ['txt2man', ...args]);
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toContain(message);
});
