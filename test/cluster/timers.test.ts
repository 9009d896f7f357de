import { HEARTBEAT_MS } from '@parkett/schema';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { newFirm } from '../fix/firms.js';
import { Initiator } from '../fix/initiator.js';
import { startClockedGateway } from '../support/clocked-gateway.js';
import { cleanUp, type Venue, waitFor } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { RawSocket } from './raw-socket.js';

// What the gateway's protocols do as time passes. It passes only when a test says so.

let venue: Venue;
let gateway;

beforeAll(async () => {
  venue = await sharedVenue();
  gateway = await startClockedGateway(venue);
});
afterAll(cleanUp);

/** The server may not have taken a new connection yet, and so not have set its deadline. */
function advanceUntil(what: string, condition: () => unknown) {
  return waitFor(what, () => (gateway.clock.advance(1000), condition()));
}

describe('FIX', () => {
  async function loggedOn() {
    const firm = await newFirm(venue);
    firm.fix.nowMs = () => gateway.clock.nowMs();
    expect(await firm.fix.logOn(gateway.fix, { HeartBtInt: 30 })).toMatchObject({ MsgType: 'A' });
    await firm.fix.drain();
    return firm;
  }

  test('a venue with nothing to say sends a heartbeat', async () => {
    const { fix } = await loggedOn();
    await advanceUntil('a heartbeat', () => (fix.send('0', {}), fix.inbox.length > 0));
    expect(fix.inbox[0].MsgType).toBe('0');
    expect(fix.inbox[0].TestReqID).toBeUndefined();
    expect(fix.closed).toBe(false);
  });

  test('silence gets a test request after 1.2 intervals, and ends the connection after 2.4', async () => {
    const { fix } = await loggedOn();
    gateway.clock.advance(36_000);
    await fix.until(() => fix.inbox.some(({ MsgType }) => MsgType === '1'));
    expect(fix.closed).toBe(false);
    gateway.clock.advance(36_000);
    await fix.until(() => fix.closed);
    expect(fix.inbox.map(({ MsgType }) => MsgType).filter((type) => type !== '0')).toEqual(['1']);
  });

  test('a connection with no Logon is closed at the time limit', async () => {
    const fix = new Initiator('A', 'B');
    await fix.connect(gateway.fix);
    fix.socket.write('8=FIX.4.4\x019=100\x01');
    await advanceUntil('the close', () => fix.closed);
    expect(fix.inbox).toEqual([]);
  });

  test('a second connection of a session is refused, and the first goes on', async () => {
    const { fix, name, token } = await loggedOn();
    const second = Object.assign(new Initiator(name, token), { nowMs: fix.nowMs });
    await second.connect(gateway.fix);
    second.sendLogon({ ResetSeqNumFlag: 'Y' });
    await waitFor('the answer', () => (gateway.clock.advance(50), second.inbox.length > 0));
    expect(second.inbox).toMatchObject([
      { MsgType: '5', Text: 'the session is logged on already' },
    ]);
    expect(await fix.next()).toMatchObject({ MsgType: '1' });
    expect(await fix.ask('1', { TestReqID: 'alive' })).toMatchObject({ TestReqID: 'alive' });
  });
});

describe('WebSocket', () => {
  const heartbeats = (raw) => raw.messages.filter(({ event }) => event === 'heartbeat').length;

  test('a session gets a heartbeat each second, and is ended after 15 with no sign of life', async () => {
    const raw = await RawSocket.logOn(gateway.http, { token: await venue.addMember('QUIET') });
    gateway.clock.advance(3 * HEARTBEAT_MS);
    raw.send({ op: 'sync' });
    await raw.find({ event: 'done' });
    expect(heartbeats(raw)).toBe(3);
    // The pongs can't come in while the clock moves.
    gateway.clock.advance(16 * HEARTBEAT_MS);
    await raw.closed;
    expect(raw.messages.at(-1)).toMatchObject({ event: 'logged-off', reason: 'silent' });
    expect(heartbeats(raw)).toBe(3 + 15);
  });

  test('a connection with no logon is closed at the time limit, and one that has logged on is not', async () => {
    const member = await RawSocket.logOn(gateway.http, { token: await venue.addMember('PROMPT') });
    const silent = await RawSocket.open(gateway.http);
    gateway.clock.advance(10_000);
    expect(await silent.closed).toBe(1008);
    expect(silent.messages).toMatchObject([{ reason: 'logon-timeout' }]);
    member.send({ op: 'sync' });
    await member.find({ event: 'done' });
  });
});

test.each([
  [60_000, {}],
  [5000, { httpSessionTimeout: '5s' }],
])(
  'an HTTP session ends after %i ms with no request, and takes only its quotes and non-persistent orders along',
  async (timeoutMs, settings) => {
    const { clock, http } = await startClockedGateway(venue, settings);
    const { instrument, token, book } = await newFirm(venue);
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const post = (path, body) =>
      fetch(`${http}/v1/${path}`, { method: 'POST', headers, body: JSON.stringify(body) });
    const bids = async () => (await book()).bids.map(({ id }) => id);
    const order = { instrument, side: 'buy', quantity: 1, price: 99 };
    await post('orders', { ...order, id: 'stays' });
    await post('orders', { ...order, id: 'goes', persistent: false });
    await post('quotes', { instrument, id: 'quote', bid: { price: 99, quantity: 1 } });
    clock.advance(timeoutMs - 1000);
    expect(await bids()).toEqual(['stays', 'goes', 'quote']);
    clock.advance(1000);
    await waitFor('the cancels', async () => (await bids()).length < 3);
    expect(await bids()).toEqual(['stays']);
  },
);
