import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Snapshots } from '@parkett/log';
import type { PublicTrade } from '@parkett/schema';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  booksOf,
  cleanUp,
  Crowd,
  runCli,
  startBroker,
  tempFolder,
  Venue,
  waitFor,
} from '../support/index.js';
import { expectUsageError } from './expect-usage-error.js';

const SETTINGS = '--partitions 2 --matchers 1 --snapshot-every 100 --retain 300'.split(' ');

const folder = tempFolder();
const file = join(folder, 'live.parkett');
let venue: Venue;
let crowd: Crowd;
let token: string;
let tradesBefore: PublicTrade[];

beforeAll(async () => {
  venue = await Venue.start(SETTINGS);
  crowd = await Crowd.start(venue);
  token = await venue.addMember('KEEPER');
  const broker = await venue.broker();
  await waitFor('trimming', async () => (await broker.state('log.0')).first > 1);
  await venue.must({
    op: 'order',
    member: 'KEEPER',
    instrument: 'SHARE0',
    id: 'kept',
    side: 'buy',
    quantity: 7,
    price: '1',
  });
  tradesBefore = await venue.json<PublicTrade>('trades', '--instrument', 'SHARE1');

  // Logons keep the control log moving, whose end must fit those of the partitions.
  let backingUp = true;
  const backup = venue.json('backup', file).finally(() => (backingUp = false));
  while (backingUp) {
    await (await venue.connect({ token })).close();
  }
  await backup;
  await crowd.rest();
});
afterAll(cleanUp);

test('a hold keeps a trading venue from trimming, until its holder is done', async () => {
  const broker = await venue.broker();
  const state = () => broker.state('log.0');
  const snapshots = new Snapshots({ broker } as never, '0');
  const nextSnapshot = async () => {
    const { last } = await state();
    await waitFor('a snapshot', async () => (await snapshots.list()).at(-1)!.position > last);
  };
  crowd.resume();
  const first = await broker.trimHold.during(async () => {
    // By now, a trim that began before the hold has ended.
    await nextSnapshot();
    const before = await state();
    for (let count = 0; count < 5; count++) await nextSnapshot();
    expect((await state()).first).toBe(before.first);
    return before.first;
  });
  await waitFor('trimming', async () => (await state()).first > first);
  await crowd.rest();
});

test('a backup of a trading venue starts as a venue that verifies and trades on', async () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const copy = await Venue.prepare(SETTINGS);
  expect(await copy.json('restore', file)).toMatchObject([{ partitions: 2 }]);
  await copy.up();
  expect((await copy.cli('verify')).code).toBe(0);

  const trades = await copy.json('trades', '--instrument', 'SHARE1');
  const all = await venue.json('trades', '--instrument', 'SHARE1');
  expect(trades.length).toBeGreaterThanOrEqual(tradesBefore.length);
  expect(trades).toEqual(all.slice(0, trades.length));

  const keeper = await copy.connect({ token });
  expect(await keeper.cancel({ instrument: 'SHARE0', id: 'kept' })).toMatchObject({ quantity: 7 });
  const order = { instrument: 'SHARE1', id: 'new', side: 'buy', quantity: 1, price: '1' } as const;
  expect(await keeper.order(order)).toMatchObject({ event: 'accepted' });
  await keeper.close();
  await copy.stop();
});

test('a damaged, partial or newer backup is refused by name, before anything is written', async () => {
  const whole = readFileSync(file);
  const flipped = Buffer.from(whole);
  flipped[whole.length >> 1]! ^= 1;
  const newer = Buffer.from(whole.subarray(0, -32));
  newer.writeUInt32BE(99, 'parkett backup\n'.length);
  const cases = [
    [flipped, /damaged: .* checksum/],
    [whole.subarray(0, whole.length >> 1), /damaged: .* cut short/],
    [Buffer.from('id,price\n'), /does not start as a Parkett backup/],
    [Buffer.concat([newer, createHash('sha256').update(newer).digest()]), /newer-format: .* 99/],
  ] as const;
  const data = join(folder, 'never');
  for (const [content, cause] of cases) {
    writeFileSync(join(folder, 'bad'), content);
    expectUsageError(await runCli(['restore', join(folder, 'bad'), '--data', data]), cause);
  }
  expect(existsSync(data)).toBe(false);
});

test('a stopped venue can be backed up into another broker, and nothing is written over', async () => {
  await crowd.leave();
  expectUsageError(await venue.cli('restore', file), 'is in use');
  expectUsageError(await venue.cli('backup', file), 'exists already');
  const trades = await venue.json('trades');
  const log = await venue.json('log', '1');
  const books = await booksOf(venue, crowd.instruments);
  await venue.stop();
  expectUsageError(await venue.cli('restore', file), 'not-empty');

  const [cold, nats] = [join(folder, 'cold.parkett'), await startBroker()];
  expectUsageError(await runCli(['backup', cold, '--nats', nats]), 'holds no venue');
  await venue.json('backup', cold);
  expect((await runCli(['restore', cold, '--nats', nats])).code).toBe(0);
  expectUsageError(await runCli(['restore', cold, '--nats', nats]), 'not-empty');

  const copy = await Venue.start([...SETTINGS, '--nats', nats]);
  expect(await booksOf(copy, crowd.instruments)).toEqual(books);
  expect(await copy.json('trades')).toEqual(trades);
  // An entry keeps its position and the broker's time.
  expect(await copy.json('log', '1')).toContainEqual(log.at(-1));
});

test('no id is given twice, though trading went on after the backup', async () => {
  const idsFrom = async (one: Venue) => {
    const terms = {
      op: 'order',
      member: 'KEEPER',
      instrument: 'IDS',
      quantity: 1,
      price: '5',
    } as const;
    const buy = await one.must({ ...terms, id: 'b', side: 'buy' });
    const sell = await one.must({ ...terms, id: 's', side: 'sell' });
    const { trades } = await one.must({ op: 'trades', member: 'KEEPER', instrument: 'IDS' });
    return [buy.orderId, sell.orderId, trades.at(-1).tradeId];
  };
  const early = join(folder, 'early.parkett');
  venue = await Venue.start(SETTINGS);
  await venue.addMember('KEEPER');
  await venue.must({ op: 'instrument', id: 'IDS', tick: '1' });
  const ids = await idsFrom(venue);
  await venue.json('backup', early);
  ids.push(...(await idsFrom(venue)));
  for (let count = 0; count < 2; count++) {
    const copy = await Venue.prepare(SETTINGS);
    expect((await copy.cli('restore', early)).stdout).toMatch(
      /may have come back.*cancelled.*revoked/s,
    );
    await copy.up();
    ids.push(...(await idsFrom(copy)));
    await copy.stop();
  }
  expect(new Set(ids.map(String)).size).toBe(12);
});
