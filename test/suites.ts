import { basename } from 'node:path';
import { configDefaults, defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** Each of these takes from 15 s to minutes, so `npm test` leaves them out. */
export const LONG_TESTS = [
  'test/{data,demo,operations,record}/*.test.ts',
  'test/{cli,feed}/on-a-cluster.test.ts',
  'test/cli/tutorial.test.ts',
  'test/cluster/{records,resume}.test.ts',
  'test/desks/{corrections,off-book}.test.ts',
  'test/fix/failover.test.ts',
  'test/formats/{formats,release-scenarios}.test.ts',
  'test/http/{idempotency,ports}.test.ts',
  'test/monitoring/metrics.test.ts',
  'test/resharding/on-a-cluster.test.ts',
  'test/simulation/planted-faults.test.ts',
  'test/t7/{flow,recovery}.test.ts',
  'test/testing/scenarios.test.ts',
];

/** These need programs from Debian's packages. `.ci/run` installs them. */
export const DEBIAN_TESTS = ['test/**/*.debian.ts'];

/** They start first, so that no worker is left alone with one at the end. */
const SLOWEST = /^(prometheus|benchmark-hash|migration|real-files|scenarios|properties)\./;

class SlowestFirst extends BaseSequencer {
  override async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOWEST.test(basename(moduleId)));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export function suite(include: string[], exclude: string[] = []) {
  return defineConfig({
    test: {
      include,
      exclude: [...configDefaults.exclude, '.cache/**', ...exclude],
      // Deadlines only catch a hang. They are generous, because no test measures speed.
      testTimeout: 300_000,
      hookTimeout: 300_000,
      // One more than the cores of a small machine, since tests on real processes often wait.
      maxWorkers: 3,
      // Loading the workspace afresh for each file would take longer than most tests do.
      isolate: false,
      // Chores run on a beat of the clock, so a fake one must not start at the time of day.
      fakeTimers: { now: 0 },
      globalSetup: ['test/support/shared-venue-host.ts'],
      setupFiles: ['test/support/setup.ts'],
      server: { deps: { external: [/\/dist\//] } },
      sequence: { sequencer: SlowestFirst },
    },
  });
}
