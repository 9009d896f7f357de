import { randomBytes } from 'node:crypto';
import { cpSync, rmSync, statSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { cleanUp, signal, Venue, waitFor, waitUntilGone } from '../support/index.js';
import { blockOf, filesIn, flip, HARMS, flipInMessage } from './stored-files.js';

const FEW = ['--partitions', '2', '--matchers', '1'];
/** A is in partition 0, and B in partition 1. */
const INSTRUMENTS = ['A', 'B'];

/** Copies of one venue's data, as a kill left it and as a clean stop did. */
const folders = { killed: '', stopped: '' };
let backup: string;
let token: string;
let whole;
let venue: Venue;

async function contentsOf(one: Venue) {
  const get = async (path) => (await one.request(path)).json();
  const contents = [];
  for (const instrument of INSTRUMENTS) {
    const { bids, asks } = await one.must({ op: 'book', instrument });
    const { trades } = await one.must({ op: 'trades', member: 'ANN', instrument });
    contents.push({ bids, asks, trades });
  }
  return { contents, members: (await get('/v1/members')).members };
}

const order = (instrument, id, fields = {}) =>
  ({
    op: 'order',
    instrument,
    id,
    side: 'buy',
    quantity: 1,
    price: '5',
    persistent: true,
    ...fields,
  }) as const;

beforeAll(async () => {
  const first = await Venue.start(FEW);
  token = await first.addMember('ANN');
  for (const id of INSTRUMENTS) await first.must({ op: 'instrument', id, tick: '1' });
  const member = await first.connect({ token });
  for (const instrument of INSTRUMENTS) {
    for (let count = 1; count <= 23; count++)
      await member.send(order(instrument, `order-${count}`));
    for (let count = 1; count <= 3; count++)
      await member.send(order(instrument, 'sell', { side: 'sell' }));
  }
  await member.close();
  whole = await contentsOf(first);
  expect(whole.contents.map(({ bids }) => bids.length)).toEqual([20, 20]);
  backup = join(first.data, '..', 'backup');
  await first.json('backup', backup);
  const keep = (how) =>
    cpSync(first.data, (folders[how] = `${first.data}-${how}`), { recursive: true });
  await first.killAll();
  keep('killed');
  await first.up();
  await first.stop();
  keep('stopped');
});
afterEach(() => venue?.supervisor?.end('SIGTERM'));
afterAll(cleanUp);

async function copyOf(how: keyof typeof folders): Promise<string> {
  venue = await Venue.prepare(FEW);
  cpSync(folders[how], venue.data, {
    recursive: true,
    filter: (name) => !name.endsWith('ports.json'),
  });
  return venue.data;
}

async function expectClosed(stream: string, position): Promise<void> {
  const named = expect.objectContaining({ stream, position });
  await waitFor('the damage to show', async () => (await venue.status()).damaged?.length);
  expect((await venue.status()).damaged).toContainEqual(named);
  const health = await fetch(`${venue.url}/healthz`);
  expect([health.status, await health.text()]).toEqual([503, expect.stringContaining(stream)]);
  expect((await venue.cli('status')).stdout).toContain(`damaged: ${stream}`);
  expect(venue.read('logs/matcher-1.log')).toContain(`damaged: ${stream}`);
  expect(await venue.cli('verify')).toMatchObject({ code: 1 });

  const member = await venue.connect({ token });
  expect(await member.send(order('A', 'new'))).toMatchObject({ reason: 'damaged' });
  expect(await member.send(order('B', 'new'))).toMatchObject({ event: 'accepted' });
  await member.close();
}

test('a flipped bit in a log closes its partition by name, and a restore is the way back', async () => {
  flip(blockOf(await copyOf('killed'), 'log-0'), 'order-8');
  await venue.up();
  await expectClosed('log.0', expect.any(Number));

  await venue.stop();
  const repair = await venue.cli('repair');
  expect([repair.code, repair.stdout]).toEqual([1, expect.stringContaining('Restore a backup')]);
  venue = await Venue.prepare(FEW);
  expect(await venue.cli('restore', backup, '--halted')).toMatchObject({ code: 0 });
  await venue.up();
  expect(await contentsOf(venue)).toEqual(whole);
  expect(await venue.must({ op: 'book', instrument: 'A' })).toMatchObject({ phase: 'halted' });
  expect(await venue.cli('resume', '--market')).toMatchObject({ code: 0 });
  expect(await venue.must({ ...order('A', 'new'), member: 'ANN' })).toMatchObject({
    event: 'accepted',
  });
});

test('a log that has been removed is named, also after another start', async () => {
  rmSync(dirname(dirname(blockOf(await copyOf('killed'), 'log-0'))), { recursive: true });
  await venue.up();
  await venue.stop();
  await venue.up();
  await expectClosed('log.0', 1);
});

test("a flipped bit in the record's catalog is repaired from its files at the start", async () => {
  flip(blockOf(await copyOf('stopped'), 'record-0'), 'trades/');
  await venue.up();
  expect(venue.supervisor.stdout + venue.supervisor.stderr).toContain('Repaired record.0');
  expect(await contentsOf(venue)).toEqual(whole);
  expect(await venue.cli('backup', `${venue.data}.backup`)).toMatchObject({ code: 0 });
  expect(await venue.cli('verify')).toMatchObject({ code: 0 });
});

test('verify finds a bit that is flipped in the events while the venue runs', async () => {
  const data = await copyOf('stopped');
  const block = blockOf(data, 'events-0');
  // The broker keeps a block that it has used in memory, so the flip goes into one that a start does not read.
  await venue.up([...FEW, '--throttle', '0']);
  const member = await venue.connect({ token });
  // Random, so that it takes its room in spite of compression.
  const noise = () => randomBytes(30).toString('hex');
  const passing = () => order('A', noise(), { condition: 'ioc', text: noise() });
  await waitFor('a second block', async () => {
    await Promise.all(Array.from({ length: 5000 }, () => member.send(passing())));
    return existsSync(join(dirname(block), '2.blk'));
  });
  await member.close();
  await venue.stop();
  await venue.up();
  flipInMessage(block);
  expect(await venue.cli('verify')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('damaged: events.0'),
  });
});

test('repair drops damaged entries that a snapshot covers', async () => {
  flip(blockOf(await copyOf('stopped'), 'log-0'), 'order-8');
  expect(await venue.cli('repair')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('a snapshot covers the damage'),
  });
  await venue.up();
  expect(await contentsOf(venue)).toEqual(whole);
  expect((await venue.status()).damaged ?? []).toEqual([]);
});

test('repair keeps what the entries behind that snapshot have done', async () => {
  const data = await copyOf('stopped');
  await venue.up();
  await venue.must({ ...order('A', 'late'), member: 'ANN' });
  const contents = await contentsOf(venue);
  // No service gets to take another snapshot, and the broker stops cleanly.
  const [broker, pids] = [await venue.pidOf('nats'), await venue.pids()];
  signal(venue.supervisor.pid, 'SIGSTOP');
  for (const pid of pids) signal(pid, pid === broker ? 'SIGTERM' : 'SIGSTOP');
  await waitUntilGone([broker]);
  await venue.supervisor.end('SIGKILL');
  await waitUntilGone(pids);
  flip(blockOf(data, 'log-0'), 'order-8');
  expect(await venue.cli('repair')).toMatchObject({ code: 0 });
  await venue.up();
  expect(await contentsOf(venue)).toEqual(contents);
  expect(await venue.cli('verify')).toMatchObject({ code: 0 });
  expect(await (await venue.broker()).objects.list()).toContainEqual(
    expect.stringMatching(/^0\/.*\/repair$/),
  );
});

describe('every outcome is whole or named', () => {
  const STREAMS = [
    'log-0',
    'log-control',
    'events-0',
    'events-control',
    'feed-0',
    'record-0',
    'venue',
    'OBJ_snapshots',
  ];
  const FILES = ['msgs/1.blk', 'msgs/index.db', 'meta.inf', 'meta.sum'];
  const cases = Object.keys(folders).flatMap((how) =>
    [...STREAMS.flatMap((stream) => FILES.map((file) => `${stream}/${file}`)), 'marks'].flatMap(
      (file) => Object.keys(HARMS).map((harm) => [harm, file, how]),
    ),
  );
  // Each case is a start of the venue. `npm run soak` has them all.
  const sample = cases.filter((_, index) => process.env.DAMAGE === 'all' || index % 61 === 24);

  test.for(sample)('%s %s of a venue that was %s', async ([harm, kind, how], { skip }) => {
    const data = await copyOf(how);
    const file = filesIn(data).find(
      (name) => name.includes(`/${kind}`) && statSync(join(data, name)).size > 0,
    );
    if (file === undefined) return skip('the broker has not written that file');
    HARMS[harm](join(data, file));
    const stream = kind.split('/')[0].replace('-', '.').replace('OBJ_', '');

    const refusal = await venue.up().catch((error) => error.message);
    if (refusal) return expect(refusal).toContain(`damaged: ${stream}`);
    const { damaged = [] } = await venue.status();
    if (damaged.length > 0) return expect(damaged.map((one) => one.stream)).toContain(stream);
    expect(await contentsOf(venue)).toEqual(whole);
    expect(await venue.cli('verify')).toMatchObject({ code: 0 });
  });
});
