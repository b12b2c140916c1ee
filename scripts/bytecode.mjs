// Compiles the bundles' functions, and keeps the bytecode beside them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** A build runs so little of these that it is quicker to compile that than to load the rest. */
const MOSTLY_IDLE = /merge\.js$/;

export async function writeBytecode() {
  const { bytecodePath, tuneEngine } = await import(pathToFileURL('dist/launch.js'));
  // V8 takes bytecode only under the flags that it was saved with.
  tuneEngine();
  for (const file of readdirSync('dist/code', { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const filename = resolve('dist/code', file);
    const source = readFileSync(filename, 'utf8');
    if (!MOSTLY_IDLE.test(file)) setFlagsFromString('--no-lazy');
    const script = new Script(source, { filename });
    setFlagsFromString('--lazy');
    writeFileSync(bytecodePath(filename), script.createCachedData());
  }
}
