// What a comment says must come out the same in every format, as outside programs read it back.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect } from 'vitest';
import { filesIn, george } from './support/cli.ts';
import { run, testWith, writeFiles } from './support/tools.ts';

const HEADER = String.raw`/**
 * Reads the meter.
 *
 * Draws 2 mA from 47 kΩ, naïve, Спасибо, x ≥ y.
 *
 * Fills a list<char> from a char *in and a char *out; tests __state__ and MIN_X_Y.
 *
 * Add --no-cache to skip it.
 *
 * @code
 * ./meter.sh once
 * 'single' first
 * .SH no heading
 * x < y && y > z; {\b} \fIw ${'`v`'} $u% #t
 * <script>alert(2)</script>
 * @endcode
 *
 * <table><tr><td>first row</td></tr><tr><td>second row</td></tr></table>
 *
 * Below the table.
 */
int meter_read(int port);
`;

const CASES = {
  'letters and signs beyond ASCII survive': ['naïve', 'Спасибо', 'x ≥ y'],
  'C in a sentence is not taken for markup': [
    'list<char>',
    'char *in and a char *out',
    '__state__',
    'MIN_X_Y',
  ],
  'an option can be pasted': ['--no-cache'],
  'a line may begin with any character': ['./meter.sh once', "'single' first", '.SH no heading'],
  'the markup of each format stays text': [
    'x < y && y > z; {\\b} \\fIw `v` $u% #t',
    '<script>alert(2)</script>',
  ],
};

const plain = ['--to=plain', '--wrap=none', '--columns=1000'];
const READERS = [
  ['docx', /^manual\.docx$/, 'pandoc', (path) => [...plain, path]],
  ['pdf', /^manual\.pdf$/, 'pdftotext', (path) => ['-raw', path, '-']],
  ['html', /^html\/.*meter.*\.html$/, 'pandoc', (path) => [...plain, path]],
  ['man', /meter_read\.3$/, 'mandoc', (path) => ['-Tutf8', '-Owidth=1000', path]],
];

let folder = '';
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'george-'));
  writeFiles(folder, { 'src/meter.h': HEADER });
  expect(george(folder, ['build', 'src', '-f', 'all']).status).toBe(0);
});
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(READERS)('%s', (_, pattern, program, argumentsFor) => {
  let text = '';
  function readBack() {
    const cwd = join(folder, 'reference');
    text ||= filesIn(cwd)
      .filter((path) => pattern.test(path))
      .map((path) => run(program, argumentsFor(path), { cwd }).stdout)
      .join(' ')
      // A terminal shows bold by striking a letter twice.
      .replace(/.[\b]/g, '')
      .replace(/\s+/g, ' ');
    return text;
  }

  for (const [name, phrases] of Object.entries(CASES)) {
    testWith([program], name, () => {
      for (const phrase of phrases) expect(readBack()).toContain(phrase);
    });
  }

  testWith([program], 'a table written in HTML keeps its order and loses its tags', () => {
    expect(readBack()).toMatch(/first row.*second row.*Below the table\./);
    expect(readBack()).not.toContain('<td>');
  });
});
