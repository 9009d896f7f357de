import { onCleanUp, waitFor, type Venue } from '../support/index.js';
import { EtiClient } from './eti-client.js';

const LOGGED_ON_ALREADY = 211;

// Test files share a venue, so each worker numbers its members apart. A firm's code has five characters.
let count = Number(process.env.VITEST_POOL_ID ?? 0) * 1000;

/** `gateway` is the number of one of the venue's own, or the URL of another. */
export function etiAddress(venue: Venue, gateway: number | string = 0): Promise<string> {
  return waitFor('an ETI port', async () => {
    const url = venue.urls[gateway] ?? gateway;
    return (
      (await fetch(`${url}/readyz`)).ok && (await (await fetch(`${url}/v1/endpoints`)).json()).eti
    );
  });
}

/** An instrument with the reference price 100, and its ids as ETI names them. */
export async function newInstrument(venue: Venue, definition = {}) {
  const number = ++count;
  const ids = { securityId: 500_000 + number, marketSegmentId: 600_000 + number, ...definition };
  const id = `T7-${number}`;
  await venue.must({ op: 'instrument', id, tick: '0.01', referencePrice: '100', ...ids });
  return { id, ids: { SecurityID: ids.securityId, MarketSegmentID: ids.marketSegmentId } };
}

export async function newMember(venue: Venue) {
  const id = `E${++count}`;
  await venue.must({ op: 'member', id });
  const { sessionId, userId, password } = await venue.must({ op: 'password', id });
  const { partitions } = await venue.status();
  const logon = { PartyIDSessionID: sessionId, Password: password };
  const connect = async (ids = {}, gateway = 0) => {
    const client = await EtiClient.connect(await etiAddress(venue, gateway), {
      SenderSubID: userId,
      ...ids,
    });
    onCleanUp(() => void client.socket.destroy());
    return client;
  };
  /** Logs the session and its user on. `restated` has the open orders, and the inbox is empty. */
  const logOn = async (ids = {}, gateway = 0) => {
    // The venue may not know yet that the session's last gateway has died.
    const client = await waitFor('a logon', async () => {
      const attempt = await connect(ids, gateway);
      const answer = await attempt.ask('LogonRequest', logon);
      return answer.SessionRejectReason !== LOGGED_ON_ALREADY && attempt;
    });
    await client.must('UserLoginRequest', { Username: userId, Password: password });
    await client.until(
      () =>
        client.inbox.filter(({ TradSesEvent }) => TradSesEvent === 103).length ===
        partitions.length,
    );
    const restated = client.inbox.splice(0).filter(({ ExecType }) => ExecType === 'D');
    return Object.assign(client, { restated });
  };
  return { id, sessionId, userId, password, logon, connect, logOn };
}

/** A member that is logged on, and an instrument that its requests name unless they say otherwise. */
export async function newTrader(venue: Venue, definition = {}, gateway = 0) {
  const member = await newMember(venue);
  const { id: instrument, ids } = await newInstrument(
    venue,
    typeof definition === 'function' ? definition(member.id) : definition,
  );
  await venue.must({ op: 'member', id: 'OTHER' });
  let others = 0;
  return {
    member,
    instrument,
    ids,
    client: await member.logOn(ids, gateway),
    /** An order of another member. */
    other: (side, quantity, price, fields = {}) =>
      venue.must({
        op: 'order',
        member: 'OTHER',
        instrument,
        id: `o${++others}`,
        side,
        quantity,
        price,
        ...fields,
      }),
    /** Each side as `quantity@price`, in priority order. */
    async book() {
      const { bids, asks } = await venue.must({ op: 'book', instrument });
      return [bids, asks].map((side) =>
        side.map(({ quantity, price }) => `${quantity}@${price}`).join(' '),
      );
    },
  };
}
