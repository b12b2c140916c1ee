import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/src/**/*.test.ts', 'test/**/*.test.ts'],
    // Outside readers such as LibreOffice start slowly on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
