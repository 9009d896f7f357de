import { setTimeout as sleep } from 'node:timers/promises';
import { cleanUp, Venue } from '@parkett/test/support';
import { Command } from 'commander';
import { usageOf } from '../usage.js';

const options = new Command('node scripts/launch.js demo')
  .description("Runs the demo, and prints each process's memory over time. It needs Linux.")
  .option('--minutes <n>', 'how long to run', Number, 30)
  .option('--samples <n>', 'how often to look', Number, 10)
  .parse()
  .opts<{ minutes: number; samples: number }>();

async function watch(venue: Venue): Promise<void> {
  await venue.feeds();
  const { processes } = await venue.settled();
  // The simulated members run in the supervisor.
  const watched = [{ id: 'up', pid: venue.supervisor.pid }, ...processes];
  const print = (head: string, cells: (string | number)[]): void =>
    console.log(
      head.padEnd(8) +
        cells
          .map((cell, at) => `${cell}`.padStart(Math.max(watched[at]!.id.length, 5) + 2))
          .join(''),
    );
  const first = watched.map(({ pid }) => usageOf(pid));
  const startMs = performance.now();
  console.log('Resident memory in MB');
  print(
    'minute',
    watched.map(({ id }) => id),
  );
  for (let sample = 0; sample <= options.samples; sample++) {
    const minute = (options.minutes * sample) / options.samples;
    await sleep(Math.max(startMs + minute * 60_000 - performance.now(), 0));
    // A process that has died makes this throw, as it should: its successor's memory says nothing.
    print(
      minute.toFixed(1),
      watched.map(({ pid }) => usageOf(pid).megabytes),
    );
  }
  const seconds = (performance.now() - startMs) / 1000;
  const shares = watched.map(
    ({ pid }, at) => (100 * (usageOf(pid).cpuSeconds - first[at]!.cpuSeconds)) / seconds,
  );
  print(
    'CPU %',
    shares.map((share) => share.toFixed(1)),
  );
  const total = shares.reduce((sum, share) => sum + share);
  const trades = (await venue.json('trades')).length;
  console.log(`${total.toFixed(0)}% of one core in all, for ${trades} trades`);
  console.log(venue.supervisor.stderr);
}

try {
  await watch(await Venue.start(['--demo', '--desks', '2', '--market-data', '1']));
} finally {
  await cleanUp();
}
