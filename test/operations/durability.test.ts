import { encodeFrame, lastFrameOf } from '@parkett/log';
import type { AuditEntry } from '@parkett/store';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { audit, booksOf, cleanUp, Crowd, Venue, waitFor } from '../support/index.js';
import { expectUsageError } from './expect-usage-error.js';

let venue: Venue;
let crowd: Crowd;

beforeAll(async () => {
  venue = await Venue.start('--partitions 2 --snapshot-every 300 --retain 1200'.split(' '));
  crowd = await Crowd.start(venue);
  await crowd.trades();
});
afterAll(cleanUp);

test("the log shows commands in people's terms, and neither the secret nor a token's hash", async () => {
  await crowd.rest();
  const items = async (log: string) =>
    (await venue.json<AuditEntry>('log', log)).flatMap((entry) => entry.items ?? []);
  const partition = await items('0');
  expect(partition).toContainEqual({ kind: 'secret', day: expect.any(String), secret: null });
  expect(JSON.stringify(partition)).toMatch(/"op":"order".*?"price":"(99|100)[.\d]*"/);
  expect(JSON.stringify(await items('control'))).not.toMatch(/"(tokenHash|secret)":"/);
  expect((await venue.cli('log', '0', '--from', '3')).stdout).toMatch(/^3 {2}20\d\d-/);
  expectUsageError(await venue.cli('log', '2'), /the logs are control.* and 0 to 1/);
});

test('after kill -9 of everything under load, no acknowledged order is missing', async () => {
  crowd.resume();
  await crowd.trades();
  await venue.killAll();
  await venue.up();
  await crowd.trades();
  expect((await audit(venue, crowd)).trades).toBeGreaterThan(0);
});

test('logs and frames are trimmed, and the trade record is not', async () => {
  const broker = await venue.broker();
  crowd.resume();
  for (const stream of ['log.0', 'log.1']) {
    await waitFor(`${stream} to be trimmed`, async () => (await broker.state(stream)).first > 1);
  }
  await waitFor('trimmed frames', async () => (await broker.state('events.0')).first > 1);
  await audit(venue, crowd);
  const trades = await venue.json('trades', '--instrument', 'SHARE1');
  expect(trades.map(({ tradeId }) => tradeId)).toEqual(trades.map((_, n) => `SHARE1-T${n + 1}`));
  expect((await venue.cli('trades')).stdout).toMatch(
    /SHARE0-T1 +\d+@[\d.]+ +continuous +\w+ .* buys from/,
  );
});

test('a damaged snapshot is passed over, and the books come back as they were', async () => {
  // Non-persistent orders go with their sessions, so those must end before the books are noted.
  await crowd.leave();
  // No further snapshot may come after the one that is to be damaged.
  await venue.stop();
  await venue.up(['--snapshot-every', '1000000000']);
  await venue.must({
    op: 'order',
    member: 'ALPHA',
    instrument: 'SHARE0',
    id: 'last',
    side: 'buy',
    quantity: 1,
    price: '1',
  });
  const books = await booksOf(venue, crowd.instruments);

  const { objects } = await venue.broker();
  const positionOf = (name: string) => Number(name.split('/')[1]);
  const names = (await objects.list()).filter((name) => name.startsWith('0/'));
  const newest = names.sort((a, b) => positionOf(a) - positionOf(b)).at(-1)!;
  const data = Buffer.from((await objects.get(newest))!);
  data[data.length >> 1]! ^= 1;
  await objects.put(newest, data);

  await venue.killAll();
  await venue.up();
  expect(await booksOf(venue, crowd.instruments)).toEqual(books);
  expect(venue.read('logs/matcher-1.log')).toMatch(new RegExp(`${newest}.*passing over`));
});

test('verify fails on a frame that no entry caused', async () => {
  const broker = await venue.broker();
  const frame = lastFrameOf((await broker.last('events.1'))!.data);
  await broker.append('events.1', encodeFrame({ ...frame, number: frame.number + 1 }));
  const { code, stdout } = await venue.cli('verify');
  expect(stdout).toMatch(/^log 1 +FAILED: frame \d+/m);
  expect(code).toBe(1);
});
