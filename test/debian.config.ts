import { defineConfig } from 'vitest/config';

// These tests need programs from Debian's packages, so `npm test` leaves them out. See `.ci/run`.
export default defineConfig({
  test: {
    include: ['test/**/*.debian.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 1,
  },
});
