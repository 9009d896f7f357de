import { afterAll, beforeAll, expect } from 'vitest';
import { cleanUp, signal, Venue } from '../support/index.js';
import { newTrader } from './members.js';
import { HAS_XML } from './model.js';
import { test } from './with-xml.js';

const THROTTLE = 2000;
let venue: Venue;

beforeAll(async () => {
  if (HAS_XML)
    venue = await Venue.start(
      `--partitions 1 --matchers 2 --gateways 2 --throttle ${THROTTLE}`.split(' '),
    );
});
afterAll(cleanUp);

const reportsIn = ({ inbox }) =>
  inbox.splice(0).filter(({ ApplMsgID, ClOrdID }) => ApplMsgID && ClOrdID);

/** Each trades at once, so an order that took effect twice would show in the book. */
async function sendAround(client, from: number, kill: () => void): Promise<void> {
  const broker = await venue.broker();
  for (let ClOrdID = from; ClOrdID < from + 200; ClOrdID++) {
    client.send('NewOrderShortRequest', { ClOrdID, Side: 1, Price: 100, OrderQty: 1 });
    if (ClOrdID === from + 50) await client.until(() => client.inbox.length > 0);
    if (ClOrdID === from + 100) kill();
    // A round trip to the broker spreads the orders over every stage of their way.
    if (ClOrdID % 10 === 0) await broker.state('log.0');
  }
}

test('no report is lost or doubled when a matcher dies, or a gateway and with it the session', async () => {
  const { client, member, ids, other, book } = await newTrader(venue);
  await other('sell', 1000, '100');
  const leader = await venue.pidOf((await venue.settled()).partitions[0].leader);
  await sendAround(client, 1, () => signal(leader, 'SIGKILL'));
  await client.until(() => client.inbox.length >= 200);
  const reports = reportsIn(client);
  expect(reports.map(({ ClOrdID }) => ClOrdID)).toEqual(
    Array.from({ length: 200 }, (_, index) => index + 1),
  );

  await client
    .must('NewOrderShortRequest', { ClOrdID: 5000, Side: 1, Price: 90, OrderQty: 7 })
    .then((report) => reports.push(report));
  const gateway = await venue.pidOf('gateway-1');
  await sendAround(client, 201, () => signal(gateway, 'SIGKILL'));
  await client.until(() => client.closed);
  reports.push(...reportsIn(client));
  await venue.must({ op: 'sync' });
  await other('sell', 3, '90');

  const again = await member.logOn(ids, 1);
  expect(again.restated).toMatchObject([{ ClOrdID: 5000, LeavesQty: 4, CumQty: 3 }]);
  const resend = async (ApplBegMsgID) => {
    const { ApplTotalMessageCount } = await again.must('RetransmitMEMessageRequest', {
      RefApplID: 4,
      PartitionID: 0,
      ApplBegMsgID,
    });
    await again.until(() => again.inbox.length === ApplTotalMessageCount);
    return reportsIn(again).filter(({ ExecType }) => ExecType !== 'D');
  };
  reports.push(...(await resend(reports.at(-1).ApplMsgID)));
  const brief = ({ ApplMsgID, ClOrdID, LeavesQty }) => `${ApplMsgID} ${ClOrdID} ${LeavesQty}`;
  expect(reports.map(brief)).toEqual((await resend(undefined)).map(brief));
  expect(reports.at(-1)).toMatchObject({ ClOrdID: 5000, CumQty: 3 });
  const filled = reports.filter(({ ClOrdID }) => ClOrdID !== 5000).map(({ ClOrdID }) => ClOrdID);
  expect(new Set(filled).size).toBe(filled.length);
  expect(await book()).toEqual(['4@90', `${1000 - filled.length}@100`]);
});
