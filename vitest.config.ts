import { configDefaults, defineConfig } from 'vitest/config';
import { LONG_TESTS } from './test/long.config.js';

export default defineConfig({
  test: {
    include: ['{packages,services}/*/{src,generator}/**/*.test.ts', '{test,bench}/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...LONG_TESTS],
    // Deadlines only catch a hang. They are generous, because no test measures speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Loading the workspace afresh for each file would take longer than most tests do.
    isolate: false,
    setupFiles: ['test/support/setup.ts'],
    server: { deps: { external: [/\/dist\//] } },
  },
});
