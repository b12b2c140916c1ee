// Writes a bundle into dist/code for each package, ours or a library, so that a run reads only what it needs.
// A bundle is a function, which packages/cli/src/launch/load.ts calls.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { build } from 'esbuild';
import { analyserDigest } from './analyser-digest.mjs';

/** Binaries, packages that read files beside them, and diff3, which throws in strict mode. */
const NOT_BUNDLED = /^(?:tree-sitter|@resvg\/|pdfkit|fontkit|diff3|seek-bzip)/;

/** These go into the command's bundle, as their several entries share modules. */
const FRONT = /^@george\/(?:project|compat|studio)/;

// An import that ends in `?raw` gives the file's text, as it does under vitest.
const rawText = {
  name: 'raw-text',
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, async ({ path, resolveDir, kind }) => {
      const found = await bundler.resolve(path.slice(0, -'?raw'.length), { resolveDir, kind });
      return { path: found.path, errors: found.errors, suffix: '?raw' };
    });
    bundler.onLoad({ filter: /./, namespace: 'file' }, ({ path, suffix }) =>
      suffix === '?raw' ? { contents: readFileSync(path), loader: 'text' } : undefined,
    );
  },
};

// The two modules that load code in a way that esbuild cannot follow.
const loaders = {
  name: 'loaders',
  setup(bundler) {
    bundler.onLoad({ filter: /read[\\/]src[\\/]libraries\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/^const require = .*/m, ''),
      loader: 'ts',
    }));
    bundler.onLoad({ filter: /plugins[\\/]import\.ts$/ }, () => ({
      contents: 'export const importModule = lentImport;',
    }));
  },
};

/** Leaves out the packages that our code imports, and tells `found` of those that need a bundle. */
function borders(found) {
  return {
    name: 'borders',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
        if (kind === 'entry-point' || !importer.endsWith('.ts') || FRONT.test(path)) return undefined;
        if (!isBuiltin(path) && !NOT_BUNDLED.test(path)) found(path);
        return { external: true };
      });
    },
  };
}

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const OPTIONS = {
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  banner: { js: '(function (module, exports, require, lentUrl, lentImport) { "use strict";' },
  footer: { js: '})' },
  define: {
    GEORGE_VERSION: JSON.stringify(version),
    GEORGE_BUILD: JSON.stringify(analyserDigest()),
    'import.meta.url': 'lentUrl',
  },
  // Names stay, for stack traces and profiles.
  minifyWhitespace: true,
  lineLimit: 120,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
};

/** Gives the paths of all that went into the bundles. */
export async function writeBundles() {
  const bundles = new Map();
  const add = (name) => {
    if (bundles.has(name)) return;
    const plugins = [rawText, loaders, borders(add)];
    bundles.set(name, build({ ...OPTIONS, entryPoints: [name], outfile: `dist/code/${name}.js`, plugins }));
  };
  add('@george/cli');
  const inputs = [];
  // The map grows while it is awaited.
  for (const bundle of bundles.values()) inputs.push(...Object.keys((await bundle).metafile.inputs));
  return inputs;
}
