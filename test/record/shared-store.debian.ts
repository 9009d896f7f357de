import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  audit,
  cleanUp,
  Crowd,
  runCli,
  signal,
  startCli,
  tempFolder,
  Venue,
  waitFor,
} from '../support/index.js';
import { Seaweed } from '../support/seaweed.js';
import { readParquet } from './read-parquet.js';

const SETTINGS = '--partitions 2 --matchers 1 --file-after 300ms'.split(' ');

let store: Seaweed;
let venue: Venue;
let crowd: Crowd;

const keysUnder = async (prefix: string) =>
  (await store.bucket.listObjects('/', prefix)).map(({ Key }) => Key);

async function isFailing(id: string): Promise<boolean> {
  const { metrics } = (await venue.status()).processes.find((one) => one.id === id)!;
  return /^parkett_record_store_failing\S* 1/m.test(await (await fetch(metrics)).text());
}

beforeAll(async () => {
  store = await Seaweed.start();
  venue = await Venue.start([...SETTINGS, '--record', 's3://venue/live'], { env: store.env });
  // Like one on another host, it is told only where the broker is, and has its own scratch folder.
  const { url } = JSON.parse(venue.read('broker.json'));
  const env = { ...store.env, TMPDIR: tempFolder() };
  startCli(['serve', 'post-trade', '--nats', url, '--id', 'other', '--file-after', '300ms'], {
    env,
  });
  await venue.pidOf('other');
  crowd = await Crowd.start(venue);
});
afterAll(cleanUp);

test('two processes share the record, and each answers from all of it', async () => {
  for (const log of ['0', '1'])
    await waitFor(
      'files',
      async () =>
        (await keysUnder('live/trades/')).filter((key) => key.split('/')[3] === log).length > 1,
    );
  const { trades } = await audit(venue, crowd);
  for (let round = 0; round < 4; round++)
    expect(await venue.json('sql', 'SELECT count(*) AS trades FROM trades')).toEqual([{ trades }]);
});

test('while the store is down, trading goes on and the metric of the alert says so', async () => {
  expect(await isFailing('other')).toBe(false);
  crowd.resume();
  await store.server.end('SIGKILL');
  for (const id of ['post-trade-1', 'other']) await waitFor('the alert', () => isFailing(id));
  await crowd.trades(50);
  signal(await venue.pidOf('post-trade-1'), 'SIGKILL');
  await crowd.trades(50);
  await crowd.rest();

  await store.up();
  for (const id of ['post-trade-1', 'other'])
    await waitFor('its end', async () => !(await isFailing(id)));
  await audit(venue, crowd);
});

test('another engine finds each trade once in the files, and a backup takes them along', async () => {
  const trades = await venue.json('trades');
  const folder = tempFolder();
  const backup = join(folder, 'backup');
  await venue.json('backup', backup);
  await waitFor('the files to hold all, once', async () => {
    const copies = tempFolder();
    for (const [index, key] of (await keysUnder('live/trades/')).entries())
      writeFileSync(
        join(copies, `${index}.parquet`),
        Buffer.from(await store.bucket.getObjectArrayBuffer(key)),
      );
    return (await readParquet(join(copies, '*.parquet'), 'trade_id')).length === trades.length;
  });

  const copy = await Venue.prepare(SETTINGS, { env: store.env });
  expect((await copy.cli('restore', backup, '--record', 's3://venue/live')).stderr).toContain(
    'already holds a record',
  );
  await copy.json('restore', backup, '--record', 's3://venue/restored');
  await copy.up();
  expect(await copy.json('trades')).toEqual(trades);
  expect(await copy.cli('verify')).toMatchObject({ code: 0 });
  expect((await keysUnder('restored/trades/')).length).toBeGreaterThan(1);
});

test('a store with no keys is refused by name', async () => {
  const env = { AWS_ENDPOINT_URL: store.env.AWS_ENDPOINT_URL, AWS_ACCESS_KEY_ID: '' };
  const { code, stderr } = await runCli(['serve', 'post-trade', '--data', venue.data], { env });
  expect([code, stderr]).toEqual([2, expect.stringContaining('needs AWS_ACCESS_KEY_ID')]);
});
