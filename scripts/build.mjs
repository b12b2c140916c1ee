// Writes dist/: the command, the library, the bundles that they run, the studio's pages and the fonts.
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { buildStudio } from './build-studio.mjs';
import { writeBundles } from './bundle.mjs';
import { writeBytecode } from './bytecode.mjs';
import { writeNotices } from './notices.mjs';

const LAUNCH = 'packages/cli/src/launch';

const sharedLaunch = {
  name: 'shared-launch',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/index\.ts$/ }, () => ({ path: './launch.js', external: true }));
  },
};

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    cli: `${LAUNCH}/cli.ts`,
    index: `${LAUNCH}/library.ts`,
    thread: `${LAUNCH}/thread.ts`,
    launch: `${LAUNCH}/index.ts`,
  },
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  plugins: [sharedLaunch],
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
writeNotices(await writeBundles(), 'dist/NOTICES.txt');
await buildStudio();
await writeBytecode();

// The font packages hold every weight. Only the files that pages use are shipped, with their licences.
const fonts = JSON.parse(readFileSync('packages/emit-pdf/src/fonts/bundled.json', 'utf8'));
for (const [name, origin] of Object.entries(fonts)) cpSync(`node_modules/${origin}`, `dist/fonts/${name}`);
