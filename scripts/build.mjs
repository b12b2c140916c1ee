// Bundles the private workspaces into dist/. Third-party packages stay dependencies.
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { cli: 'packages/cli/src/main.ts' },
  outdir: 'dist',
  bundle: true,
  // An emitter becomes a chunk of its own, loaded only when its format is asked for.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
