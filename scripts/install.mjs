// Installs the dependencies when they are missing: in a fresh clone, and when npm prepares a git URL.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const wanted = [...Object.keys({ ...dependencies, ...devDependencies }), '@george/project'];

if (!wanted.every((name) => existsSync(`node_modules/${name}/package.json`))) {
  // A global or production install hands its settings down to this one; the flags undo them.
  const flags =
    '--global=false --prefix . --include=dev --ignore-scripts --dry-run=false --no-audit --no-fund';
  // Standard output belongs to the npm command that called us: `npm pack` prints the file's name there.
  const { status } = spawnSync(`npm ci ${flags}`, { shell: true, stdio: ['ignore', 2, 2] });
  process.exitCode = status ?? 1;
}
