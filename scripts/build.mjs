// Bundles the private workspaces into dist/. Third-party packages stay dependencies.
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies, version } = JSON.parse(readFileSync('package.json', 'utf8'));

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

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { cli: 'packages/cli/src/main.ts', index: 'packages/project/src/api.ts' },
  outdir: 'dist',
  bundle: true,
  // An emitter becomes a chunk of its own, loaded only when its format is asked for.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
  define: { GEORGE_VERSION: JSON.stringify(version) },
  plugins: [rawText],
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);

// The font packages hold every weight. Only the files that pages use are shipped, with their licences.
const fonts = JSON.parse(readFileSync('packages/emit-pdf/src/fonts/bundled.json', 'utf8'));
for (const [name, origin] of Object.entries(fonts)) cpSync(`node_modules/${origin}`, `dist/fonts/${name}`);
