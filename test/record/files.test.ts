import { randomInt } from 'node:crypto';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { SEGMENTS_PER_PAGE } from '@parkett/store';
import { afterAll, describe, expect, test } from 'vitest';
import { filesIn, flip, HARMS } from '../operations/stored-files.js';
import { audit, cleanUp, Crowd, signal, tempFolder, Venue, waitFor } from '../support/index.js';
import { readParquet } from './read-parquet.js';

afterAll(cleanUp);

const recordOf = (venue: Venue, start: string) =>
  filesIn(join(venue.data, 'record'))
    .filter((name) => name.startsWith(start))
    .map((name) => join(venue.data, 'record', name));

describe('a venue whose post-trade is killed again and again', () => {
  const SETTINGS =
    '--partitions 1 --matchers 1 --file-after 100ms --snapshot-every 300 --retain 600'.split(' ');
  let venue: Venue;
  let trades;

  test('has each event once, in its catalog and in its folders', async () => {
    venue = await Venue.start(SETTINGS);
    const crowd = await Crowd.start(venue);
    const segments = () =>
      Number(/(\d+)\.json$/.exec(recordOf(venue, 'catalog/0/').at(-1) ?? '')?.[1] ?? 0);
    // A query has the frames stored at once, which makes many small files.
    const grow = (count: number) =>
      waitFor(
        'more files',
        async () =>
          (await venue.must({ op: 'trades', member: 'ALPHA', limit: 1 })) && segments() >= count,
        200_000,
      );
    for (let round = 1; round <= 3; round++) {
      await grow(5 * round);
      signal(await venue.pidOf('post-trade-1'), 'SIGKILL');
    }
    await grow(SEGMENTS_PER_PAGE + 2);
    const { orders } = await audit(venue, crowd);
    await crowd.leave();
    trades = await venue.json('trades');
    await venue.stop();

    const rows = await readParquet(
      join(venue.data, 'record/order_events/*/0/*.parquet'),
      'sequence, event',
    );
    expect(rows.map(({ sequence }) => Number(sequence))).toEqual(rows.map((_, index) => index + 1));
    expect(rows.filter(({ event }) => event === 'accepted')).toHaveLength(orders);
    expect(recordOf(venue, 'catalog/0/').length).toBeLessThanOrEqual(3);
  });

  test('moves a file away that no catalog lists', async () => {
    const [file] = recordOf(venue, 'trades/');
    cpSync(file, file.replace(/-\w+\.parquet$/, '-0123456789abcdef.parquet'));
    await venue.up();
    await waitFor('the move', () =>
      recordOf(venue, 'unlisted/').some((name) => name.includes('0123456789abcdef')),
    );
    await venue.stop();
    expect(await readParquet(join(venue.data, 'record/trades/*/*/*.parquet'))).toHaveLength(
      trades.length,
    );
  });

  test("goes on from its files when the catalog's stream is lost", async () => {
    const [meta] = filesIn(venue.data).filter((name) =>
      name.endsWith('/streams/record-0/meta.inf'),
    );
    rmSync(join(venue.data, meta, '..'), { recursive: true });
    await venue.up();
    expect(await venue.json('trades')).toEqual(trades);
  });

  test('makes a damaged file again while the broker has its events', async () => {
    const file = recordOf(venue, 'order_events/').findLast((name) => name.includes('/0/'));
    const rows = await readParquet(file);
    flip(file);
    expect(await venue.cli('verify')).toMatchObject({ code: 0 });
    expect(await readParquet(file)).toEqual(rows);
  });

  test.for(Object.keys(HARMS))(
    'names an old file after a %s, until a copy is put back',
    async (harm) => {
      const [file] = recordOf(venue, 'trades/');
      const copy = join(tempFolder(), 'copy');
      cpSync(file, copy);
      HARMS[harm](file);
      const named = expect.stringContaining(file.split('/').at(-1));
      expect(await venue.cli('trades')).toMatchObject({ code: 2, stderr: named });
      expect(await venue.cli('verify')).toMatchObject({ code: 1, stdout: named });
      expect(await venue.cli('backup', `${copy}.parkett`)).toMatchObject({
        code: 2,
        stderr: named,
      });
      await expect
        .poll(async () => (await venue.status()).damaged, { timeout: 60_000 })
        .toMatchObject([{ stream: 'record.0' }]);
      await venue.must({
        op: 'order',
        member: 'ALPHA',
        instrument: 'SHARE0',
        id: harm,
        side: 'buy',
        quantity: 1,
        price: '1',
      });

      cpSync(copy, file);
      expect(await venue.cli('verify')).toMatchObject({ code: 0 });
      expect(await venue.json('trades')).toEqual(trades);
    },
  );

  test("is not continued by a new venue's events", async () => {
    await venue.stop();
    rmSync(join(venue.data, 'nats'), { recursive: true });
    const before = recordOf(venue, 'trades/');
    await venue.up();
    const { damaged } = await waitFor('the damage', async () => {
      const status = await venue.status();
      return status.damaged?.length && status;
    });
    expect(damaged[0].message).toContain('another venue');
    await venue.stop();
    expect(recordOf(venue, 'trades/')).toEqual(before);
  });
});

test('the broker stays level, though the trades are many times as large as its streams', async () => {
  const venue = await Venue.start(
    '--partitions 1 --matchers 1 --stream-mb 8 --throttle 0'.split(' '),
  );
  await venue.must({ op: 'instrument', id: 'ICE', tick: '1' });
  await venue.addMember('ANN');
  const order = {
    op: 'order',
    member: 'ANN',
    instrument: 'ICE',
    price: '5',
    quantity: 10_000,
  } as const;
  const operator = await venue.connect({ reports: 'none' });
  /** Two orders fill much of a stream, so they can get ahead of its trimming, and must then wait for it. */
  async function enter(fields) {
    const answer = await waitFor('room in the streams', async () => {
      const report = await operator.send({ ...order, ...fields });
      return report.reason !== 'disk-full' && report;
    });
    expect(answer.event).toBe('accepted');
  }
  const rounds = 40;
  for (let round = 0; round < rounds; round++) {
    await enter({ id: 'ice', side: 'sell', type: 'iceberg', peak: 1 });
    await enter({ id: 'all', side: 'buy' });
    await venue.must({ op: 'trades', member: 'ANN', limit: 1 });
  }
  const { first, last } = await (await venue.broker()).state('events.0');
  expect(first).toBeGreaterThan(last / 2);
  const query =
    "SELECT count(*) FILTER (event = 'trade') AS fills, count(*) FILTER (event = 'refilled') AS refills FROM order_events";
  expect(await venue.json('sql', query)).toEqual([
    { fills: 2 * rounds * 10_000, refills: rounds * 9999 },
  ]);
  expect(await venue.json('positions', '--member', 'ANN')).toMatchObject([
    { bought: String(rounds * 10_000) },
  ]);
});

test('a feed that has filled its stream between two checkpoints is trimmed, and trading goes on', async () => {
  const venue = await Venue.start(
    '--partitions 1 --matchers 1 --stream-mb 4 --throttle 0'.split(' '),
  );
  await venue.must({ op: 'instrument', id: 'ICE', tick: '1' });
  await venue.addMember('ANN');
  const operator = await venue.connect({ reports: 'none' });
  const order = { op: 'order', member: 'ANN', instrument: 'ICE', price: '5', quantity: 2000 };
  const isTaken = async (fields) =>
    (await operator.send({ ...order, ...fields })).event === 'accepted';
  const broker = await venue.broker();
  const isFull = async () => (await broker.state('feed.0')).bytes > 0.8 * 4 * 2 ** 20;
  // The feed lists these again each time that the book opens, so it fills while no other stream does.
  await Promise.all(
    Array.from({ length: 1000 }, (_, index) =>
      isTaken({
        id: `${index}`,
        side: 'buy',
        price: randomInt(1, 1e6),
        quantity: randomInt(1, 1e6),
      }),
    ),
  );
  const pid = await venue.pidOf('post-trade-1');
  signal(pid, 'SIGSTOP');
  while (!(await isFull()))
    for (const phase of ['halted', 'resume'])
      await venue.must({ op: 'phase', instrument: 'ICE', phase });
  signal(pid, 'SIGCONT');
  await waitFor('the trim', async () => !(await isFull()));
  await waitFor('room for an order', () => isTaken({ id: 'later', side: 'buy' }));
  expect(await venue.cli('verify')).toMatchObject({ code: 0 });
});

test('a data folder may have a name that is special in SQL or in a pattern', async () => {
  const venue = await Venue.start([
    '--partitions',
    '1',
    '--matchers',
    '1',
    '--record',
    join(tempFolder(), "it's [a]*?"),
  ]);
  await venue.addMember('ANN');
  await venue.stop();
  await venue.up(['--partitions', '1', '--matchers', '1']);
  expect(
    await venue.json('sql', "SELECT count(*) AS n FROM order_events WHERE op = 'member'"),
  ).toEqual([{ n: 1 }]);
  expect(await venue.json('orders')).toMatchObject([{ op: 'member' }, { op: 'token' }]);
});
