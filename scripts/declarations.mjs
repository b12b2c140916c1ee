// Writes the type declarations of the public interface into dist/types, with the workspaces' names resolved.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';

const ENTRY = 'project/src/api';
const all = mkdtempSync(join(tmpdir(), 'george-types-'));
const reached = new Set([ENTRY]);

function resolved(specifier, from) {
  const workspace = /^@george\/(.*)/.exec(specifier)?.[1];
  if (!workspace && !specifier.startsWith('.')) return specifier;
  const target = workspace
    ? `${workspace}/src/index`
    : posix.join(posix.dirname(from), specifier.slice(0, -'.ts'.length));
  reached.add(target);
  return `./${posix.relative(posix.dirname(from), target)}.js`;
}

try {
  const flags =
    '--noEmit false --noCheck --declaration --emitDeclarationOnly --rootDir packages --outDir'.split(' ');
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, all], { stdio: 'inherit' });
  for (const module of reached) {
    const text = readFileSync(join(all, `${module}.d.ts`), 'utf8');
    const path = join('dist/types', `${module}.d.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      text.replace(
        /(?<=from |import\()(['"])(.+?)\1/g,
        (_, quote, name) => quote + resolved(name, module) + quote,
      ),
    );
  }
} finally {
  rmSync(all, { recursive: true, force: true });
}
