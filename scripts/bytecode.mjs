// Compiles every function of every bundle, and keeps the bytecode beside it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

export async function writeBytecode() {
  const { bytecodePath, tuneEngine } = await import(pathToFileURL('dist/launch.js'));
  // V8 takes bytecode only under the flags that it was saved with.
  tuneEngine();
  for (const file of readdirSync('dist/code', { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const filename = resolve('dist/code', file);
    const source = readFileSync(filename, 'utf8');
    setFlagsFromString('--no-lazy');
    const script = new Script(source, { filename });
    setFlagsFromString('--lazy');
    writeFileSync(bytecodePath(filename), script.createCachedData());
  }
}
