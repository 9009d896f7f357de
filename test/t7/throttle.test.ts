import { afterAll, expect } from 'vitest';
import { cleanUp, Venue } from '../support/index.js';
import { newTrader } from './members.js';
import { test } from './with-xml.js';

afterAll(cleanUp);

test('requests past the throttle are rejected, and a session that goes on is logged out', async () => {
  const { client, book } = await newTrader(await Venue.startVirtual(['--throttle', '1']));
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
  expect((await book())[0].split(' ').length).toBeLessThan(100);
});
