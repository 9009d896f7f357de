import { join } from 'node:path';
import { inputStream, NEWEST_VERSION, outputStream } from '@parkett/log';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { RawSocket } from '../cluster/raw-socket.js';
import { cleanUp, Venue, waitFor } from '../support/index.js';

// How long the others wait is in the benchmark's part `fairness`.

let venue: Venue;
let members = 0;

beforeAll(async () => {
  const few = ['--partitions', '2', '--matchers', '2', '--desks', '1'];
  venue = await Venue.start([...few, '--stream-mb', '16']);
  for (const id of ['A', 'B'])
    await venue.must({ op: 'instrument', id, tick: '1', referencePrice: '100' });
});
afterAll(cleanUp);

async function newMember(shares?: object) {
  const id = `M${++members}`;
  const token = await venue.addMember(id);
  if (shares) await venue.must({ op: 'set-shares', id, ...shares });
  return { id, token, client: await venue.connect({ token }) };
}

const bid = (id, fields = {}) =>
  ({
    op: 'order',
    instrument: 'A',
    id: `${id}`,
    side: 'buy',
    quantity: 1,
    price: '50',
    ...fields,
  }) as const;
const times = (count, make) =>
  Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const outcomes = (answers) => new Set(answers.map(({ reason, event }) => reason ?? event));
const refusalOf = (share) => ({
  reason: 'share-exceeded',
  message: expect.stringContaining(share),
});

test('queries are in no log, so their answers fill no stream', async () => {
  const { client, token } = await newMember();
  await times(1000, (index) => client.send(bid(index)));
  await venue.must({ op: 'trades', member: 'M1', instrument: 'A' });
  const broker = await venue.broker();
  const stored = async () => {
    const streams = ['0', 'risk'].flatMap((log) => [inputStream(log), outputStream(log)]);
    const states = await Promise.all(streams.map((stream) => broker.state(stream)));
    return states.reduce((sum, { bytes }) => sum + bytes, 0);
  };
  const before = await stored();

  const pages = await times(120, () =>
    client.send({ op: 'open-orders', instrument: 'A', limit: 1000 }),
  );
  const uses = await times(500, () => client.send({ op: 'risk-use' }));

  expect(new Set(pages.map(({ orders }) => orders.length))).toEqual(new Set([1000]));
  expect(outcomes(uses)).toEqual(new Set(['risk-use']));
  expect((await stored()) - before).toBeLessThan(4096);
  await (await venue.connect({ token })).close();
  expect(await client.massCancel()).toMatchObject({ event: 'done' });
});

test('a query sees the commands that its session sent before it', async () => {
  const { client } = await newMember();
  const pages = await times(50, (index) => {
    void client.send(bid(index));
    return client.send({ op: 'open-orders', instrument: 'A' });
  });
  expect(pages.map(({ orders }) => orders.length)).toEqual(pages.map((_, index) => index + 1));
  await client.close();
});

describe('past a share, that member is refused by name, and its cancels pass', () => {
  test('open orders', async () => {
    const [{ client }, other] = [await newMember({ openOrders: 3 }), await newMember()];
    await times(3, (index) => client.send(bid(index)));
    expect(await client.send(bid(3))).toMatchObject(refusalOf('openOrders'));
    expect(await other.client.send(bid(3))).toMatchObject({ event: 'accepted' });
    expect(await client.cancel({ instrument: 'A', id: '0' })).toMatchObject({ event: 'cancelled' });
    expect(await client.send(bid(3))).toMatchObject({ event: 'accepted' });
  });

  test('sessions', async () => {
    const { token, client } = await newMember({ sessions: 2 });
    await venue.connect({ token });
    await expect(venue.connect({ token })).rejects.toThrow(/sessions/);
    await client.close();
    await waitFor('room for a session', () => venue.connect({ token }));
  });

  test('queues', async () => {
    const { client } = await newMember({ queued: 10 });
    await client.send(bid('resting'));
    const answers = times(200, () => client.send({ op: 'risk-use' }));
    const cancel = client.cancel({ instrument: 'A', id: 'resting' });
    expect(await answers).toContainEqual(expect.objectContaining(refusalOf('queued')));
    expect(await cancel).toMatchObject({ event: 'cancelled' });
  });

  test('work', async () => {
    const { client } = await newMember({ work: 1 });
    await client.send(bid('iceberg', { type: 'iceberg', quantity: 1000, peak: 1 }));
    expect(await client.send(bid('next'))).toMatchObject(refusalOf('work'));
    expect(await client.cancel({ instrument: 'A', id: 'iceberg' })).toMatchObject({
      event: 'cancelled',
    });
  });
});

test('sessions that do not read cost another member neither its connection nor its quote', async () => {
  const [{ token, client }, other] = [await newMember(), await newMember()];
  const quote = { instrument: 'B', id: 'q', ask: { price: '200', quantity: 1 } };
  await other.client.quote(quote);
  await times(5000, (index) => client.send(bid(index)));
  const idle = await times(200, () => RawSocket.logOn(venue.url, { token }));
  idle.forEach(({ socket }) => socket.pause());

  expect(await client.massCancel()).toMatchObject({ event: 'done' });

  expect(await other.client.send({ op: 'open-orders', instrument: 'B' })).toMatchObject({
    orders: [{ id: 'q' }],
  });
  idle.forEach(({ socket }) => socket.terminate());
});

describe('the kill switch', () => {
  test("overtakes the member's queries, and no order is accepted after its answer", async () => {
    const { id, token, client } = await newMember({ queued: 5000 });
    const trading = await venue.connect({ token });
    let answered = 0;
    const queries = times(2000, () => client.send({ op: 'risk-use' }).then(() => answered++));
    await waitFor('the first answer', () => answered > 0);

    await venue.must({ op: 'stop', member: id });

    expect(answered).toBeLessThan(2000);
    const orders = await times(20, (index) =>
      trading.send(bid(index, { instrument: 'AB'[index % 2] })),
    );
    expect(outcomes(orders)).toEqual(new Set(['stopped']));
    await queries;
  });

  test('of a member with very many orders counts them, and no later query finds one', async () => {
    const { id, client } = await newMember();
    for (let from = 0; from < 21_000; from += 7000) {
      await waitFor('orders within the throttle', async () => {
        const answers = await times(7000, (index) => client.send(bid(from + index)));
        return !outcomes(answers).has('throttled');
      });
    }
    expect(await venue.must({ op: 'stop', member: id })).toMatchObject({ cancelled: 21_000 });
    expect((await venue.must({ op: 'open-orders', member: id })).orders).toEqual([]);
  });

  test('overtakes its TES entries, and no trade is made after its answer', async () => {
    const [buyer, seller] = [await newMember(), await newMember()];
    for (const { client } of [buyer, seller])
      await client.send({ op: 'tes-rule', id: 'all', enteredBy: buyer.id });
    const terms = {
      instrument: 'A',
      type: 'otc',
      buyer: buyer.id,
      seller: seller.id,
      quantity: 1,
      price: '100',
    };
    const entries = times(300, (index) =>
      buyer.client.send({ op: 'tes-enter', id: `e${index}`, ...terms }),
    );
    const tradesOf = async () =>
      (await venue.must({ op: 'trades', member: buyer.id, limit: 400 })).trades.length;
    await waitFor('the first trade', tradesOf);

    await venue.must({ op: 'stop', member: buyer.id });
    const made = await tradesOf();

    expect(outcomes(await entries)).toContain('stopped');
    expect(made).toBeGreaterThan(0);
    expect(await tradesOf()).toBe(made);
  });
});

test('backups succeed while desk queries and commands go round', async () => {
  const { id, client } = await newMember();
  let isOver = false;
  const loops = times(8, async (index) => {
    while (!isOver) {
      await client.send({ op: 'risk-use' });
      await client.send({
        op: 'limit',
        member: id,
        instrument: 'AB'[index % 2],
        buy: '1000000',
        sell: '1000000',
      });
    }
  });
  for (let round = 0; round < 4; round++) {
    const result = await venue.cli('backup', join(venue.data, '..', `backup-${round}`));
    expect(result, result.stderr).toMatchObject({ code: 0 });
  }
  isOver = true;
  await loops;
});

describe('while a partition has no leader', () => {
  let member;

  beforeAll(async () => {
    member = await newMember();
    // No matcher can apply this entry, and yet nothing is damaged.
    await (
      await venue.broker()
    ).append('log.0', Buffer.of(NEWEST_VERSION + 1, 0, 0, 0, 0, 0, 0, 0));
    await waitFor('no leader', async () => !(await venue.status()).partitions[0].leader);
  });

  test('members log on and trade in the others', async () => {
    const client = await venue.connect({ token: member.token });
    expect(await client.send(bid('b', { instrument: 'B' }))).toMatchObject({ event: 'accepted' });
  });

  test('a session that resumes is told which instruments are undecided', async () => {
    const first = await RawSocket.logOn(venue.url, { token: member.token });
    const logon = {
      token: member.token,
      session: (await first.find({ event: 'logged-on' })).session,
    };
    first.send({ ...bid('waits'), requestId: 1 });
    const { cursors } = await first.find({ event: 'ready' });
    // On a busy machine, B's partition may be late too.
    const undecided = await waitFor('a logon that B has taken in time', async () => {
      const next = await RawSocket.logOn(venue.url, { ...logon, cursors, unanswered: ['A', 'B'] });
      const named = (await next.find({ event: 'ready' })).undecided ?? [];
      return !named.includes('B') && named;
    });
    expect(undecided).toEqual(['A']);
  });

  test('the desks work for the others, and the kill switch names what it has not reached', async () => {
    const other = await venue.connect({ token: member.token });
    onTestFinished(() => other.destroy());
    const entry = { op: 'tes-enter', type: 'otc', seller: 'M1', quantity: 1, price: '100' };
    const limit = { op: 'limit', buy: '1000000', sell: '1000000' };
    for (const command of [{ ...entry, id: 'waits' }, limit])
      other.send({ ...command, instrument: 'A' }).catch(() => {});

    const { client, id } = member;
    expect(await client.send({ ...entry, instrument: 'B', id: 'e' })).toMatchObject({
      event: 'tes-entry',
    });
    expect(await client.send({ ...limit, instrument: 'B' })).toMatchObject({ event: 'limit-set' });
    // On a busy machine, B's partition may be late too.
    const pending = await waitFor('a stop that B has taken in time', async () => {
      const { pending = [] } = await venue.must({ op: 'stop', member: id });
      return !pending.includes('1') && pending;
    });
    expect(pending).toEqual(['0']);
    expect(await client.send(bid('late', { instrument: 'B' }))).toMatchObject({
      reason: 'stopped',
    });
  });
});
