import assert from 'node:assert/strict';
import {
  CANCEL_REASONS,
  DAY_PHASES,
  ENTRY_TYPES,
  TRADE_KINDS,
  type CommandInput,
  type PublicBook,
  type PublicOrderState,
  type PublicTrade,
  type VenueEvent,
} from '@parkett/schema';
import { expect, it } from 'vitest';
import { CENTRE, RandomFlow } from '../simulation/random-flow.js';
import { Chance } from '../support/chance.js';
import { bruteForceAuction } from './brute-force-auction.js';
import { TestMarket } from './test-market.js';

const SEEDS = Number(process.env.PARKETT_SEEDS ?? 20);
const STEPS = 800;
const TICKS = Array.from({ length: 31 }, (_, index) => CENTRE - 15 + index);
const OFF_BOOK = ['lis', 'otc', 'enlight'];
const CALL = /^(opening|intraday|closing|mini)-auction$|-interruption$/;

/** What members know from their reports alone. */
class Accounts {
  private readonly open = new Map<string, PublicOrderState>();
  readonly seen = new Set<string>();

  take(event: VenueEvent): void {
    if (event.event === 'trade') {
      this.fill(event, 'buy');
      this.fill(event, 'sell');
      this.seen.add(`trade ${event.kind}`);
    } else if (event.event === 'cancelled') {
      this.reduce(event.orderId, event.quantity, event.remaining);
      this.seen.add(`cancelled ${event.reason}`);
    } else if ('orderId' in event) {
      const known = this.open.get(event.orderId);
      // A BEST quote becomes an order only at the moment that it executes.
      const isNew = event.event === 'accepted' || event.id === 'best';
      assert.equal(known === undefined, isNew, 'an order is accepted once');
      if (event.event === 'triggered' && !isNew) assert.equal(event.remaining, known!.remaining);
      this.open.set(event.orderId, { ...event });
      this.seen.add(`type ${event.type}`);
    } else if (event.event === 'phase') {
      assert.equal(event.fault, undefined);
      this.seen.add(`phase ${event.phase}`);
    }
  }

  /** Quantity is conserved: the book holds just what was entered and has not traded or been cancelled. */
  checkAgainst(book: PublicBook): void {
    const held = [...book.bids, ...book.asks, ...book.waiting].map(
      (order) => `${order.member} ${order.id} ${order.quantity + order.hidden}`,
    );
    const reported = [...this.open.values()]
      .filter(({ instrument }) => instrument === book.instrument)
      .map((order) => `${order.member} ${order.id} ${order.remaining}`);
    assert.equal(held.sort().join(), reported.sort().join());
  }

  private fill(trade: PublicTrade, side: 'buy' | 'sell'): void {
    const { orderId, remaining } = trade[side]!;
    const order = this.open.get(orderId)!;
    const limit = trade.kind === 'midpoint' ? order.midpointLimit! : (order.price ?? trade.price);
    assert.equal(order.side, side);
    assert.ok(
      (Number(limit) - Number(trade.price)) * (side === 'buy' ? 1 : -1) >= 0,
      'no trade breaks a limit',
    );
    assert.ok(
      !order.restriction || trade.kind === 'auction',
      'a restricted order trades only in auctions',
    );
    this.reduce(orderId, trade.quantity, remaining);
  }

  private reduce(orderId: string, quantity: number, remaining: number): void {
    const order = this.open.get(orderId)!;
    order.remaining -= quantity;
    assert.ok(quantity > 0 && remaining >= 0);
    assert.equal(order.remaining, remaining);
    if (remaining === 0) this.open.delete(orderId);
  }
}

function checkBook(book: PublicBook): void {
  // The price that a freeze shows is held against its quote in models.test.ts.
  if (book.phase === 'freeze') return;
  // A market order that its range holds back rests, whatever is opposite.
  if (book.phase === 'continuous' && book.definition.marketOrderRange) {
    const limits = (side) => side.filter(({ price }) => price !== null);
    book = { ...book, bids: limits(book.bids), asks: limits(book.asks) };
  }
  const auction =
    book.phase === 'continuous' || CALL.test(book.phase)
      ? bruteForceAuction(book, TICKS)
      : undefined;
  if (book.phase === 'continuous') assert.equal(auction, undefined, 'the book is not crossed');
  assert.deepEqual(
    book.auction,
    auction,
    'the indicative price is that of a search by brute force',
  );
}

/** When a call ends, its trades are those that the book promised just before. */
function checkAuctionTrades(before: PublicBook, events: VenueEvent[]): void {
  if (!CALL.test(before.phase)) return;
  const own = events.filter((event) => event.instrument === before.instrument);
  const end = own.findIndex((event) => event.event !== 'trade' || event.kind !== 'auction');
  const trades = own.slice(0, Math.max(end, 0)) as PublicTrade[];
  if (trades.length === 0) return;
  const expected = bruteForceAuction(before, TICKS)!;
  assert.deepEqual([...new Set(trades.map(({ price }) => price))], [expected.price]);
  assert.equal(
    trades.reduce((sum, { quantity }) => sum + quantity, 0),
    expected.quantity,
  );
}

function checkAnswer(command: CommandInput, [first]: VenueEvent[]): void {
  const answers = {
    order: ['accepted'],
    modify: ['modified', 'cancelled'],
    cancel: ['cancelled', 'done'],
    quote: ['accepted', 'cancelled', 'done'],
  }[command.op as string];
  if (answers)
    assert.ok(
      ['rejected', 'held', ...answers].includes(first!.event),
      'the direct answer comes first',
    );
}

type Action = (market: TestMarket) => VenueEvent[];

function nextAction(flow: RandomFlow, chance: Chance): Action {
  const roll = chance.between(1, 1000);
  const member = chance.pick(flow.members);
  const session = chance.between(0, 2);
  const ms = roll <= 3 ? 86_400_000 : chance.between(1, 3000);
  if (roll <= 80) return (market) => market.wait(ms);
  if (roll <= 90) return (market) => market.watch((inner) => inner.endSession(session, member));
  if (roll <= 95) {
    const stopAndRelease = (inner) => {
      inner.answer({ kind: 'set-stops', member, stops: [{ member, setBy: 'exchange' }] });
      inner.answer({ kind: 'set-stops', member, stops: [] });
    };
    return (market) => market.watch(stopAndRelease);
  }
  if (roll <= 100) {
    const instrument = chance.pick(flow.instruments);
    const bounds = { buy: String(ms * 500), sell: String(ms * 400), warnAt: [50, 90] };
    const limit = { instrument, product: instrument, member, setBy: 'exchange', ...bounds };
    return (market) => market.watch((inner) => inner.answer({ kind: 'set-limit', limit }));
  }
  const command = flow.next();
  return (market) => {
    const events = market.send(command, session);
    checkAnswer(command, events);
    return events;
  };
}

/** One market never stops. Its twin goes on from a snapshot again and again, and must not differ. */
function play(seed: number): Set<string> {
  const flow = new RandomFlow(seed);
  const chance = new Chance(-seed);
  const accounts = new Accounts();
  const markets = [new TestMarket(), new TestMarket()] as const;
  const [steady, restarting] = markets;
  for (const command of flow.setup()) {
    // In every third run a schedule moves the phases too.
    const scheduled =
      seed % 3 === 0 && command.op === 'instrument' ? { ...command, schedule: 'xetra' } : command;
    for (const market of markets) market.send(scheduled);
  }
  let books = flow.instruments.map((id) => steady.book(id));
  for (let step = 0; step < STEPS; step++) {
    const action = nextAction(flow, chance);
    const events = action(steady);
    assert.equal(JSON.stringify(action(restarting)), JSON.stringify(events));
    for (const event of events) accounts.take(event);
    for (const book of books) checkAuctionTrades(book, events);
    const before = books;
    books = flow.instruments.map((id) => steady.book(id));
    const tookAQuote = events.some((event) => event.event === 'mass-quote' && event.accepted > 0);
    if (events[0]?.event === 'rejected' && !events[0].heldId && !tookAQuote)
      assert.equal(JSON.stringify(books), JSON.stringify(before));
    for (const book of books) accounts.checkAgainst(book);
    books.forEach(checkBook);
    if (chance.percent(8)) {
      restarting.restart();
      assert.ok(
        Buffer.concat(restarting.snapshot()).equals(Buffer.concat(steady.snapshot())),
        'the same state gives the same snapshot',
      );
    }
  }
  return accounts.seen;
}

it('keeps its invariants through random flow of all order types, models and phases, restarts included', () => {
  const seen = new Set<string>();
  for (let seed = 1; seed <= SEEDS; seed++) {
    try {
      for (const what of play(seed)) seen.add(what);
    } catch (cause) {
      throw new Error(`seed ${seed} fails`, { cause });
    }
  }
  const phases = [
    ...DAY_PHASES,
    'halted',
    'suspended',
    'between-auctions',
    'volatility-interruption',
    'extended-interruption',
    'ipo-auction',
    'pre-call',
    'call',
    'freeze',
    'pre-auction',
    'mini-auction',
    'sponsor-balancing',
    'market-balancing',
  ];
  const everything = [
    ...ENTRY_TYPES.map((type) => `type ${type}`),
    ...TRADE_KINDS.filter((kind) => !OFF_BOOK.includes(kind)).map((kind) => `trade ${kind}`),
    ...phases.map((phase) => `phase ${phase}`),
    ...CANCEL_REASONS.filter((reason) => !['subscription-right', 'delisted'].includes(reason)).map(
      (reason) => `cancelled ${reason}`,
    ),
  ];
  expect(everything.filter((what) => !seen.has(what))).toEqual([]);
});
