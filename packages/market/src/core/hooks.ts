import type { TicketLadder } from '@parkett/book';
import type {
  AuctionPhase,
  DayPhase,
  InstrumentCommand,
  MarketConditions,
  ProviderReport,
  ProviderRole,
  Side,
} from '@parkett/schema';
import type { Instrument } from './instrument.js';
import type { MemberBook } from './member-book.js';
import type { Trader } from './members.js';
import type { Order } from './order.js';

// The parts that hang on a market or an instrument, and are built in the folders above the core.

/** Keeps the members' use of their limits in step with the book. See `risk/risk.ts`. */
export interface RiskHooks {
  count(instrument: Instrument, row: number, sign: 1 | -1): void;
  trade(instrument: Instrument, order: Order, quantity: number, price: number): void;
  /** A strategy order has traded this much of a leg. */
  tradeLeg(leg: Instrument, order: Order, side: Side, quantity: number, price: number): void;
  countQuote(instrument: Instrument, order: Order, quantity: number): void;
  warn(): void;
  connect(book: MemberBook): void;
  fit(trader: Trader): void;
  list(instrument: Instrument, old?: InstrumentCommand): void;
  turnDay(instrument: Instrument): void;
  refreshMember(member: string): void;
}

/** Tells the public of each change. See `feed/public-view.ts`. */
export interface FeedHooks {
  forget(): void;
  lastId: number;
  nextId(): number;
  rested(order: Order): void;
  lifted(order: Order): void;
  reduced(order: Order, byTrade: boolean): void;
  grew(order: Order): void;
  willTrade(): void;
  announce(): void;
  settle(): void;
  store(): string;
  restore(stored: string): void;
}

/** Measures the liquidity providers. See `liquidity/watch.ts`. */
export interface LiquidityHooks {
  readonly conditions: MarketConditions;
  setConditions(conditions: MarketConditions): void;
  measures(member: string): boolean;
  touch(order: Order): void;
  observe(): void;
  noteRequest(isAsked: (member: string, role: ProviderRole) => boolean): void;
  endDay(): void;
  report(day?: string): ProviderReport | undefined;
  days(): string[];
  store(): string;
  restore(stored: string): void;
}

/** Follows the orders of long pro-rata levels. See `models/eurex/level-index.ts`. */
export interface LevelHooks {
  /** The order has joined a level, or has become smaller. */
  touch(order: Order): void;
}

/** See `order-types/stops.ts`. */
export interface StopHooks {
  add(order: Order, time?: number, mark?: number): void;
  orders(): Order[];
  stopPriceOf(order: Order): number;
  testPrices(prices: readonly number[]): void;
  testQuote(bid: number, ask: number): boolean;
  ticksChanged(): void;
  reportMoves(): void;
}

/** See `order-types/restricted.ts`. */
export interface RestrictedHooks {
  enter(order: Order): void;
  add(order: Order, entryTime: number): void;
  orders(): Order[];
  activate(auction: AuctionPhase): void;
  deactivate(): void;
}

/** See `order-types/volume-discovery.ts`. */
export interface MidpointHooks {
  readonly hasBothSides: boolean;
  add(order: Order): void;
  match(): void;
}

/** See `forms/trade-at-close.ts`. */
export interface TradeAtCloseHooks {
  add(order: Order): void;
  orders(): Order[];
  oppositeOf(side: Side): TicketLadder<Order>;
}

export interface LiveLeg {
  readonly instrument: Instrument;
  readonly side: Side;
  readonly ratio: number;
}

/** See `strategies/strategy.ts`. */
export interface StrategyHooks {
  readonly legs: readonly LiveLeg[];
  /** Whether every leg trades continuously. */
  readonly legsAreOpen: boolean;
  /** The phase that the legs leave it. */
  readonly phase: DayPhase;
  /** What one unit is worth in the legs of this side. */
  valueOfLegs(side: Side): number;
  execute(buy: Order, sell: Order, price: number, quantity: number, aggressor: Side): void;
  /** Takes all orders out of the book, runs the task, and has them come in again. */
  reopen(task: () => void): void;
}

/** On a spread and on its legs. See `strategies/synthetic.ts`. */
export interface SyntheticHooks {
  /** A leg's matching loop. */
  enter(order: Order): void;
  /** Makes the best step whose price is better than this one, and gives its price, or else `NO_PRICE`. */
  step(incoming: Order, betterThan: number): number;
  /** Does what the steps of an incoming order have set off in the other books. */
  finish(): void;
  /** The price of the best step that is open to the order, or else `NO_PRICE`. */
  bestPrice(order: Order): number;
  /** What the order could execute in steps that are better than this price, up to its open quantity. */
  quantityFor(order: Order, betterThan: number): number;
  /** False if a limit at this price can meet no step. */
  mayReach(buys: boolean, price: number): boolean;
}
