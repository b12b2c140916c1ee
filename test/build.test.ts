import { execFile } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { CLI, filesIn, george, ROOT, replaceIn, snapshot } from './support/cli.ts';
import { samplePng } from './support/every-node.ts';
import { run, scratch, testWith, writeFiles } from './support/tools.ts';

const HEADER = `/** Starts the pump. */
int pump_start(int rate);

/** Stops the pump. */
void pump_stop(void);
`;

function project(more = {}) {
  const folder = join(scratch(), 'pump');
  writeFiles(folder, { 'include/pump.h': HEADER, ...more });
  return {
    folder,
    build: (...args) => george(folder, ['build', ...args]),
    change: (old, fresh) => replaceIn(join(folder, 'include/pump.h'), old, fresh),
    out: (path = '') => join(folder, 'reference', path),
    read: (path) => readFileSync(join(folder, 'reference', path), 'utf8'),
  };
}

test('with no settings, a build writes four formats and sums them up; a second changes nothing', () => {
  const { build, out } = project();
  const first = build();
  expect(first).toMatchObject({ status: 0, stderr: '' });
  expect(first.stdout).toMatch(/^pump: 1 source file\n {2}reference\/manual.docx +written\n/);
  const written = [
    'manual.docx',
    'manual.pdf',
    'html/index.html',
    'man/man3/pump_start.3',
    '.george/version',
  ];
  expect(filesIn(out())).toEqual(expect.arrayContaining(written));
  const before = snapshot(out());
  expect(build().stdout.match(/up to date/g)).toHaveLength(4);
  expect(snapshot(out())).toEqual(before);
});

test.each(['ring', 'dsp'])(
  'the %s example builds with no warning, to the same bytes from any folder',
  (name) => {
    const folder = scratch();
    cpSync(join(ROOT, 'examples', name), join(folder, 'copy é'), {
      recursive: true,
      filter: (path) => !path.endsWith('reference'),
    });
    expect(george(ROOT, ['build', `examples/${name}`, '-o', join(folder, 'out')])).toMatchObject({
      status: 0,
      stderr: '',
    });
    george(join(folder, 'copy é'), ['build'], { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' });
    const [here, there] = [snapshot(join(folder, 'out')), snapshot(join(folder, 'copy é/reference'))];
    expect(Object.keys(here)).toEqual(Object.keys(there));
    // These two hold the paths that the command was given.
    const differing = Object.keys(here).filter((path) => here[path] !== there[path]);
    expect(differing).toEqual(['.george/cache/analysis', '.george/inputs.json']);
  },
);

testWith(['qpdf', 'pdfinfo', 'pdftotext'], 'the settings reach the title page and the paper', () => {
  const settings = 'title: Pump Guide\nrelease: 3.10\nauthor: Example Ltd\npaper: letter\nformats: pdf\n';
  const { build, out } = project({ 'george.yaml': settings });
  build();
  expect(run('qpdf', ['--check', out('manual.pdf')]).status).toBe(0);
  expect(run('pdfinfo', [out('manual.pdf')]).stdout).toContain('612 x 792');
  const cover = run('pdftotext', ['-l', '1', out('manual.pdf'), '-']).stdout;
  for (const words of ['Pump Guide', '3.10', 'Example Ltd', '2023']) expect(cover).toContain(words);
});

test('the report in JSON names each file that changed, and a dry run changes none', () => {
  const { build, change, out } = project();
  build('-f', 'man');
  change('pump_stop', 'pump_halt');
  const report = JSON.parse(build('-f', 'man', '--json', '--dry-run').stdout);
  expect(report).toMatchObject({ status: 0, dryRun: true, formats: [{ format: 'man', unchanged: 1 }] });
  expect(report.formats[0].files).toContainEqual({ path: 'man/man3/pump_stop.3', outcome: 'removed' });
  expect(existsSync(out('man/man3/pump_stop.3'))).toBe(true);
  expect(report.formats[0].merge.changes).toContainEqual(
    expect.objectContaining({ difference: 'void [-pump_stop-]{+pump_halt+}(void);' }),
  );
  expect(build('-f', 'man', '--dry-run').stdout).toContain('In pump_halt:\n  [-pump_stop-]{+pump_halt+}');
  expect(JSON.parse(build('-f', 'man', '--json').stdout).formats[0].files).toEqual(report.formats[0].files);
  expect(existsSync(out('man/man3/pump_stop.3'))).toBe(false);
});

test('words added to a man page outlast a change of its source, until --overwrite backs them up', () => {
  const { build, change, out, read } = project();
  const page = 'man/man3/pump_start.3';
  build('-f', 'man');
  appendFileSync(out(page), '.PP\nPrime it first.\n');
  change('Starts the pump.', 'Runs the pump.');
  expect(build('-f', 'man')).toMatchObject({ status: 0, stderr: '' });
  expect(read(page)).toMatch(/Runs the pump.*Prime it first/s);
  expect(build('-f', 'man', '--overwrite').stdout).toContain(
    `Backup: reference/.george/backups/0002/${page}`,
  );
  expect(read(page)).toContain('Runs the pump.');
  expect(read(`.george/backups/0002/${page}`)).toContain('Prime it first.');
});

test('a stranger’s file and an open one are refused, and the other formats are written', () => {
  const { build, change, out, read } = project();
  build('-f', 'docx');
  const docx = read('manual.docx');
  writeFiles(out(), { '~$nual.docx': '', 'manual.pdf': '%PDF-1.4 by someone else' });
  change('Starts', 'Runs');
  const { status, stderr } = build('-f', 'docx,pdf,man');
  expect(stderr).toMatch(
    /manual.docx: error: this file is open in Word.*\n.*manual.pdf: error: george did not write/,
  );
  expect(status).toBe(2);
  expect([read('manual.docx'), read('manual.pdf')]).toEqual([docx, '%PDF-1.4 by someone else']);
  expect(read('man/man3/pump_start.3')).toContain('Runs');
});

test('without its store, george still knows its own files in every format', () => {
  const { build, change, out } = project();
  build('-f', 'all');
  rmSync(out('.george'), { recursive: true });
  change('Starts', 'Runs');
  const { status, diagnostics, formats } = JSON.parse(build('-f', 'all', '--json').stdout);
  const stamped = formats.filter(({ format }) => ['docx', 'html', 'man', 'mif', 'xml'].includes(format));
  expect(new Set(stamped.flatMap(({ files }) => files.map(({ outcome }) => outcome)))).toEqual(
    new Set(['written']),
  );
  expect(diagnostics.filter(({ level }) => level === 'error')).toEqual([]);
  expect(status).toBeLessThan(2);
});

test('the output folder is never read as a source', () => {
  const { folder } = project({ 'reference/stray.h': 'int stray(void);\n' });
  expect(george(folder, ['scan']).stdout).not.toContain('stray');
  expect(george(folder, ['build', '-f', 'man', '-o', '.']).stdout).toContain('2 source files');
});

test('a picture in the project reaches the manual, and one outside it gets a warning', () => {
  const comment = '/** Shows ![a plan](plan.png) and ![a secret](link.png). */\nint shown(void);\n';
  const { folder, build, out } = project({
    'include/b.h': comment,
    'include/plan.png': samplePng(),
    '../x.png': samplePng(8, 8),
  });
  symlinkSync('../../x.png', join(folder, 'include/link.png'));
  const { status, stderr } = build('-f', 'html');
  expect(stderr).toMatch(
    /include\/b.h.*warning: the picture 'link.png' is not included: it is outside the project/,
  );
  expect(status).toBe(0);
  const pictures = filesIn(out('html')).filter((path) => path.endsWith('.png'));
  expect(pictures.map((path) => readFileSync(out(`html/${path}`)))).toEqual([samplePng()]);
});

test('builds that run at once leave the manual of one of them', async () => {
  const version = (n) =>
    Array.from({ length: 100 }, (_, i) => `/** Version ${n}. */ int f${i}(void);\n`).join('');
  const { folder, out, read } = project({ '1/a.h': version(1), '2/a.h': version(2), '3/a.h': version(3) });
  const start = (source) =>
    promisify(execFile)(process.execPath, [CLI, 'build', source, '-f', 'man'], { cwd: folder });
  await Promise.all(['1', '2', '3'].map(start));
  const versions = filesIn(out('man')).map((path) => /Version \d/.exec(read(`man/${path}`))[0]);
  expect(new Set(versions).size).toBe(1);
  expect(filesIn(out('.george/work'))).toEqual([]);
});
