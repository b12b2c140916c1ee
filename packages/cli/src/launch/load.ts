// Runs the bundles in dist/code from the bytecode that the build kept, which Node 20 cannot do for modules.
import { underFirstFlags } from './engine.ts';

// An import would make Node load all that each of these can offer, streams included.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire, isBuiltin } = process.getBuiltinModule('node:module');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

/** As scripts/bundle.mjs writes one. */
type Bundle = (
  module: { exports: object },
  exports: object,
  require: (name: string) => unknown,
  url: string,
  importModule: (url: string) => unknown,
) => void;

const requireInstalled = createRequire(import.meta.url);
const loaded = new Map<string, unknown>();

/** V8 refuses the bytecode of another version of its own, but cannot tell two builds of Node apart. */
export function bytecodePath(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}`;
}

function run(filename: string): unknown {
  const bytecode = bytecodePath(filename);
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const source = readFileSync(filename).toString();
  const bundle: Bundle = underFirstFlags(
    () => new Script(source, { filename, cachedData }),
  ).runInThisContext();
  const module: { exports: { default?: unknown } } = { exports: {} };
  bundle(module, module.exports, load, import.meta.url, (url) => import(url));
  // A default import gets all that is given here, as from CommonJS, so a default function carries the rest.
  const carrier = typeof module.exports.default === 'function' ? module.exports.default : {};
  // A copy has values in place of getters, which would double each call from one package to another.
  return Object.assign(carrier, module.exports);
}

function load(name: string): unknown {
  if (!loaded.has(name)) {
    const path = fileURLToPath(new URL(`code/${name}.js`, import.meta.url));
    loaded.set(name, !isBuiltin(name) && existsSync(path) ? run(path) : requireInstalled(name));
  }
  return loaded.get(name);
}

export function loadGeorge(): typeof import('../bundle.ts') {
  return load('@george/cli') as typeof import('../bundle.ts');
}

export function loadAnalyser(): { work(workerData: unknown): void } {
  return load('@george/analyse') as ReturnType<typeof loadAnalyser>;
}
