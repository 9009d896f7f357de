import type { VenueStatus } from '@parkett/schema';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  audit,
  cleanUp,
  Crowd,
  isRunning,
  startBroker,
  startCli,
  Venue,
} from '../support/index.js';
import { expectUsageError } from './expect-usage-error.js';

let nats: string;
let venue: Venue;
let crowd: Crowd;

beforeAll(async () => {
  nats = await startBroker();
  venue = await Venue.start(['--nats', nats, '--partitions', '6']);
  crowd = await Crowd.start(venue);
});
afterAll(cleanUp);

const run = async (...args: string[]) => (await venue.json<VenueStatus>(...args))[0]!;
const leaders = ({ partitions }: VenueStatus) => partitions.map(({ leader }) => leader!);
const matchers = ({ processes }: VenueStatus) => processes.filter(({ role }) => role === 'matcher');
const shares = (status: VenueStatus) =>
  matchers(status).map(({ id }) => leaders(status).filter((leader) => leader === id).length);
const newLeaders = (before: VenueStatus, after: VenueStatus) =>
  leaders(after).filter((leader, partition) => leader !== leaders(before)[partition]);

test('a matcher that is started by hand joins, and only its share moves', async () => {
  const before = await venue.settled();
  const guest = startCli(['serve', 'matcher', '--nats', nats, '--id', 'guest']);
  const joined = await venue.settled((status) => matchers(status).length === 3);
  expect(shares(joined)).toEqual([2, 2, 2]);
  expect(newLeaders(before, joined)).toEqual(['guest', 'guest']);

  expect((await guest.end('SIGTERM')).code).toBe(0);
  const left = await venue.settled((status) => matchers(status).length === 2);
  expect(shares(left)).toEqual([3, 3]);
  expect(newLeaders(joined, left)).toHaveLength(2);
});

test('scale returns once the partitions have moved', async () => {
  const before = await venue.settled();
  const after = await run('scale', '3');
  expect(shares(after)).toEqual([2, 2, 2]);
  expect(newLeaders(before, after)).toHaveLength(2);
  expect(after.partitions.map(({ standbys }) => standbys.length)).toEqual([1, 1, 1, 1, 1, 1]);
});

test('move pins one partition and moves no other', async () => {
  const before = await venue.settled();
  const { id } = matchers(before).find((matcher) => matcher.id !== leaders(before)[4])!;
  const after = await run('move', '4', id);
  expect(newLeaders(before, after)).toEqual([id]);
  expect(after.partitions[4]).toMatchObject({ leader: id, pin: id });
  expect(shares(await run('move', '4', '--unpin'))).toEqual([2, 2, 2]);
});

test('a drained matcher keeps running, and holds nothing until that is undone', async () => {
  const { id, pid } = matchers(await venue.status())[0]!;
  const drained = await run('drain', id);
  expect(shares(drained)).toEqual([0, 3, 3]);
  expect(drained.partitions.flatMap(({ standbys }) => standbys)).not.toContain(id);
  expect(matchers(drained)[0]).toMatchObject({ pid, drained: true });
  expect(shares(await run('drain', id, '--undo'))).toEqual([2, 2, 2]);
});

test('scaling down ends the surplus processes', async () => {
  const [, ...surplus] = matchers(await venue.status());
  expect(shares(await run('scale', '1'))).toEqual([6]);
  expect(surplus.filter(({ pid }) => isRunning(pid))).toEqual([]);
});

test('what cannot be done is refused by name', async () => {
  const { id } = matchers(await venue.status())[0]!;
  expectUsageError(await venue.cli('drain', id), 'no other matcher');
  expectUsageError(await venue.cli('move', '0', 'nobody'), `no matcher is nobody; there are ${id}`);
  expectUsageError(await venue.cli('move', '6', id), 'the partitions are 0 to 5');
  expectUsageError(await venue.cli('move', '0'), 'either a matcher or --unpin');
  expect((await venue.cli('scale', '0')).stderr).toContain('from 1 to 64');
});

test('members lost nothing meanwhile', async () => {
  await crowd.trades();
  expect((await audit(venue, crowd)).trades).toBeGreaterThan(0);
});
