import { isDeepStrictEqual } from 'node:util';
import { presentEventTo, type PublicBook, type PublicTrade, type Report } from '@parkett/schema';
import type { Crowd } from './crowd.js';
import type { Trader } from './trader.js';
import type { Venue } from './venue.js';
import { waitFor } from './wait.js';

/** A report may still be on its way. One that is lost or doubled stays so, however long one waits. */
const SETTLE_MS = 10_000;

/** Throws unless both lists hold the same, in the same order for each instrument. */
function requireSame(what: string, found: object[], wanted: object[]): void {
  const comparable = (list: object[]): string[] =>
    (list as (Report & { instrument: string })[])
      .toSorted((a, b) => Number(a.instrument > b.instrument) - Number(a.instrument < b.instrument))
      .map(({ cursor: _cursor, requestId: _id, causedBy: _cause, ...event }) =>
        JSON.stringify(event),
      );
  const [left, right] = [comparable(found), comparable(wanted)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [one = 'null', other = 'null'] = [left[index], right[index]];
    if (one !== other && !isDeepStrictEqual(JSON.parse(one), JSON.parse(other))) {
      throw new Error(
        `${what}: ${left.length} where ${right.length} are right; at ${index} there is ` +
          `${one} in place of ${other}`,
      );
    }
  }
}

function checkMember({ reference }: Crowd, trader: Trader): void {
  const { member, reports, acknowledged, mishaps } = trader;
  if (mishaps.length > 0) {
    throw new Error(`${member}: ${mishaps[0]}`);
  }
  const due = reference.events
    .filter(({ event }) => event.event === 'trade' || 'orderId' in event)
    .flatMap(({ event, timeMs }) => presentEventTo(event, timeMs, member, 0) ?? []);
  requireSame(`the reports of ${member}`, reports, due);

  const stored = due.flatMap((event) => (event.event === 'accepted' ? [{ id: event.id }] : []));
  const byId = (a: { id: string }, b: { id: string }): number => (a.id < b.id ? -1 : 1);
  const answered = acknowledged.map((id) => ({ id }));
  requireSame(`the acknowledged orders of ${member}`, answered.sort(byId), stored.sort(byId));
}

export async function booksOf(venue: Venue, instruments: string[]): Promise<PublicBook[]> {
  const books = await Promise.all(
    instruments.map((id) => venue.must({ op: 'book', instrument: id })),
  );
  return books.map(
    ({ time: _time, cursor: _cursor, requestId: _id, ...book }) => book as PublicBook,
  );
}

/** The venue's books must hold just the orders that the members believe to be open. */
async function checkBooks(venue: Venue, crowd: Crowd): Promise<void> {
  const resting = (await booksOf(venue, crowd.instruments)).flatMap(({ instrument, bids, asks }) =>
    [...bids, ...asks].map(({ id, quantity, hidden }) => ({
      id,
      instrument,
      remaining: quantity + hidden,
    })),
  );
  const believed = crowd.traders.flatMap(({ open }) =>
    [...open].map(([id, order]) => ({ id, ...order })),
  );
  [resting, believed].forEach((orders) => orders.sort((a, b) => (a.id < b.id ? -1 : 1)));
  requireSame('the resting orders', resting, believed);
}

/** Brings the crowd to rest, and throws unless nothing was lost, doubled or changed. */
export async function audit(
  venue: Venue,
  crowd: Crowd,
): Promise<{ orders: number; trades: number }> {
  const { traders, reference } = crowd;
  await crowd.rest();
  const agree = async (): Promise<true> => {
    await reference.catchUp();
    traders.forEach((trader) => checkMember(crowd, trader));
    // What agrees need not be compared again at the next audit.
    reference.events.length = 0;
    traders.forEach(({ reports, acknowledged }) => (reports.length = acknowledged.length = 0));
    await checkBooks(venue, crowd);
    return true;
  };
  await waitFor('members and venue to agree', agree, SETTLE_MS);

  const [recorded, verified] = await Promise.all([
    venue.json<PublicTrade>('trades'),
    venue.cli('verify'),
  ]);
  const trades = reference.correctedTrades();
  // Trades of different logs have no order among each other but that of their times.
  for (const kind of new Set(
    [...recorded, ...trades].map((trade) => (trade as PublicTrade).kind),
  )) {
    const ofKind = (list: object[]): object[] =>
      (list as PublicTrade[]).filter((trade) => trade.kind === kind);
    requireSame(`the record of ${kind} trades`, ofKind(recorded), ofKind(trades));
  }
  if (verified.code !== 0) {
    throw new Error(`parkett verify failed: ${verified.stdout}${verified.stderr}`);
  }
  const counts = traders.flatMap(({ acknowledgedOn }) => [...acknowledgedOn.values()]);
  const orders = counts.reduce((sum, count) => sum + count, 0);
  return { orders, trades: trades.length };
}
