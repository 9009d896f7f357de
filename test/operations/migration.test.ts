import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { lastingAnswers, sameDayAnswers } from '../formats/answers.js';
import { fillAndEnd, SETTINGS } from '../formats/rich-venue.js';
import {
  buildRelease,
  Chance,
  cleanUp,
  freePort,
  onCleanUp,
  runCli,
  startBinaryBroker,
  startCli,
  tempFolder,
  Venue,
  waitFor,
  whyNoRelease,
} from '../support/index.js';
import { Trader } from '../support/trader.js';

afterEach(cleanUp);

const NO_WAY_BACK = 'no way back';
const SMALL = ['--partitions', '2', '--matchers', '1', '--snapshot-every', '300'];

const missing = whyNoRelease();
if (missing) console.warn(`Skipping the tests against the first release: ${missing}`);

describe.skipIf(missing)('a venue of the first release', () => {
  test('answers as that release would, after a kill of it and one of the migration', async () => {
    const release = buildRelease();
    const old = await Venue.start(SETTINGS, release);
    const belongings = await fillAndEnd(old, 'killed');
    const venue = await Venue.prepare(SETTINGS);
    cpSync(join(old.data, 'nats'), join(venue.data, 'nats'), { recursive: true });

    // Today's backup of a venue that is still in format 1 is one that the release can restore.
    const backup = join(tempFolder(), 'before.parkett');
    await venue.json('backup', backup);
    const unchanged = await Venue.prepare(SETTINGS, release);
    await unchanged.json('restore', backup);
    await unchanged.up();
    const expected = await lastingAnswers(unchanged, belongings);
    const expectedToday = await sameDayAnswers(unchanged, belongings);
    await unchanged.stop();

    const first = venue.launch();
    await waitFor('the point of no return', () => first.stderr.includes(NO_WAY_BACK));
    await first.end('SIGKILL');
    const refused = await venue.under(release).launch().ended;
    expect(refused.stderr).toContain('newer-format');

    await venue.up();
    const { Client } = await import(release.sdk);
    expect(await lastingAnswers(venue, belongings, Client)).toMatchObject(expected);
    expect(await sameDayAnswers(venue, belongings)).toMatchObject(expectedToday);
    expect(expectedToday.repeats.map(({ event }) => event)).toEqual([
      'accepted',
      'tes-entry',
      'rejected',
    ]);
    expect(await venue.cli('verify')).toMatchObject({ code: 0 });
  });

  test("is killed under load, and that release's SDK trades on and misses nothing", async () => {
    const release = buildRelease();
    const { connect } = await import(release.sdk);
    const old = await Venue.start([...SMALL, '--desks', '1'], release);
    const instruments = ['ONE', 'TWO'];
    for (const id of instruments) {
      await old.must({ op: 'instrument', id, tick: '0.01', referencePrice: '100' });
    }
    const traders: Trader[] = [];
    for (const member of ['ALPHA', 'BETA']) {
      const token = await old.addMember(member);
      const client = await connect({ url: old.url, token, reconnectMs: 120_000 });
      onCleanUp(() => client.destroy());
      traders.push(new Trader(member, client, instruments, new Chance(member)));
    }
    const load = setInterval(() => traders.forEach((one) => [1, 2, 3].forEach(() => one.act())), 5);
    onCleanUp(() => clearInterval(load));
    const trading = async () => {
      const before = traders.map(({ acknowledged }) => acknowledged.length);
      await waitFor('trading', () =>
        traders.every(({ acknowledged }, at) => acknowledged.length > before[at]! + 1000),
      );
    };

    await trading();
    await old.killAll();
    const venue = old.under({});
    await venue.up();
    await trading();
    clearInterval(load);
    await waitFor('all answers', () => traders.every(({ inFlight }) => inFlight === 0));
    await Promise.all(traders.map(({ client }) => client.send({ op: 'sync' })));

    const recorded = await venue.json('trades');
    expect(new Set(recorded.map(({ tradeId }) => tradeId)).size).toBe(recorded.length);
    const books = await Promise.all(
      instruments.map((instrument) => venue.must({ op: 'book', instrument })),
    );
    const resting = books.flatMap(({ bids, asks }) => [...bids, ...asks]);
    for (const { member, mishaps, reports, open, acknowledged } of traders) {
      expect(mishaps).toEqual([]);
      const ids = (trades) => trades.map(({ tradeId }) => tradeId).sort();
      const own = recorded.filter(({ buy, sell }) => [buy.member, sell.member].includes(member));
      expect(ids(reports.filter(({ event }) => event === 'trade'))).toEqual(ids(own));
      const accepted = reports.filter(({ event }) => event === 'accepted');
      expect(accepted.map(({ id }) => id).sort()).toEqual(acknowledged.toSorted());
      expect(new Set(accepted.map(({ orderId }) => orderId)).size).toBe(accepted.length);
      const inBook = resting.filter((order) => order.member === member);
      expect(new Map(inBook.map(({ id, quantity, hidden }) => [id, quantity + hidden]))).toEqual(
        new Map([...open].map(([id, { remaining }]) => [id, remaining])),
      );
    }
    expect(await venue.cli('verify')).toMatchObject({ code: 0 });
  });

  test('on an outside broker is refused while it runs, and then migrated once by many', async () => {
    const release = buildRelease();
    const url = await startBinaryBroker();
    const old = await Venue.start([...SMALL, '--nats', url], release);
    await old.must({ op: 'instrument', id: 'ONE', tick: '1' });
    const token = await old.addMember('ALPHA');
    const order = { instrument: 'ONE', quantity: 1, price: '5' } as const;
    await old.must({ op: 'order', ...order, member: 'ALPHA', id: 'old', side: 'buy' });

    const refused = await runCli(['serve', 'matcher', '--nats', url]);
    expect(refused.code).toBe(2);
    expect(refused.stderr).toMatch(/older-format: .*matcher-\S+ \(pid \d+\)/);
    const upgrade = await old.under({}).cli('upgrade');
    expect(upgrade.stdout).toContain('stop the venue');
    await old.must({ op: 'sync' });
    await old.stop();

    const port = await freePort();
    const services = [
      ['matcher'],
      ['matcher'],
      ['post-trade'],
      ['gateway', '--port', `${port}`],
    ].map((args) => startCli(['serve', ...args, '--nats', url]));
    const said = () => services.map(({ stdout, stderr }) => stdout + stderr);
    await waitFor('the services', () => said().every((text) => text.includes('"ready"')));
    expect(said().some((text) => text.includes(NO_WAY_BACK))).toBe(true);

    const { connect } = await import(release.sdk);
    const client = await connect({ url: `http://127.0.0.1:${port}`, token });
    onCleanUp(() => client.destroy());
    expect(await client.cancel({ instrument: 'ONE', id: 'old' })).toMatchObject({
      event: 'cancelled',
      orderId: 'ONE-1',
    });
    expect(await client.order({ ...order, id: 'new', side: 'buy' })).toMatchObject({
      orderId: 'ONE-2',
    });
    expect((await runCli(['serve', 'matcher', '--nats', url], release)).stderr).toContain(
      'newer-format',
    );
  });
});
