// Bundles the private workspaces into dist/, with the libraries that are slow to load as many small files.
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { analyserDigest } from './analyser-digest.mjs';
import { buildStudio } from './build-studio.mjs';
import { writeNotices } from './notices.mjs';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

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

// Binaries, packages that read files beside them or are one file already, and diff3, which throws in strict mode.
const external = [
  'tree-sitter',
  'tree-sitter-cpp',
  '@resvg/resvg-wasm',
  'pdfkit',
  'fontkit',
  'docx',
  'diff3',
  'seek-bzip',
];

// The reader requires remark at its first use. That goes into a file of its own, which most builds never parse.
const libraries = readFileSync('packages/read/src/libraries.ts', 'utf8');
const loaders = libraries.match(/(?<=\brequire\()'[^']+'/g).map((name) => `${name}: () => require(${name})`);
const lazyLibraries = {
  name: 'lazy-libraries',
  setup(bundler) {
    const own = "const require = (name) => createRequire(import.meta.url)('./libraries.cjs')[name]();";
    bundler.onLoad({ filter: /read[\\/]src[\\/]libraries\.ts$/ }, () => ({
      contents: libraries.replace(/^const require = .*/m, own),
      loader: 'ts',
    }));
  },
};

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { cli: 'packages/cli/src/main.ts', index: 'packages/project/src/api.ts' },
  outdir: 'dist',
  bundle: true,
  // An emitter becomes a chunk of its own, loaded only when its format is asked for.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external,
  mainFields: ['module', 'main'],
  // For the libraries that are written as CommonJS.
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  metafile: true,
  define: { GEORGE_VERSION: JSON.stringify(version), GEORGE_BUILD: JSON.stringify(analyserDigest()) },
  plugins: [rawText, lazyLibraries],
  logLevel: 'warning',
});
const lazy = await build({
  stdin: { contents: `module.exports = { ${loaders.join(', ')} };`, resolveDir: '.' },
  outfile: 'dist/libraries.cjs',
  bundle: true,
  platform: 'node',
  target: 'node20',
  metafile: true,
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
writeNotices({ inputs: { ...metafile.inputs, ...lazy.metafile.inputs } }, 'dist/NOTICES.txt');
await buildStudio();

// The font packages hold every weight. Only the files that pages use are shipped, with their licences.
const fonts = JSON.parse(readFileSync('packages/emit-pdf/src/fonts/bundled.json', 'utf8'));
for (const [name, origin] of Object.entries(fonts)) cpSync(`node_modules/${origin}`, `dist/fonts/${name}`);
