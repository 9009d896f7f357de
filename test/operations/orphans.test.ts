import { execFileSync } from 'node:child_process';
import { realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import {
  brokerBinary,
  cleanUp,
  isRunning,
  Process,
  signal,
  Venue,
  waitFor,
  waitUntilGone,
} from '../support/index.js';

const SMALL = ['--partitions', '1', '--matchers', '1'];

afterEach(cleanUp);

function childrenOf({ pid }: Process): number[] {
  const rows = execFileSync('ps', ['-A', '-o', 'ppid=,pid='], { encoding: 'utf8' })
    .trim()
    .split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .flatMap(([parent, child]) => (parent === pid ? [child!] : []));
}

test('SIGTERM during the start leaves no process', async () => {
  const venue = await Venue.prepare(SMALL);
  const supervisor = venue.launch();
  const children = await waitFor('the first services', () => {
    const found = childrenOf(supervisor);
    return found.length >= 4 && found;
  });
  expect(await supervisor.end('SIGTERM')).toMatchObject({ code: 0, stderr: '' });
  await waitUntilGone(children);
});

test('kill -9 of the supervisor alone leaves no orphan, and a reused pid is not touched', async () => {
  const venue = await Venue.start([...SMALL, '--sync', 'lazy']);
  expect(venue.read('nats/nats.conf')).not.toContain('always');
  const { token } = venue;
  const children = childrenOf(venue.supervisor);
  expect(children).toEqual(expect.arrayContaining(await venue.pids()));
  signal(await venue.pidOf('matcher-1'), 'SIGSTOP');
  signal(venue.supervisor.pid, 'SIGKILL');
  await waitUntilGone(children);

  const bystander = new Process('sleep', ['600']);
  writeFileSync(join(venue.data, 'nats', 'pid'), String(bystander.pid));
  await venue.up();
  expect(isRunning(bystander.pid)).toBe(true);
  expect(venue.token).toBe(token);
  await venue.stop();

  // A broker can only be left over if the reaper was killed too.
  const settings = realpathSync(join(venue.data, 'nats', 'nats.conf'));
  const leftover = new Process(await brokerBinary(), ['--config', settings]);
  await waitFor('the leftover broker', () => leftover.stderr.includes('Server is ready'));
  await venue.up();
  expect(isRunning(leftover.pid)).toBe(false);
});
