import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, george } from './support/cli.ts';
import { samplePng } from './support/every-node.ts';
import { run, scratch, testWith } from './support/tools.ts';

const RING = `/**
 * Opens a ring.
 * @param len slots wanted
 * @return a handle
 * @threads Any thread may call it.
 */
int ring_open(int len);

/** Closes a ring. */
void ring_close(int r);

int ring_internal(void);
`;

const TEAM = `title: Ring Library
release: "1.2"
sources: [include]
output: reference
formats: [txt]
select: { exclude: ["*_internal"] }
notes: notes
variables: { company: Acme }
rules: { undocumented: error }
keywords:
  THREADS: { title: Thread safety, required: [function], priority: error, index: true }
`;

function project(settings, files = {}) {
  const cwd = scratch({ 'george.yaml': settings, 'include/ring.h': RING, ...files });
  const read = (path) => readFileSync(join(cwd, 'reference', path), 'utf8');
  return { cwd, read, words: () => read('manual.txt').replace(/\s+/g, ' ') };
}

test("a team's settings select, add notes with variables, and index a keyword", () => {
  const { cwd, words } = project(TEAM, {
    'notes/ring_open.md': 'Ask {{company}} about {{symbol}} {{release}}.',
  });
  expect(george(cwd, ['build'])).toMatchObject({ status: 0, stderr: '' });
  expect(words().split('Ask Acme about ring_open 1.2.')).toHaveLength(2);
  expect(words()).not.toContain('ring_internal');
  expect(words().split('Any thread may call it.')).toHaveLength(3);
});

test('a note whose symbol is gone is reported, and a wrong header gets its line', () => {
  const gone = george(project(TEAM, { 'notes/ring_drain.md': 'Words.' }).cwd, ['build']);
  expect(gone.status).toBe(1);
  expect(gone.stderr).toMatch(/^notes\/ring_drain.md:1:1: warning: this note is about ring_drain/);
  const wrong = george(
    project(TEAM, { 'notes/a.md': '---\nfor: ring_open\nmode: replcae\n---\nWords.' }).cwd,
    ['build'],
  );
  expect(wrong.status).toBe(2);
  expect(wrong.stderr).toBe("notes/a.md:3:7: error: mode: unknown mode 'replcae'; did you mean 'replace'?\n");
});

test('a picture is found beside its note', () => {
  const { cwd } = project(TEAM, {
    'notes/ring_open.md': '![Slots](slots.png)',
    'notes/slots.png': samplePng(),
  });
  expect(george(cwd, ['build', '-f', 'html'])).toMatchObject({ status: 0, stderr: '' });
  expect(filesIn(join(cwd, 'reference/html')).filter((path) => path.endsWith('.png'))).toHaveLength(1);
});

testWith(['git'], 'the revision is that of git', () => {
  const { cwd, words } = project(TEAM, { 'notes/ring.h.md': 'Built from {{revision}}.' });
  run('git', ['init', '-q'], { cwd });
  run(
    'git',
    ['-c', 'user.name=a', '-c', 'user.email=a@example.org', 'commit', '-q', '--allow-empty', '-m', 'a'],
    { cwd },
  );
  george(cwd, ['build']);
  expect(words()).toContain(
    `Built from ${run('git', ['rev-parse', '--short=12', 'HEAD'], { cwd }).stdout.trim()}.`,
  );
});

testWith(
  ['pdftotext', 'pdfinfo', 'pdfimages'],
  'a style is extended with a logo, a footer and a paper size',
  () => {
    const settings = `${TEAM}style: formal\npaper: letter\nlogo: logo.png\nnotice: For {{company}} only.\ntheme: { footer: { left: "{{company}} secret" } }\n`;
    const { cwd } = project(settings, { 'logo.png': samplePng() });
    expect(george(cwd, ['build', '-f', 'pdf'])).toMatchObject({ status: 0, stderr: '' });
    const pdf = join(cwd, 'reference/manual.pdf');
    const text = run('pdftotext', ['-layout', pdf, '-']).stdout;
    expect(text).toContain('For Acme only.');
    expect(text).toMatch(/Acme secret +2023-11-14 +Page 1/);
    expect(text).toMatch(/1\.1\.1 +ring_open/);
    expect(run('pdfinfo', [pdf]).stdout).toContain('612 x 792');
    expect(run('pdfimages', ['-list', '-l', '1', pdf]).stdout).toMatch(/image +96 +48/);
  },
);

test('a report of chosen comment sections is one setting, for scripts too', () => {
  const script =
    '#!/bin/sh\n# .PURPOSE\n#   Moves old logs aside.\n# .AUTHOR\n#   The operations team\n# .HISTORY\n#   Rewritten twice.\n\nmv a b\n';
  const settings = 'formats: [txt]\nselect: { files: ["*.sh"], sections: [PURPOSE, AUTHOR] }\n';
  const { cwd, words } = project(settings, { 'rotate.sh': script });
  expect(george(cwd, ['build']).status).toBe(0);
  expect(words()).toMatch(/rotate\.sh.*Moves old logs aside\..*Author.*The operations team/i);
  expect(words()).not.toMatch(/Rewritten|ring_open/);
});

test('Markdown files among the sources are chapters that link to each other and to entries', () => {
  const files = {
    'include/README.md': '# Welcome\n\nSee [set-up](guide.md#set-up) and `ring_open`.',
    'include/guide.md': '# Guide\n\n## Set up\n\nText.',
  };
  const { cwd, read } = project(TEAM, files);
  expect(george(cwd, ['build', '-f', 'md'])).toMatchObject({ status: 0, stderr: '' });
  expect(read('manual.md')).toMatch(
    /Welcome.*See \[set-up\]\(#section-guide.md-set-up\) and \[`ring_open`\]\(#function-ring_open\).*Guide/s,
  );
});

test('source pages and entries link to each other', () => {
  const { cwd, read } = project(TEAM);
  expect(george(cwd, ['build', '-f', 'html', '--source-pages']).status).toBe(0);
  expect(read('html/source/ring.h.html')).toContain('href="../file-ring.h.html#function-ring_open"');
  expect(read('html/file-ring.h.html')).toContain('href="source/ring.h.html#function-ring_open"');
});

testWith(['make'], 'a chapter on the build lists targets, sources and flags', () => {
  const files = {
    Makefile: 'libring.a: ring.o\n\tar rcs $@ $^\nring.o: ring.c\n\tcc -DFAST=1 -Iinclude -c -o $@ $<\n',
    'ring.c': '#include "ring.h"\n',
  };
  const { cwd, words } = project('make: make\nbuildChapter: true\nformats: [txt]\n', files);
  expect(george(cwd, ['build']).status).toBe(0);
  expect(words()).toMatch(/How it is built.*libring\.a.*-DFAST=1.*ring\.c/i);
});

test('check fails on an error, as compiler-style lines, JSON or SARIF', () => {
  const { cwd } = project(TEAM);
  const lines = george(cwd, ['check']);
  expect(lines.status).toBe(1);
  expect(lines.stderr).toBe(
    'include/ring.h:10:1: error: the function ring_close has no THREADS section (Thread safety) [keywords]\n',
  );
  expect(lines.stdout).toMatch(/100\.0% +2\/2 +include\/ring\.h/);
  expect(JSON.parse(george(cwd, ['check', '--json']).stdout).findings).toMatchObject([
    { rule: 'keywords', symbol: 'ring_close' },
  ]);
  const [{ results }] = JSON.parse(george(cwd, ['check', '--sarif']).stdout).runs;
  expect(results).toMatchObject([
    { ruleId: 'keywords', level: 'error', locations: [{ physicalLocation: { region: { startLine: 10 } } }] },
  ]);
});

test('check passes with warnings, and fails below the coverage threshold', () => {
  const { cwd } = project('rules: { coverage: 60 }\n');
  expect(george(cwd, ['check']).status).toBe(0);
  const short = george(cwd, ['check', '--coverage', '70']);
  expect(short.status).toBe(1);
  expect(short.stderr).toContain('66.6% of the symbols are documented, and 70% must be');
});
