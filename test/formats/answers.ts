import { Client } from '@parkett/client';
import { brief, fixAddress } from '../fix/firms.js';
import { Initiator } from '../fix/initiator.js';
import { booksOf, onCleanUp, waitFor, type Venue } from '../support/index.js';
import {
  fixOrder,
  KEYED_ENTRY,
  KEYED_ORDER,
  LASTING,
  postWithKey,
  type Belongings,
} from './rich-venue.js';

// What a venue that `fillAndEnd` has left says after its next start. Two releases must say the same.

const OF_THE_MOMENT = new Set(['time', 'cursor', 'requestId', 'causedBy', 'settlementDate']);

/** Without what depends on when, and in which session, it was asked. */
function timeless(value) {
  return JSON.parse(
    JSON.stringify(value, (name, one) => (OF_THE_MOMENT.has(name) ? undefined : one)),
  );
}

/** What the users of any venue can ask it about its past. */
export async function contentsOf(venue: Venue, instruments: readonly string[]) {
  const byId = (rows: Record<string, unknown>[]) =>
    Object.fromEntries(
      rows.map((row) => [`${row.tradeId}${row.reversed ? ' reversed' : ''}`, row]),
    );
  const { members } = await venue.must({ op: 'members' });
  return {
    instruments,
    members,
    books: await booksOf(venue, [...instruments]),
    trades: byId(await venue.json('trades')),
    published: byId(await venue.json('trades', '--published')),
  };
}

async function missedReports(venue: Venue, { tokens, position }: Belongings, Sdk: typeof Client) {
  const client = new Sdk({ url: venue.url, token: tokens.BANK, resume: position });
  onCleanUp(() => client.destroy());
  const reports = [];
  const expired = [];
  client.on('report', (report) => reports.push(report));
  client.on('cursor-expired', (log) => expired.push(log));
  await client.connect();
  await client.close();
  return { expired, reports: timeless(reports.filter(({ instrument }) => instrument === 'RIGHT')) };
}

/** Asks for all messages from the first on, so they are those of both lives of the venue. */
async function fixMessages(venue: Venue, { tokens, nextOut }: Belongings) {
  const fix = Object.assign(new Initiator('FIRM', tokens.FIRM), { nextOut, automatic: true });
  await fix.logOn(await fixAddress(venue));
  fix.send('G', { ...fixOrder('changed', 2, 35, 103), OrigClOrdID: 'resting' });
  return (await fix.drain())
    .filter(({ Symbol }) => Symbol === 'RIGHT')
    .map((report) => `${brief(report)} ${report.OrderID} ${report.LastQty ?? '-'}`);
}

async function feedOf(venue: Venue, instrument: string) {
  const [feed] = await venue.feeds();
  const paths = ['orders', 'books', 'phase', 'auction', 'statistics', 'trades', 'candles'];
  const read = async (path: string) => {
    const response = await fetch(`${feed}/v1/${path}/${instrument}`);
    if (!response.ok) throw new Error(`${path} answered ${await response.text()}`);
    return [path, await response.json()];
  };
  return Object.fromEntries(await Promise.all(paths.map(read)));
}

/** All events of these commands. */
async function eventsOf(venue: Venue, commands) {
  const operator = await venue.connect();
  const events = [];
  operator.on('report', (report) => events.push(report));
  for (const command of commands) {
    await operator.send(command);
  }
  await operator.close();
  return timeless(events);
}

/** A freeze ends within a day, and the orders that it held then count as risk. */
export function lastingUse(use) {
  return { ...use, rows: use.rows.filter(({ product }) => LASTING.includes(product)) };
}

/** These hold on any later day too. */
export async function lastingAnswers(venue: Venue, belongings: Belongings, Sdk = Client) {
  const missed = await missedReports(venue, belongings, Sdk);
  for (const desk of ['risk', 'tes', 'enlight']) await venue.must({ op: 'sync', desk });
  const contents = await contentsOf(venue, LASTING);
  // The feed has caught up once it has each instrument's last trade.
  const feeds = {};
  for (const id of LASTING) {
    const last = Object.values(contents.trades).findLast(
      ({ tradeId, reversed }) => new RegExp(`^${id}-T\\d`).test(tradeId) && !reversed,
    );
    feeds[id] = await waitFor(`the feed of ${id}`, async () => {
      const feed = await feedOf(venue, id);
      const text = JSON.stringify(feed);
      const isGone = id !== 'RIGHT' || !text.includes('"price":"90"');
      return (!last || text.includes(`"${last.tradeId}"`)) && isGone && feed;
    });
  }
  const uses = [];
  for (const member of ['A', 'B', 'C', 'BANK', 'FIRM']) {
    uses.push(lastingUse(timeless(await venue.must({ op: 'risk-use', member }))));
  }
  const entries = timeless(await venue.must({ op: 'tes-list' }));
  const fix = await fixMessages(venue, belongings);
  const order = { op: 'order', instrument: 'LEFT', side: 'buy', price: 102 };
  const afterwards = await eventsOf(venue, [
    { ...order, member: 'BANK', id: 'over', quantity: 90 },
    { ...order, member: 'A', id: 'sweep', quantity: 60 },
    { ...order, member: 'A', id: 'drop', side: 'sell', quantity: 1, price: 96 },
    { ...order, member: 'B', id: 'low', quantity: 5, price: 96 },
    { op: 'phase', instrument: 'CALL', phase: 'continuous' },
    { op: 'tes-approve', ref: 'LEFT-TES1', member: 'FIRM' },
    { op: 'book', instrument: 'LATE' },
  ]);
  return { missed, contents, feeds, uses, entries, fix, afterwards };
}

/** Keys, freezes, RFQs and applications end within a day. To be asked after the lasting ones. */
export async function sameDayAnswers(venue: Venue, { tokens }: Belongings) {
  const post = (path, body, key) => postWithKey(venue, tokens.BANK, path, body, key);
  const repeats = [
    await post('orders', KEYED_ORDER, 'order'),
    await post('tes', KEYED_ENTRY, 'entry'),
    timeless(await post('orders', { ...KEYED_ORDER, quantity: 4 }, 'order')),
  ];
  const use = timeless(await venue.must({ op: 'risk-use', member: 'BANK' }));
  const events = await eventsOf(venue, [
    { op: 'book', instrument: 'FROZEN' },
    { op: 'unfreeze', instrument: 'FROZEN', member: 'FIRM' },
    { op: 'rfq-accept', ref: 'LEFT-RFQ1', member: 'BANK' },
  ]);
  return { repeats, use, events };
}
