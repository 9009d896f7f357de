import { BookSide, type Ticket } from '@parkett/book';
import {
  NO_PRICE,
  type IndicativeEvent,
  type Phase,
  type PriceRange,
  type Side,
} from '@parkett/schema';
import type { Calendar } from '../day/calendar.js';
import type { Hold } from '../day/halt.js';
import type { PlannedStep } from '../day/schedule.js';
import type { PlannedDeletion } from '../day/trading-day.js';
import { PublicView } from '../feed/public-view.js';
import type { TradeAtClose } from '../forms/trade-at-close.js';
import type { LiquidityWatch } from '../liquidity/watch.js';
import type { Balancing } from '../models/balancing/begin.js';
import type { BestQuote } from '../models/best/best-quotes.js';
import type { Provision } from '../models/continuous-auction/provision.js';
import type { AnnouncedCross } from '../models/eurex/cross-requests.js';
import type { MiniCall } from '../models/mini-auction/index.js';
import type { Stage, TradingForm } from '../models/trading-model.js';
import type { RestrictedOrders } from '../order-types/restricted.js';
import type { Stops } from '../order-types/stops.js';
import type { MidpointOffers } from '../order-types/volume-discovery.js';
import type { Interruption } from '../safeguards/interruption.js';
import type { Context } from './context.js';
import { Holdings } from './holdings.js';
import { byOrderId, type Order } from './order.js';
import type { Rules } from './rules.js';

/** One side of the book, and the load of all that side's live orders, waiting ones included. */
export class InstrumentSide extends BookSide<Order> {
  openQuantity = 0;
  openOrders = 0;
  openRefills = 0;
}

/** The state of one instrument. The rules that change it are functions in the folders around. */
export class Instrument {
  readonly bids = new InstrumentSide('highest-first');
  readonly asks = new InstrumentSide('lowest-first');
  readonly holdings = new Map<string, Holdings>();
  readonly feed: PublicView = new PublicView(this);

  phase: Phase;
  form: TradingForm;
  /** The last price, around which the dynamic range lies. */
  referencePrice = NO_PRICE;
  staticReferencePrice = NO_PRICE;
  /** Set by a closing auction with turnover, for as long as Trade-at-Close can use it. */
  closingPrice = NO_PRICE;
  /** The prices inside both ranges. */
  lowestPrice = 0;
  highestPrice = Infinity;

  lastOrderId = 0;
  lastTradeId = 0;
  lastTime = 0;
  lastDraw = 0;

  dayIsOpen = true;
  daysEnded = 0;
  suspensions = 0;
  /** The date whose remaining scheduled steps are left out, because the day has been closed. */
  closedOn: string | undefined = undefined;
  step: PlannedStep | undefined = undefined;
  deletions: readonly PlannedDeletion[] = [];
  hold: Hold | undefined = undefined;
  interruption: Interruption | undefined = undefined;
  stage: Stage | Balancing | MiniCall | undefined = undefined;
  indicative: IndicativeEvent | undefined = undefined;
  timer: Ticket<Instrument> | undefined = undefined;

  // The state of the other models, which is plain data.
  ipoRange: PriceRange | undefined = undefined;
  provision: Provision | undefined = undefined;
  bestQuotes: readonly BestQuote[] | undefined = undefined;
  crosses: readonly AnnouncedCross[] | undefined = undefined;

  // Each of these is made when it is first needed.
  liquidity: LiquidityWatch | undefined = undefined;
  stops: Stops | undefined = undefined;
  restricted: RestrictedOrders | undefined = undefined;
  onEvent: Set<Order> | undefined = undefined;
  midpoint: MidpointOffers | undefined = undefined;
  tradeAtClose: TradeAtClose | undefined = undefined;
  /** The book-or-cancel and good-till-crossing orders, which a call phase deletes. */
  deletedByCall: Set<Order> | undefined = undefined;

  private lastHoldings: Holdings | undefined = undefined;

  constructor(
    readonly id: string,
    readonly context: Context,
    public rules: Rules,
    public calendar: Calendar,
  ) {
    this.phase = rules.model.firstPhase;
    this.form = rules.model.forms[this.phase];
  }

  get today(): string {
    return this.calendar.dateAt(this.context.nowMs);
  }

  /** Of a trade made now. */
  get settlementDate(): string {
    return this.rules.settlementDateOn(this.today);
  }

  /** Whether any bid could execute against any ask. */
  get isCrossed(): boolean {
    const { bids, asks } = this;
    if (bids.market.size + asks.market.size > 0) return Boolean(bids.first && asks.first);
    const bid = bids.limits.best;
    const ask = asks.limits.best;
    return bid !== undefined && ask !== undefined && bid.price >= ask.price;
  }

  sideOf(side: Side): InstrumentSide {
    return side === 'buy' ? this.bids : this.asks;
  }

  oppositeOf(side: Side): InstrumentSide {
    return side === 'buy' ? this.asks : this.bids;
  }

  holdingsOf(member: string): Holdings {
    if (this.lastHoldings?.member === member) return this.lastHoldings;
    let holdings = this.holdings.get(member);
    if (!holdings) this.holdings.set(member, (holdings = new Holdings(this, member)));
    this.lastHoldings = holdings;
    return holdings;
  }

  /** All live orders and quotes, oldest first. */
  allOrders(): Order[] {
    return byOrderId([...this.holdings.values()].flatMap(({ orders }) => orders.toArray()));
  }

  /** The untriggered stops and on-event orders, and the inactive restricted orders, oldest first. */
  waitingOrders(): Order[] {
    const attached = [
      ...(this.stops?.orders() ?? []),
      ...(this.restricted?.orders() ?? []),
      ...(this.onEvent ?? []),
    ];
    return byOrderId(attached.filter((order) => !order.level));
  }

  /** A random whole number from 0 to `most`. */
  draw(most: number): number {
    return most === 0 ? 0 : this.context.draws.upTo(most, this.id, ++this.lastDraw);
  }

  setStage(stage: Instrument['stage']): void {
    this.stage = stage;
    this.context.timers.update(this);
  }

  setPhase(phase: Phase, fault?: string): void {
    if (phase === this.phase) return;
    this.phase = phase;
    this.form = this.rules.model.forms[phase];
    this.indicative = undefined;
    this.context.emit({ event: 'phase', instrument: this.id, phase, fault });
    this.feed.announce();
  }
}
