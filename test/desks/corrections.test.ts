import type { Client } from '@parkett/client';
import type { Report } from '@parkett/schema';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, jsonLines, runCli, signal, Venue } from '../support/index.js';

const MEMBERS = ['BUYER', 'SELLER', 'OUTSIDER'];
const instrument = 'M';

let venue: Venue;
let operator: Client;
const tokens: Record<string, string> = {};
const clients: Record<string, Client> = {};
const heard: Record<string, Report[]> = {};

/** What each member has been told of corrections since the last call. */
async function news() {
  await Promise.all(MEMBERS.map((id) => clients[id].send({ op: 'sync', desk: 'tes' })));
  const isCorrection = ({ event }) => /^(mistrade|trade-)/.test(event);
  return Object.fromEntries(MEMBERS.map((id) => [id, heard[id].splice(0).filter(isCorrection)]));
}

beforeAll(async () => {
  venue = await Venue.start(['--desks', '1', '--partitions', '2', '--matchers', '1']);
  operator = await venue.connect({ reports: 'none' });
  for (const member of MEMBERS) {
    tokens[member] = await venue.addMember(member);
    clients[member] = await venue.connect({ token: tokens[member] });
    heard[member] = [];
    clients[member].on('report', (report) => heard[member].push(report));
  }
  const rules = { tick: '1', referencePrice: '100', mistradeRange: '5%' };
  await venue.must({ op: 'instrument', id: instrument, ...rules });
  for (const price of ['110', '120', '130']) {
    const order = { instrument, quantity: 10, price };
    await clients.SELLER.order({ ...order, id: `seller-${price}`, side: 'sell' });
    await clients.BUYER.order({ ...order, id: `buyer-${price}`, side: 'buy' });
  }
});
afterAll(cleanUp);

test('both parties hear of a mistrade and its reversal, and nothing of each other', async () => {
  const tradeId = 'M-T1';
  expect(await clients.OUTSIDER.send({ op: 'mistrade', tradeId })).toMatchObject({
    reason: 'unknown-trade',
  });
  await clients.BUYER.send({ op: 'mistrade', tradeId, text: 'buyer-typo' });
  expect(await clients.BUYER.send({ op: 'trade-reverse', tradeId })).toMatchObject({
    reason: 'not-permitted',
  });
  await operator.send({ op: 'trade-reverse', tradeId });
  const { BUYER, SELLER, OUTSIDER } = await news();
  const told = (side) => [
    { event: 'mistrade', tradeId, referencePrice: '100', ...side },
    { event: 'trade-reversed', tradeId, price: '110', quantity: 10, ...side },
  ];
  expect(BUYER).toMatchObject(told({ buy: { id: 'buyer-110' } }));
  expect(SELLER).toMatchObject(told({ sell: { id: 'seller-110' } }));
  expect(OUTSIDER).toEqual([]);
  expect(JSON.stringify(BUYER)).not.toMatch(/seller/i);
  expect(JSON.stringify(SELLER)).not.toMatch(/buyer/i);
});

test('only a new settlement account brings the other party a confirmation, of its own side', async () => {
  const change = { op: 'trade-change', tradeId: 'M-T2' } as const;
  await clients.BUYER.send({ ...change, text: '=buyer-note' });
  expect((await news()).SELLER).toEqual([]);
  await clients.BUYER.send({ ...change, settlementAccount: 3 });
  const { BUYER, SELLER } = await news();
  expect(BUYER).toMatchObject([{ buy: { text: '=buyer-note', settlementAccount: 3 } }]);
  expect(SELLER).toMatchObject([{ event: 'trade-changed', sell: { id: 'seller-120' } }]);
  expect(JSON.stringify(SELLER)).not.toMatch(/buyer|settlementAccount/i);
});

test('over HTTP, a repeat with the same key gets the first answer and changes nothing', async () => {
  const change = async (text, key) => {
    const response = await fetch(`${venue.url}/v1/commands/trade-change`, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${tokens.BUYER}`,
        'content-type': 'application/json',
        'idempotency-key': key,
      },
      body: JSON.stringify({ tradeId: 'M-T2', text }),
    });
    return response.text();
  };
  expect(await change('first', 'a')).toContain('"text":"first"');
  await change('second', 'b');
  expect(await change('first', 'a')).toContain('"text":"first"');
  expect((await news()).BUYER.map(({ buy }) => buy.text)).toEqual(['first', 'second']);
});

test('a sender cannot bring the facts of a trade itself', async () => {
  const forged = { op: 'mistrade', tradeId: 'M-T9', found: { referencePrice: 1 } };
  expect(await clients.BUYER.send(forged as never)).toMatchObject({ reason: 'malformed' });
});

test('a reversal happens once, though the desk and post-trade are killed under it', async () => {
  const pids = await Promise.all(['tes-1', 'post-trade-1'].map((id) => venue.pidOf(id)));
  const reverse = () => operator.send({ op: 'trade-reverse', tradeId: 'M-T3', force: true });
  const first = reverse();
  pids.forEach((pid) => signal(pid, 'SIGKILL'));
  expect(await Promise.all([first, reverse()])).toMatchObject([
    { event: 'trade-reversed' },
    { reason: 'already-reversed' },
  ]);
  expect((await news()).SELLER).toMatchObject([{ event: 'trade-reversed', tradeId: 'M-T3' }]);
  const { positions } = await clients.BUYER.send({ op: 'positions' });
  expect(positions).toMatchObject([{ trades: 1, net: '10', cash: '-1200' }]);
});

test('the command line changes and applies, and the record and its export show it', async () => {
  const asSeller = (...args) => runCli([...args, '--url', venue.url, '--token', tokens.SELLER]);
  await asSeller('trade', 'change', 'M-T2', '--account', 'P', '--order-number', '007');
  await asSeller('trade', 'mistrade', 'M-T2');
  expect(await venue.json('trade', 'applications')).toMatchObject([{ tradeId: 'M-T2' }]);
  expect(await venue.json('trade', 'decline', 'M-T2')).toMatchObject([{ status: 'declined' }]);

  const record = await venue.json('trades');
  expect(record.map(({ reversed }) => reversed)).toEqual([true, undefined, true]);
  expect(record[1]).toMatchObject({ buy: { settlementAccount: 3 }, sell: { account: 'P' } });
  const rows = (await asSeller('trades', '--csv')).stdout.trim().split('\n');
  expect(rows.map((row) => row.split(',').slice(-10, -2).join())).toEqual([
    'account,settlementAccount,orderNumber,text,reversed,client,decisionMaker,executor',
    ',,,,yes,,,',
    "P,,'007,,,,,",
    ',,,,yes,,,',
  ]);
});

test('`send` meets the expectations of the scenario of suspensions, and the logs replay', async () => {
  const file = fileURLToPath(new URL('../scenarios/off-book-endings.jsonl', import.meta.url));
  const { code, stdout, stderr } = await venue.cli('send', file, '--json');
  expect([code, stderr]).toEqual([0, '']);
  expect(jsonLines(stdout).filter(({ status }) => status === 'suspended')).toHaveLength(4);
  expect((await venue.cli('verify')).code).toBe(0);
});
