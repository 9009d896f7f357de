import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '@parkett/test/support';
import { programOf } from '../child.js';
import { range, spreadOf, type Spread } from '../spread.js';

const LABELS = {
  readyMs: 'ready, in ms',
  loadMs: 'of that, the import',
  resetMs: 'a reset, in ms',
  dayMs: 'an empty trading day, in ms',
  megabytes: 'peak memory, in MB',
};

export type TestVenueBench = Record<keyof typeof LABELS, Spread>;

export async function measureTestVenue({ quick }: { quick: boolean }): Promise<TestVenueBench> {
  const args = [programOf('test-venue'), pathToFileURL(join(ROOT, 'dist', 'testing.js')).href];
  const runs = Array.from(
    { length: quick ? 3 : 7 },
    () =>
      JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Record<
        string,
        number
      >,
  );
  const spreads = Object.keys(LABELS).map((name) => [
    name,
    spreadOf(runs.map((run) => run[name]!)),
  ]);
  return Object.fromEntries(spreads) as TestVenueBench;
}

export function describeTestVenue(figures: TestVenueBench): string[] {
  const names = Object.keys(LABELS) as (keyof typeof LABELS)[];
  return [
    'The test venue, each run in a new process:',
    ...names.map((name) => `  ${LABELS[name]}: ${range(figures[name])}`),
  ];
}
