// Fails when a package imports against the direction drawn in docs/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';

const root = resolve(process.argv[2] ?? '.', 'packages');
const packages = readdirSync(root);
const frontEnds = ['cli', 'compat', 'studio'];

function allowedImports(name) {
  if (name === 'model') return [];
  if (name === 'syntax' || name === 'analyse') return ['model'];
  if (name === 'compare') return ['model', 'analyse'];
  if (name === 'compose') return ['model', 'analyse', 'compare', 'read'];
  if (name === 'project') return packages.filter((other) => !frontEnds.includes(other));
  if (name === 'cli') return ['project', 'compat', 'studio'];
  if (name === 'compat') return ['model', 'read', 'project'];
  if (name === 'studio') return ['project'];
  return ['model', 'syntax'];
}

function fault(name, file, specifier) {
  if (specifier.startsWith('.')) {
    const inside = resolve(dirname(file), specifier).startsWith(join(root, name) + sep);
    return inside ? undefined : 'a relative import may not leave its package';
  }
  const target = /^@george\/([^/]+)/.exec(specifier)?.[1];
  if (target && !allowedImports(name).includes(target)) return `${name} may not import ${target}`;
  if (name === 'model' && specifier.startsWith('node:')) return 'the model is plain data, with no I/O';
  return undefined;
}

const IMPORT = /^(?:import|export|\}).*\bfrom '([^']+)'|^import '([^']+)'|\bimport\('([^']+)'\)/;

for (const name of packages) {
  const folder = join(root, name, 'src');
  // Tests may reach across packages, to feed one stage with the real output of another.
  const sources = readdirSync(folder, { recursive: true }).filter((path) => /(?<!\.test)\.tsx?$/.test(path));
  for (const file of sources.map((path) => join(folder, path))) {
    for (const [index, line] of readFileSync(file, 'utf8').split('\n').entries()) {
      const specifier = IMPORT.exec(line)?.slice(1).find(Boolean);
      const message = specifier && fault(name, file, specifier);
      if (!message) continue;
      console.error(`${file}:${index + 1}:1: error: ${message}`);
      process.exitCode = 1;
    }
  }
}
