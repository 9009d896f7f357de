import { defineConfig } from 'vitest/config';

// These tests install from the registry, which takes minutes, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ['test/package/*.slow.ts'], testTimeout: 900_000, hookTimeout: 120_000 },
});
