import { afterAll, beforeAll, expect } from 'vitest';
import { startClockedGateway } from '../support/clocked-gateway.js';
import { cleanUp, type Venue } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { newMember, newTrader } from './members.js';
import { HAS_XML } from './model.js';
import { test } from './with-xml.js';

// What an ETI session does as time passes. It passes only when a test says so.

const THROTTLE = 20;
let venue: Venue;
let gateway;

beforeAll(async () => {
  if (!HAS_XML) return;
  venue = await sharedVenue();
  gateway = await startClockedGateway(venue, { throttle: String(THROTTLE) });
});
afterAll(cleanUp);

test('a session gets heartbeats, and is logged out after three intervals of silence', async () => {
  const member = await newMember(venue);
  const client = await member.connect({}, gateway.http);
  await client.must('LogonRequest', { ...member.logon, HeartBtInt: 30_000 });
  gateway.clock.advance(60_000);
  await client.until(() => client.heartbeats > 0);
  await client.must('UserLoginRequest', { Username: member.userId, Password: member.password });
  gateway.clock.advance(120_000);
  expect((await client.take('ForcedLogoutNotification')).VarText).toMatch(/^silent/);
});

test('requests past the throttle are rejected, and a session that goes on is logged out', async () => {
  const { client, book } = await newTrader(venue, {}, gateway.http);
  const order = () =>
    client.encode('NewOrderShortRequest', {
      ClOrdID: client.number,
      Side: 1,
      Price: 99,
      OrderQty: 1,
    });
  client.socket.write(Buffer.concat(Array.from({ length: 5000 }, order)));
  expect((await client.take('Reject')).SessionRejectReason).toBe(100);
  expect((await client.take('ForcedLogoutNotification')).VarText).toMatch(/^throttled/);
  expect((await book())[0].split(' ').length).toBeLessThanOrEqual(THROTTLE);
});
