import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, george, ROOT, snapshot } from './support/cli.ts';
import { run, scratch, testWith } from './support/tools.ts';

const PROJECT = {
  'src/pump.h': '/** Starts the pump. */\nint pump_start(int rate);\n',
  'empty/notes.txt': '',
};

test('the version is that of the package, and help has examples', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(george(ROOT, ['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(george(ROOT, ['build', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Examples:'),
  });
});

test.each([
  ['build nowhere', /nowhere.*(no such|not exist)/],
  ['scan nowhere --json', /nowhere.*(no such|not exist)/],
  ['build empty', /no .*source/],
  ['build src -f pdf,dcox', /^george: error: unknown format 'dcox'; did you mean 'docx'\?/],
  ['build src -f ,', /no format is named/],
  [
    'build src -o src/pump.h/out',
    /^src\/pump.h\/out: error: cannot write to the output folder: src\/pump.h is a file/,
  ],
  ['build src -c absent.yaml', /^absent.yaml: error: cannot read the settings: no such file/],
  ['build src -D 9=1', /cannot define '9=1'/],
  ['build src --dryrun', /^george: error: unknown option '--dryrun'.*--dry-run/],
  ['biuld', /^george: error: unknown command 'biuld'.*build/],
])('`george %s` says why in one line, with status 2, and writes nothing', (line, message) => {
  const folder = scratch(PROJECT);
  const { status, stdout, stderr } = george(folder, line.split(' '));
  expect(stderr).toMatch(message);
  expect(stderr.trimEnd().split('\n')).toHaveLength(1);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(existsSync(join(folder, 'reference'))).toBe(false);
});

test.runIf(process.platform === 'linux')(
  'a folder that not even root can make is refused in one line',
  () => {
    const { status, stderr } = george(scratch(PROJECT), ['build', 'src', '-f', 'man', '-o', '/proc/manual']);
    expect(stderr).toMatch(/^\/proc\/manual: error: cannot write to the output folder: [^\n]+\n$/);
    expect(status).toBe(2);
  },
);

test('bad input leaves the last manual as it was', () => {
  const folder = scratch(PROJECT);
  george(folder, ['build', 'src', '-f', 'man']);
  const before = snapshot(join(folder, 'reference'));
  expect(george(folder, ['build', 'empty', '-f', 'man']).status).toBe(2);
  expect(snapshot(join(folder, 'reference'))).toEqual(before);
});

const MANY = Array.from(
  { length: 2000 },
  (_, n) => `/** ${'Long words. '.repeat(20)}*/\nint f${n}(void);\n`,
).join('');

testWith(['bash'], 'a large listing reaches a slow reader whole, and a reader may leave early', () => {
  const cwd = scratch({ 'many.h': MANY });
  const piped = (reader) =>
    run('bash', ['-o', 'pipefail', '-c', `"$0" "$1" scan --json | ${reader}`, process.execPath, CLI], {
      cwd,
    });
  expect(JSON.parse(piped('(read -r first; echo "$first"; sleep 0.3; cat)').stdout).symbols).toHaveLength(
    2000,
  );
  expect(piped('head -n 1')).toMatchObject({ status: 0, stderr: '' });
});

test('scan lists one symbol a line, as -I and -D make the sources read', () => {
  const folder = scratch({
    'vendor/config.h': '#define HAS_FAN 1\n',
    'src/a.h':
      '#include <config.h>\n#if HAS_FAN && SPEED > 2\nint fast(void);\n#else\nint slow(void);\n#endif\n',
  });
  expect(george(folder, ['scan', 'src', '-Ivendor', '-DSPEED=3']).stdout).toBe('src/a.h:3: function fast\n');
  expect(george(folder, ['scan', 'src', '-I', 'vendor', '-D', 'SPEED=1']).stdout).toBe(
    'src/a.h:5: function slow\n',
  );
});
