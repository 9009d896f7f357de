import { defineConfig } from 'vitest/config';

/** Each of these takes from 20 s to minutes, so `npm test` leaves them out. See `.ci/run`. */
export const LONG_TESTS = [
  'test/{data,demo,operations}/*.test.ts',
  'test/{cli,feed}/on-a-cluster.test.ts',
  'test/simulation/planted-faults.test.ts',
];

export default defineConfig({
  test: { include: LONG_TESTS, testTimeout: 120_000, hookTimeout: 120_000, maxWorkers: 2 },
});
