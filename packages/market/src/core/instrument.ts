import { BookSide, NO_ROW, type Ticket } from '@parkett/book';
import {
  NO_NUMBER,
  NO_PRICE,
  type IndicativeEvent,
  type Phase,
  type PriceRange,
  type Side,
} from '@parkett/schema';
import type { Calendar } from '../calendar/calendar.js';
import { DEFAULT_SETTLEMENT, type SettlementCalendar } from '../calendar/settlement.js';
import type { MarketContext } from './context.js';
import type { Hold, Interruption, PlannedDeletion, PlannedStep, Unpriced } from './day-state.js';
import { firstPrice } from './first-price.js';
import type {
  FeedHooks,
  LevelHooks,
  LiquidityHooks,
  MidpointHooks,
  RestrictedHooks,
  StopHooks,
  StrategyHooks,
  SyntheticHooks,
  TradeAtCloseHooks,
} from './hooks.js';
import type { MemberBook } from './member-book.js';
import type { Trader } from './members.js';
import type { AnnouncedCross, Balancing, BestQuote, MiniCall, Provision } from './model-state.js';
import { byOrderId, type Actor, type Order, type OrderRequest } from './order.js';
import { tellSpecialistOfPhase } from './reports.js';
import type { Rules } from './rules.js';
import type { Stage, TradingForm } from './trading-model.js';

/** One side of the book, and the load of all that side's live orders, waiting ones included. */
export class InstrumentSide extends BookSide<Order> {
  openQuantity = 0;
  openOrders = 0;
  openRefills = 0;
}

const NO_STRATEGIES: readonly Instrument[] = [];

/** The state of one instrument. The rules that change it are functions in the folders around. */
export class Instrument {
  /** Rows name it by this, which shows in no result. */
  readonly index: number;
  /** The control log's number for it, by which records name it. */
  readonly number: number;
  readonly bids: InstrumentSide;
  readonly asks: InstrumentSide;
  readonly feed: FeedHooks;

  phase: Phase;
  form: TradingForm;
  /** The last price, around which the dynamic range lies. */
  referencePrice = NO_PRICE;
  /** The one before it, which tells trailing stops which way the price has gone. */
  priceBefore = NO_PRICE;
  staticReferencePrice = NO_PRICE;
  /** Set by a closing auction with turnover, for as long as Trade-at-Close can use it. */
  closingPrice = NO_PRICE;
  /** The prices inside both ranges. */
  lowestPrice = 0;
  highestPrice = Infinity;

  /** Counts its commands, for the measured load. It is no part of the state. */
  commands = 0;
  lastOrderId = 0;
  lastTradeId = 0;
  lastTime = 0;
  lastDraw = 0;

  dayIsOpen = true;
  daysEnded = 0;
  suspensions = 0;
  /** The date whose remaining scheduled steps are left out, because the day has been closed. */
  closedOn: string | undefined = undefined;
  /** While a step at 24:00 ends its day, the clock has the next date already. */
  endingDay: string | undefined = undefined;
  /** No order has an earlier date. The one that had it may be gone. */
  firstExpiry: string | undefined = undefined;
  /** It keeps its ids and its day's turnover, in case it is listed again. */
  isDelisted = false;
  /** It has moved to another partition. Rows may still name it, but it has no orders and is in no list. */
  hasLeft = false;
  /** The best limits of an auction that had no price. They show in the phase that follows. */
  unpriced: Unpriced | undefined = undefined;
  step: PlannedStep | undefined = undefined;
  deletions: readonly PlannedDeletion[] = [];
  hold: Hold | undefined = undefined;
  interruption: Interruption | undefined = undefined;
  stage: Stage | Balancing | MiniCall | undefined = undefined;
  indicative: IndicativeEvent | undefined = undefined;
  /** When the owners of trailing stops are next told how those have moved. */
  stopMovesDueMs: number | undefined = undefined;
  timer: Ticket<Instrument> | undefined = undefined;

  // The state of the other models, which is plain data.
  ipoRange: PriceRange | undefined = undefined;
  provision: Provision | undefined = undefined;
  bestQuotes: readonly BestQuote[] | undefined = undefined;
  crosses: readonly AnnouncedCross[] | undefined = undefined;

  strategy: StrategyHooks | undefined = undefined;
  /** Those of which it is a leg, in the order of their listing. */
  strategies: readonly Instrument[] = NO_STRATEGIES;
  synthetic: SyntheticHooks | undefined = undefined;
  /** The synthetic prices that the public was last told of. */
  toldSynthetic: readonly number[] | undefined = undefined;

  // Each of these is made when it is first needed.
  liquidity: LiquidityHooks | undefined = undefined;
  levelIndex: LevelHooks | undefined = undefined;
  stops: StopHooks | undefined = undefined;
  restricted: RestrictedHooks | undefined = undefined;
  /** The rows of its waiting on-event orders. */
  onEvent: Set<number> | undefined = undefined;
  midpoint: MidpointHooks | undefined = undefined;
  tradeAtClose: TradeAtCloseHooks | undefined = undefined;

  /** The head of its book-or-cancel and good-till-crossing orders, which a call phase deletes. */
  deletedByCall = NO_ROW;
  firstMemberBook = NO_ROW;

  constructor(
    readonly id: string,
    readonly context: MarketContext,
    public rules: Rules,
    public calendar: Calendar,
    createFeed: (instrument: Instrument) => FeedHooks,
  ) {
    this.feed = createFeed(this);
    this.number = context.output.names.instrumentNumber(id);
    if (this.number === NO_NUMBER) throw new Error(`instrument ${id} has no number`);
    this.index = context.instruments.push(this) - 1;
    while (context.numbered.length < this.number) context.numbered.push(undefined);
    context.numbered[this.number] = this;
    this.bids = new InstrumentSide(context.orders, 'highest-first');
    this.asks = new InstrumentSide(context.orders, 'lowest-first');
    this.phase = rules.model.firstPhase;
    this.form = rules.model.forms[this.phase];
  }

  get isMoving(): boolean {
    return this.context.movingProduct === this.rules.definition.product;
  }

  get today(): string {
    return this.endingDay ?? this.calendar.dateAt(this.context.nowMs);
  }

  /** Of a trade made now. */
  get settlementDate(): string {
    return this.rules.settlementDateOn(this.today, this.settlementCalendar);
  }

  /** The first release settled every trade by the default. */
  get settlementCalendar(): SettlementCalendar {
    return this.context.isFormat1 ? DEFAULT_SETTLEMENT : this.calendar.settlement;
  }

  /** A strategy ends with the first of its legs. */
  get lastTradingDay(): string | undefined {
    const { lastTradingDay, subscriptionRight } = this.rules.definition;
    let last = lastTradingDay ?? subscriptionRight?.lastTradingDay;
    if (!this.strategy) return last;
    for (const { instrument: leg } of this.strategy.legs) {
      const day = leg.lastTradingDay;
      if (day !== undefined && (last === undefined || day < last)) last = day;
    }
    return last;
  }

  /** Whether any bid could execute against any ask. */
  get isCrossed(): boolean {
    const { bids, asks } = this;
    if (bids.isEmpty || asks.isEmpty) return false;
    return (
      bids.marketOrders + asks.marketOrders > 0 || bids.limits.bestPrice >= asks.limits.bestPrice
    );
  }

  /** Crossed, but for market orders that the market order range holds back in continuous trading. */
  get isExecutable(): boolean {
    if (!this.isCrossed) return false;
    if (
      !this.rules.definition.marketOrderRange ||
      this.phase !== 'continuous' ||
      this.context.isFormat1
    )
      return true;
    const [bids, asks] = [this.bids.limits, this.asks.limits];
    return bids.size > 0 && asks.size > 0 && bids.bestPrice >= asks.bestPrice;
  }

  sideOf(side: Side): InstrumentSide {
    return side === 'buy' ? this.bids : this.asks;
  }

  oppositeOf(side: Side): InstrumentSide {
    return side === 'buy' ? this.asks : this.bids;
  }

  traderOf(actor: Pick<Actor, 'member' | 'user'>): Trader {
    return this.context.members.traderOf(actor);
  }

  bookOf({ firm }: Trader): MemberBook {
    return this.context.memberBooks.of(this, firm);
  }

  /** Undefined if the member has never had an order here. */
  findBook(member: string): MemberBook | undefined {
    const firm = this.context.members.findFirm(member);
    return firm && this.context.memberBooks.find(this, firm);
  }

  memberBooks(): MemberBook[] {
    return this.context.memberBooks.allIn(this);
  }

  /** An order that is not yet accepted. */
  draft(actor: Actor, request: OrderRequest): Order {
    const trader = this.traderOf(actor);
    return this.bookOf(trader).draft(trader, actor.session, request);
  }

  /** The price at which an order that is entered or modified now counts against risk limits. */
  riskPriceOf({ price, terms }: OrderRequest): number {
    if (this.strategy) return this.strategy.valueOfLegs('buy');
    const own = firstPrice(this.referencePrice, price, terms.stopPrice);
    // A market order in a new instrument pays at most the end of the quote or the range.
    const quote = own === 0 ? this.provision?.quote : undefined;
    return own || (quote ? (quote.ask ?? quote.bid).price : (this.ipoRange?.high ?? 0));
  }

  /** The clock in microseconds, or the next free one, so that each priority time is unique. */
  nextTime(): number {
    const { nowMs, nanos } = this.context;
    return (this.lastTime = Math.max(this.lastTime + 1, 1000 * nowMs + Math.ceil(nanos / 1000)));
  }

  /** Has the ids of its orders, trades and held commands go on above the market's floor. */
  raiseIds(): void {
    const { idFloor } = this.context;
    const { feed, provision } = this;
    this.lastOrderId = Math.max(this.lastOrderId, idFloor);
    this.lastTradeId = Math.max(this.lastTradeId, idFloor);
    feed.lastId = Math.max(feed.lastId, idFloor);
    if (provision) provision.lastHeldId = Math.max(provision.lastHeldId, idFloor);
  }

  /** All live orders and quotes, oldest first. */
  allOrders(): Order[] {
    return byOrderId(this.memberBooks().flatMap((book) => book.orders()));
  }

  /** The untriggered stops and on-event orders, and the inactive restricted orders, oldest first. */
  waitingOrders(): Order[] {
    const attached = [
      ...(this.stops?.orders() ?? []),
      ...(this.restricted?.orders() ?? []),
      ...[...(this.onEvent ?? [])].map((row) => this.context.orders.entryAt(row)),
    ];
    return byOrderId(attached.filter((order) => !order.isInBook));
  }

  /** A random whole number from 0 to `most`. */
  draw(most: number): number {
    return most === 0 ? 0 : this.context.draws.upTo(most, this.id, ++this.lastDraw);
  }

  /** Its strategies take their dates from it. */
  setCalendar(calendar: Calendar): void {
    this.calendar = calendar;
    this.context.timers.update(this);
    for (const one of this.strategies)
      if (one.strategy!.legs[0]!.instrument === this) one.setCalendar(calendar);
  }

  setStage(stage: Instrument['stage']): void {
    this.stage = stage;
    this.context.timers.update(this);
  }

  setPhase(phase: Phase, fault?: string): void {
    const before = this.phase;
    if (phase === before) return;
    this.phase = phase;
    this.form = this.rules.model.forms[phase];
    this.indicative = undefined;
    this.unpriced =
      this.unpriced?.isShown === false ? { ...this.unpriced, isShown: true } : undefined;
    for (const strategy of this.strategies) this.context.unsettled.add(strategy);
    this.context.emit({ event: 'phase', instrument: this.id, phase, fault });
    if (this.rules.specialist !== undefined) tellSpecialistOfPhase(this, before);
    this.feed.announce();
  }
}
