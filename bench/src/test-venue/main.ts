// Measures the test venue in a process that has loaded nothing else, and prints the figures as JSON.
import type { StartVenue } from '../../../packages/testing/src/venue/types.js';

const RESETS = 11;

async function timed(task: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await task();
  return performance.now() - startMs;
}

const loadStartMs = performance.now();
const { startVenue } = (await import(process.argv[2]!)) as { startVenue: StartVenue };
const loadMs = performance.now() - loadStartMs;
const venue = await startVenue({ clock: '2026-01-05T00:00:00+01:00' });
const readyMs = performance.now() - loadStartMs;

const list = (): Promise<unknown> =>
  venue.send({
    op: 'instrument',
    id: 'SAP',
    tick: '0.01',
    referencePrice: '120',
    schedule: 'xetra',
  });
await list();
const dayMs = await timed(() => venue.advance('1d'));
const resets: number[] = [];
for (let count = 0; count < RESETS; count++) {
  resets.push(await timed(() => venue.reset()));
  await list();
}
const resetMs = resets.sort((a, b) => a - b)[RESETS >> 1];
const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
await venue.close();
console.log(JSON.stringify({ loadMs, readyMs, dayMs, resetMs, megabytes }));
