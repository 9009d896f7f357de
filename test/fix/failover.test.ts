import { join } from 'node:path';
import { boundsOf } from '@parkett/log';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, signal, tempFolder, Venue, waitFor } from '../support/index.js';
import { brief, fixAddress, newFirm } from './firms.js';
import { Initiator } from './initiator.js';

const SETTINGS = '--partitions 2 --matchers 1 --snapshot-every 1000 --retain 5000'.split(' ');

let venue: Venue;

beforeAll(async () => {
  venue = await Venue.start([...SETTINGS, '--gateways', '2', '--throttle', '0']);
});
afterAll(cleanUp);

async function engine() {
  const firm = await newFirm(venue);
  firm.fix.automatic = true;
  await firm.fix.logOn(await fixAddress(venue));
  return firm;
}

async function moveTo(fix, gateway, place = venue) {
  await fix.connect(await fixAddress(place, gateway));
  fix.sendLogon();
  await fix.until(() => fix.inbox[0]?.MsgType === 'A');
  fix.inbox.shift();
}

test('with gateways killed under load, each order takes effect once and is reported once', async () => {
  const first = await engine();
  const { fix } = first;
  const books = [first, await newFirm(venue)];
  for (const { other } of books) await other('sell', 1_000_000, '100');
  const expected = new Map(books.map(({ instrument }) => [instrument, []]));
  let chains = 0;
  // A repeated IOC would trade again, and a repeated replacement would be refused.
  const sendChain = () => {
    const { order, instrument } = books[chains % 2];
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((letter) => letter + chains);
    chains++;
    fix.send('D', order(a, { OrderQty: 1, Price: 100, TimeInForce: 3 }));
    fix.send('D', order(b));
    fix.send('G', order(c, { OrigClOrdID: b, OrderQty: 50 }));
    fix.send('F', { OrigClOrdID: c, ClOrdID: d, Side: 1 });
    expected
      .get(instrument)
      .push(
        `0/0 ${a} 0+1 of 1 @0`,
        `F/2 ${a} 1+0 of 1 @100`,
        `0/0 ${b} 0+100 of 100 @0`,
        `5/0 ${b}>${c} 0+50 of 50 @0`,
        `4/4 ${c}>${d} 0+0 of 50 @0`,
      );
  };
  const broker = await venue.broker();
  for (const gateway of [0, 1]) {
    const pid = await venue.pidOf(`gateway-${gateway + 1}`);
    const heard = fix.inbox.length;
    // Orders are at every stage of their way when the kill comes.
    for (let sent = 0; sent < 150 && fix.inbox.length < heard + 50; sent++) {
      sendChain();
      await broker.state('log.0');
    }
    await fix.until(() => fix.inbox.length > heard);
    signal(pid, 'SIGKILL');
    sendChain();
    await fix.until(() => fix.closed);
    await moveTo(fix, 1 - gateway);
    await waitFor(
      'a new gateway',
      async () => (await venue.pidOf(`gateway-${gateway + 1}`)) !== pid,
    );
  }
  const reports = await fix.drain();
  expect(reports).toHaveLength(chains * 5);
  for (const [index, { instrument, book }] of books.entries()) {
    const own = reports.filter(({ Symbol }) => Symbol === instrument);
    expect(own.map(brief)).toEqual(expected.get(instrument));
    const traded = Math.floor((chains + 1 - index) / 2);
    expect(await book()).toMatchObject({ bids: [], asks: [{ quantity: 1_000_000 - traded }] });
  }
});

test('an order whose answer is in no journal yet is not entered again by its resend', async () => {
  const { fix, order, other, book, instrument } = await engine();
  await other('sell', 1000, '100');
  await fix.drain();
  // The command reaches the log while no matcher can answer it, and the gateway dies before one does.
  const [matcher, gateway] = [await venue.pidOf('matcher-1'), await venue.pidOf('gateway-1')];
  const broker = await venue.broker();
  const isLogged = async (log) => {
    const { last } = await broker.state(`log.${log}`);
    const entries = await broker.read(`log.${log}`, Math.max(last - 20, 1));
    return entries.some(({ data }) => Buffer.from(data).includes('in-doubt'));
  };
  signal(matcher, 'SIGSTOP');
  fix.send('D', order('in-doubt', { Price: 100, TimeInForce: 3, Account: 'kept' }));
  await waitFor('the entry', async () => (await isLogged(0)) || isLogged(1));
  signal(gateway, 'SIGKILL');
  signal(matcher, 'SIGCONT');
  fix.send('D', order('lost', { Price: 100, TimeInForce: 3 }));
  await fix.until(() => fix.closed);
  await moveTo(fix, 1);
  const reports = await fix.drain();
  expect(reports.map(brief)).toEqual([
    '0/0 in-doubt 0+100 of 100 @0',
    'F/2 in-doubt 100+0 of 100 @100',
    '0/0 lost 0+100 of 100 @0',
    'F/2 lost 100+0 of 100 @100',
  ]);
  expect(reports[1]).toMatchObject({ Account: 'kept', Symbol: instrument });
  expect((await book()).asks).toMatchObject([{ quantity: 800 }]);
});

test('a hung gateway that wakes after its session has moved can neither trade nor send', async () => {
  const { fix, order, other, book } = await engine();
  fix.send('D', order('a', { Price: 100 }));
  await fix.drain();
  const pid = await venue.pidOf('gateway-1');
  const old = fix.socket;
  let lateBytes = 0;
  old.removeAllListeners('data').on('data', ({ length }) => (lateBytes += length));
  await other('sell', 1000, '101');
  signal(pid, 'SIGSTOP');
  fix.send('D', order('b', { Price: 101, TimeInForce: 3 }));
  await moveTo(fix, 1);
  const before = await fix.drain();
  signal(pid, 'SIGCONT');
  await waitFor('the old connection to close', () => old.closed);
  await other('sell', 30, '100');
  expect([...before, ...(await fix.drain())].map(brief)).toEqual([
    '0/0 b 0+100 of 100 @0',
    'F/2 b 100+0 of 100 @101',
    'F/1 a 30+70 of 100 @100',
  ]);
  expect(lateBytes).toBe(0);
  expect((await book()).asks).toMatchObject([{ quantity: 900 }]);
});

test('a session that was away until the logs were trimmed gets its fills from the record', async () => {
  const firm = await engine();
  const { fix, order, other, instrument, name } = firm;
  const copy = new Initiator(name, firm.token, { TargetCompID: 'PARKETT-COPY' });
  await copy.logOn(await fixAddress(venue));
  await copy.drain();
  fix.send('D', order('part', { Price: 99 }));
  fix.send('D', order('whole', { Price: 100, OrderQty: 10 }));
  fix.send('D', order('gone', { Price: 90 }));
  fix.send('G', order('part2', { OrigClOrdID: 'part', Price: 99 }));
  await fix.drain();
  await other('sell', 4, '100');
  await fix.drain();
  await copy.drain();
  await Promise.all([fix.drop(), copy.drop()]);
  await other('sell', 26, '99');
  const { cursor } = await venue.must({ op: 'cancel', member: name, instrument, id: 'gone' });
  const broker = await venue.broker();
  const [log, frame] = cursor.split(':');
  await waitFor('the trimming', async () => {
    await Promise.all(
      Array.from({ length: 2000 }, () => other('buy', 1, '1', { condition: 'ioc' })),
    );
    return boundsOf((await broker.read(`events.${log}`, 1, 1))[0].data).first > Number(frame);
  });
  await moveTo(fix, 1);
  await copy.logOn(await fixAddress(venue));
  for (const session of [fix, copy]) {
    expect((await session.drain()).map(brief)).toEqual([
      'F/2 whole 10+0 of 10 @100',
      'F/1 part2 20+80 of 100 @99',
      '4/4 gone 0+0 of 100 @0',
      'D/1 part2 20+80 of 100 @99',
    ]);
  }
});

test('a venue that is stopped logs its sessions out, and its backup knows their numbers', async () => {
  const { fix, order, instrument } = await engine();
  fix.send('D', order('a', { TimeInForce: 1 }));
  fix.send('G', order('b', { OrigClOrdID: 'a', TimeInForce: 1 }));
  const [, replaced] = await fix.drain();
  fix.automatic = false;
  signal(await venue.pidOf('gateway-1'), 'SIGTERM');
  expect(await fix.next()).toMatchObject({ MsgType: '5', Text: expect.stringMatching('stopping') });
  const file = join(tempFolder(), 'venue.parkett');
  await venue.json('backup', file);
  await venue.stop();

  const copy = await Venue.prepare(SETTINGS);
  await copy.json('restore', file);
  await copy.up();
  await copy.must({
    op: 'order',
    member: 'OTHER',
    instrument,
    id: 's',
    side: 'sell',
    quantity: 5,
    price: '99',
  });
  const MsgSeqNum = String(fix.nextIn);
  expect(await fix.logOn(await fixAddress(copy))).toMatchObject({ MsgType: 'A', MsgSeqNum });
  expect((await fix.drain()).map(brief)).toEqual(['F/1 b 5+95 of 100 @99']);
  expect(await fix.ask('2', { BeginSeqNo: 3, EndSeqNo: 3 })).toMatchObject({
    ExecID: replaced.ExecID,
  });
});
