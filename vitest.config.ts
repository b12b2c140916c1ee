import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Outside readers such as LibreOffice start slowly on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // The default leaves one core free, which on two cores doubles the time.
    maxWorkers: '100%',
    // Without this, `style.css?raw` is an empty string.
    css: true,
    projects: [
      { extends: true, test: { name: 'unit', include: ['packages/*/src/**/*.test.ts'] } },
      {
        extends: true,
        test: { name: 'end-to-end', include: ['test/**/*.test.ts'], globalSetup: 'test/support/build.ts' },
      },
    ],
  },
});
