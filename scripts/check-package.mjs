// Installs george outside the checkout in each way that the README gives, and builds an example with it.
// The git installs take the last commit. It needs the registry, so it is no part of `npm test`.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const scratch = mkdtempSync(join(tmpdir(), 'george-package-'));
const gitUrl = `git+${pathToFileURL(resolve('.'))}`;

function run(program, args, cwd = '.') {
  // npm can loop for ever on peers that conflict.
  const limit = { timeout: 600_000, killSignal: 'SIGKILL' };
  return execFileSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    ...limit,
  });
}

function install(folder, ...args) {
  writeFileSync(join(folder, 'package.json'), '{}');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args], folder);
}

/** Compiles a program against the installed declarations, strictly and with no other types, and runs it. */
function runTypedProgram(folder) {
  copyFileSync('examples/library/manual.mts', join(folder, 'manual.mts'));
  const flags = '--strict --module nodenext --target es2022'.split(' ');
  run(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...flags, 'manual.mts'], folder);
  cpSync('examples/ring/include', join(folder, 'include'), { recursive: true });
  assert.match(run(process.execPath, ['manual.mjs'], folder), /edit kept: true, release updated: true/);
  console.log('tarball: a TypeScript program compiled and ran against the library');
}

/** Each installs into a folder, and gives the command's path in it. */
const WAYS = {
  tarball(folder) {
    const [{ filename }] = JSON.parse(run('npm', ['pack', '--json', '--pack-destination', folder]));
    install(folder, `./${filename}`);
    runTypedProgram(folder);
    return 'node_modules/.bin/george';
  },
  git(folder) {
    install(folder, gitUrl);
    return 'node_modules/.bin/george';
  },
  global(folder) {
    install(folder, '--global', '--install-links', '--prefix', folder, gitUrl);
    return 'bin/george';
  },
};

function manualBuiltBy(command, output) {
  run(command, ['build', resolve('examples/ring'), '-f', 'all', '-o', output]);
  // inputs.json holds the way from the output folder to this one.
  const paths = readdirSync(output, { recursive: true }).filter(
    (path) => !path.endsWith('inputs.json') && statSync(join(output, path)).isFile(),
  );
  return new Map(paths.map((path) => [path, readFileSync(join(output, path))]));
}

try {
  run('npm', ['run', 'build']);
  // As deep as the others, since MIF links to the sources by relative paths.
  const expected = manualBuiltBy(resolve('dist/cli.js'), join(scratch, 'checkout', 'manual'));
  for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS)) {
    const folder = join(scratch, way);
    mkdirSync(folder);
    const built = manualBuiltBy(join(folder, WAYS[way](folder)), join(folder, 'manual'));
    const different = [...expected].filter(([path, bytes]) => !built.get(path)?.equals(bytes));
    assert.deepEqual(
      different.map(([path]) => path),
      [],
    );
    console.log(`${way}: the installed command wrote the same ${built.size} files`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
