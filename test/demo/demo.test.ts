import type { Client } from '@parkett/client';
import type { Report } from '@parkett/schema';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, signal, Venue, waitFor } from '../support/index.js';

const PROCESSES = ['--desks', '1', '--partitions', '2'];
/** Three makers with 14 orders a side, and two takers with 12 each. */
const MAX_ORDERS = 3 * 2 * 14 + 2 * 12;

let venue: Venue;
let tokens: { guest: string; operator: string };
let guest: Client;
const heard: Report[] = [];

async function readLinks() {
  const [, guest, operator] = await waitFor('the links', () =>
    new RegExp(`${venue.url}/#token=([\\w-]+)&token=([\\w-]+)`).exec(venue.supervisor.stdout),
  );
  expect(venue.supervisor.stdout).toContain(`${venue.url}/#token=${guest}\n`);
  return { guest, operator };
}

/** From now on, the operator's view. */
async function watch(token = venue.token) {
  const reports: Report[] = [];
  const client = await venue.connect({ token });
  client.on('report', (report) => reports.push(report));
  const tradeIn = (instrument: string, kind?: string) =>
    waitFor(`a trade in ${instrument}`, () =>
      reports.find(
        (one) =>
          one.event === 'trade' && one.instrument === instrument && (kind ?? one.kind) === one.kind,
      ),
    );
  return { client, reports, tradeIn };
}

async function expectRefused({ guest, operator }: typeof tokens) {
  for (const token of [guest, operator]) {
    await expect(venue.connect({ token })).rejects.toMatchObject({ code: 'bad-token' });
  }
}

beforeAll(async () => {
  venue = await Venue.start(['--demo', ...PROCESSES]);
  tokens = await readLinks();
  guest = await venue.connect({ token: tokens.guest });
  guest.on('report', (report) => heard.push(report));
});
afterAll(cleanUp);

const ownTrade = (kind: string) =>
  waitFor(`the guest's ${kind} trade`, () =>
    heard.find((report) => report.event === 'trade' && report.kind === kind),
  );

test("a newcomer's market order for ACME fills at once, near 100", async () => {
  await guest.order({
    instrument: 'ACME',
    id: 'first',
    side: 'buy',
    quantity: 100,
    type: 'market',
  });
  await guest.send({ op: 'sync' });
  const fills = heard.filter((report) => report.event === 'trade');
  expect(fills.reduce((sum, { quantity }) => sum + quantity, 0)).toBe(100);
  for (const { price } of fills) expect(Math.abs(Number(price) - 100)).toBeLessThan(2);
});

test("the links sign in as the guest and as the operator, and hold nobody's own token", async () => {
  expect(guest.member).toBe('DEMO-GUEST');
  const operator = await venue.connect({ token: tokens.operator, reports: 'none' });
  expect(operator.member).toBeNull();
  expect(venue.supervisor.stdout).not.toContain(venue.token);
  const statusFor = async (token) =>
    (await fetch(`${venue.url}/v1/status`, { headers: { authorization: `Bearer ${token}` } }))
      .status;
  expect([await statusFor(tokens.operator), await statusFor(tokens.guest)]).toEqual([200, 403]);
  await operator.close();
});

test('one person can complete an RFQ and a block trade', async () => {
  const block = { instrument: 'ACME', quantity: 2000 };
  const { ref } = await guest.send({ op: 'rfq', ...block, side: 'buy' });
  const entry = await guest.send({ op: 'tes-enter', ...block, price: '100', seller: 'DEMO-FUND' });
  await guest.send({ op: 'tes-approve', ref: entry.ref });
  await waitFor('a quote', () => heard.some((one) => one.event === 'rfq-quote' && one.ref === ref));
  await guest.send({ op: 'rfq-accept', ref });
  expect(await ownTrade('enlight')).toMatchObject({ quantity: 2000 });
  expect(await ownTrade('lis')).toMatchObject({ counterparty: 'DEMO-FUND' });
});

test('the issuer and the specialist execute an order', async () => {
  for (const instrument of ['ACME-CALL', 'EICHE-BOND']) {
    await guest.order({ instrument, id: 'o', side: 'buy', quantity: 1000, type: 'market' });
    await waitFor(`a fill in ${instrument}`, () =>
      heard.some((one) => one.event === 'trade' && one.instrument === instrument),
    );
  }
});

test('trading goes on after a matcher and the gateway are killed, in deep and bounded books', async () => {
  for (const id of ['matcher-1', 'gateway-1']) signal(await venue.pidOf(id), 'SIGKILL');
  await new Promise((resolve) => guest.once('connected', resolve));
  const { client, tradeIn } = await watch();
  await tradeIn('ACME', 'continuous');
  const sizeOf = async (instrument) => {
    const { bids, asks } = await client.send({ op: 'book', instrument });
    return bids.length + asks.length;
  };
  await waitFor('a deep book', async () => (await sizeOf('ACME')) > 70);
  for (const id of ['ACME', 'BIRKE', 'ULME']) expect(await sizeOf(id)).toBeLessThan(MAX_ORDERS + 1);
  expect(venue.supervisor.stderr).not.toMatch(/rejected|left the demo|failed/);
  await Promise.all([client.close(), guest.close()]);
});

test("a second start trades again, and its links do not outlive a crash's start without --demo", async () => {
  await venue.stop();
  await venue.up();
  const second = await readLinks();
  const { client, tradeIn } = await watch(second.operator);
  await tradeIn('ACME');
  await client.close();
  await expectRefused(tokens);
  expect(venue.supervisor.stderr).not.toMatch(/rejected|left the demo|failed/);

  await venue.killAll();
  await venue.up(['--partitions', '2']);
  await expectRefused(second);
  expect(venue.supervisor.stdout).not.toContain('#token');
});
