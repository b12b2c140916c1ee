// npm run bench [-- PART...]. It prints the tables of docs/performance.md, which describes the method.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { firstBuilds, otherBuilds, rebuild } from './builds.mjs';
import { merge } from './merge.mjs';
import { scale, scaleMerge } from './scale.mjs';

const PARTS = { first: firstBuilds, others: otherBuilds, rebuild, merge, scale, 'scale-merge': scaleMerge };
const ROUNDS = Number(process.env.ROUNDS ?? 3);

function refuse(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}

function versionOf(program, debianPackage) {
  const { error, stdout } = spawnSync(program, ['--version'], { encoding: 'utf8' });
  if (error) refuse(`${program} is not installed; on Debian, install the package ${debianPackage}`);
  return stdout.split(/\s/)[0];
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : ['first', 'rebuild', 'merge'];
for (const name of wanted) {
  if (!Object.hasOwn(PARTS, name)) refuse(`no part '${name}'; choose from ${Object.keys(PARTS).join(', ')}`);
}
versionOf('time', 'time');
const doxygen = versionOf(process.env.DOXYGEN ?? 'doxygen', 'doxygen');
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, Node.js ${process.version}, Doxygen ${doxygen}`,
);

const folder = mkdtempSync(join(tmpdir(), 'george-bench-'));
try {
  for (const name of wanted) await PARTS[name](folder, ROUNDS);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
