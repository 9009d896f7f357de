import { EntryAmount, NO_ROW } from '@parkett/book';
import type { InstrumentCommand, RiskLimit, Side, SizeLimit, Stop } from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { RiskHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import type { MemberBook } from '../core/member-book.js';
import type { Firm, Trader } from '../core/members.js';
import type { Order } from '../core/order.js';
import { byId, compareText } from '../core/text-order.js';
import { covers, withLimit } from '../limits/scopes.js';
import { SizeCaps } from '../limits/size-caps.js';
import type { LiveLimit } from '../limits/thresholds.js';
import { LimitAccounts } from './limit-accounts.js';
import { Product } from './product.js';
import { QuoteProtections } from './quote-protection.js';
import { Turnovers } from './turnovers.js';

function setOrDelete<Item>(map: Map<string, Item[]>, member: string, items: Item[]): void {
  if (items.length > 0) map.set(member, items);
  else map.delete(member);
}

/** The controls that the risk desk has written into this partition, and the members' use of them. */
export class Risk implements RiskHooks {
  readonly products = new Map<string, Product>();
  /** By member, as is `stops`. */
  readonly sizeLimits = new Map<string, SizeLimit[]>();
  readonly stops = new Map<string, Stop[]>();
  readonly turnovers = new Turnovers();
  readonly accounts: LimitAccounts;
  readonly protections: QuoteProtections;
  /** By the instrument's index: the way through its definition would miss the cache four times. */
  private readonly productsByInstrument: Product[] = [];
  private sorted: Product[] = [];
  /** The accounts that may have reached a threshold since the last `warn`. */
  private ringing: [Product, Firm][] = [];

  constructor(private readonly context: MarketContext) {
    this.accounts = new LimitAccounts(context.members, this.turnovers);
    this.protections = new QuoteProtections(context);
  }

  product(id: string): Product {
    let product = this.products.get(id);
    if (!product) this.products.set(id, (product = new Product(this.products.size, id)));
    return product;
  }

  get productsById(): readonly Product[] {
    if (this.sorted.length < this.products.size) this.sorted = byId(this.products.values());
    return this.sorted;
  }

  productOf({ index }: Instrument): Product {
    return this.productsByInstrument[index]!;
  }

  setLimit(limit: RiskLimit): void {
    const product = this.product(limit.product);
    const firm = this.context.members.firmOf(limit.member);
    // A spread with a field behind it would give each limit a hidden class of its own.
    const live = { warned: { buy: 0, sell: 0 }, ...limit };
    this.setLimits(product, firm, withLimit(this.accounts.limitsOf(product, firm), live));
  }

  setLimits(product: Product, firm: Firm, limits: LiveLimit[]): void {
    this.accounts.setLimits(product, firm, limits);
    if (!this.accounts.adjustLevels(product, firm)) this.accounts.recount(product, firm);
    this.ringIfReached(product, firm);
  }

  setSizeLimit(limit: SizeLimit): void {
    this.setSizeLimits(limit.member, withLimit(this.sizeLimits.get(limit.member) ?? [], limit));
  }

  setSizeLimits(member: string, limits: SizeLimit[]): void {
    setOrDelete(this.sizeLimits, member, limits);
    this.fitAll(member);
  }

  /** Replaces the member's size limits for one product, or with none named those for the whole venue. */
  replaceSizeLimits(
    member: string,
    product: string | undefined,
    limits: readonly SizeLimit[],
  ): void {
    const others = this.sizeLimits.get(member)?.filter((limit) => limit.product !== product) ?? [];
    this.setSizeLimits(member, [...others, ...limits]);
  }

  /** Forgets a product whose orders are gone. */
  unlist(product: Product): void {
    for (const firm of this.accounts.firmsIn(product)) this.setLimits(product, firm, []);
    for (const member of this.sizeLimits.keys()) this.replaceSizeLimits(member, product.id, []);
    for (const protection of this.protections.snapshot())
      if (protection.product === product.id) this.protections.remove(protection);
    for (const instrument of product.instruments) this.clearTurnovers(instrument);
    product.instruments.clear();
  }

  setStops(member: string, stops: readonly Stop[]): void {
    setOrDelete(this.stops, member, [...stops]);
    this.fitAll(member);
  }

  /** Takes a new instrument, or one that had the `old` definition until now. */
  list(instrument: Instrument, old?: InstrumentCommand): void {
    const { currency, quotation, product: id } = instrument.rules.definition;
    const product = (this.productsByInstrument[instrument.index] = this.product(id));
    // Values in different currencies are never added.
    if (old && (old.currency !== currency || old.quotation !== quotation)) {
      this.clearTurnovers(instrument);
    }
    if (old && old.product !== product.id) {
      this.product(old.product).instruments.delete(instrument);
      this.recountAll(this.product(old.product));
    }
    product.instruments.add(instrument);
    this.recountAll(product);
    for (const book of instrument.memberBooks()) this.connect(book);
  }

  /**
   * Follows the opening or the close of an instrument's day. Its trades count until it opens again,
   * or until the last instrument of its product has closed.
   */
  turnDay(instrument: Instrument): void {
    const { accounts } = this;
    const product = this.productOf(instrument);
    const all = [...product.instruments];
    if (!instrument.dayIsOpen && all.some(({ dayIsOpen }) => dayIsOpen)) return;
    for (const one of instrument.dayIsOpen ? [instrument] : all) this.clearTurnovers(one);
    // A new day arms the warnings again, once: when the first of the product's instruments opens.
    if (instrument.dayIsOpen && all.every((other) => other === instrument || !other.dayIsOpen)) {
      for (const firm of accounts.firmsIn(product)) {
        const limits = accounts.limitsOf(product, firm);
        for (const limit of limits) limit.warned = { buy: 0, sell: 0 };
        accounts.setLimits(product, firm, limits);
      }
    }
    this.recountAll(product);
  }

  /** Follows a change of the member's users. */
  refreshMember(member: string): void {
    const firm = this.context.members.findFirm(member);
    if (!firm) return;
    this.fitAll(member);
    for (const product of this.products.values()) {
      if (product.booksOf(firm).length > 0) this.recount(product, firm);
    }
  }

  /** Works out all that holds for the user. */
  fit(trader: Trader): void {
    const { member, place: oldPlace } = trader;
    const { businessUnit, riskGroup } = this.context.members.user(member, trader.user);
    trader.unit = businessUnit;
    trader.riskGroup = riskGroup ?? undefined;
    trader.place = this.turnovers.places.share({ unit: trader.unit, riskGroup: trader.riskGroup });
    if (oldPlace !== 0) this.turnovers.places.release(oldPlace);
    trader.stop = this.stops.get(member)?.find((stop) => covers(stop, trader));
    const limits = this.sizeLimits.get(member)?.filter((limit) => covers(limit, trader));
    trader.sizeCaps = limits?.length ? new SizeCaps(limits) : undefined;
  }

  /** Points a member's book at its pools, so that an order has nothing to look up. */
  connect(book: MemberBook): void {
    book.firstPool = this.accounts.firstPoolOf(this.productOf(book.instrument), book.firm);
  }

  /** Adds an order's open value to the use of its side (1), or takes it off (-1). */
  count(instrument: Instrument, row: number, sign: 1 | -1): void {
    const { orders } = this.context;
    const quantity = sign * orders.amount(row, EntryAmount.Remaining);
    this.use(instrument, row, orders.sideOf(row), quantity, orders.riskPriceOf(row));
    if (!instrument.strategy) return;
    const other = orders.sideOf(row) === 'buy' ? 'sell' : 'buy';
    this.use(instrument, row, other, quantity, orders.terms[row]!.otherRiskPrice!);
  }

  /** A trade counts on its own side and frees the other. It is kept even with no limit set yet. */
  trade(instrument: Instrument, order: Order, quantity: number, price: number): void {
    this.book(
      instrument,
      order.memberBook,
      order,
      order.side === 'buy' ? quantity : -quantity,
      price,
    );
    this.countQuote(instrument, order, quantity);
  }

  tradeLeg(leg: Instrument, order: Order, side: Side, quantity: number, price: number): void {
    this.book(leg, leg.bookOf(order.trader), order, side === 'buy' ? quantity : -quantity, price);
  }

  countQuote(instrument: Instrument, order: Order, quantity: number): void {
    if (!this.protections.isEmpty && order.type === 'quote')
      this.protections.count(order.member, this.productOf(instrument).id, quantity);
  }

  /** Tells the desk of the thresholds that are reached, now that a command's work is done. */
  warn(): void {
    if (this.ringing.length > 0) this.tellWarnings();
  }

  private book(
    instrument: Instrument,
    book: MemberBook,
    order: Order,
    bought: number,
    price: number,
  ): void {
    book.tradedQuantity += Math.abs(bought);
    this.turnovers.add(book, order.trader.place, bought, price, instrument.rules.scale);
    this.use(instrument, order.row, 'buy', bought, price);
    this.use(instrument, order.row, 'sell', -bought, price);
  }

  /** Changes the use of a side wherever the order counts. A negative quantity frees some. */
  private use(
    instrument: Instrument,
    row: number,
    side: Side,
    quantity: number,
    price: number,
  ): void {
    const { orders, memberBooks } = this.context;
    const { pools } = this.accounts;
    const { currencyCode, scale } = instrument.rules;
    const trader = orders.traderOf(row);
    for (
      let pool = memberBooks.firstPoolOf(orders.bookOf(row));
      pool !== NO_ROW;
      pool = pools.next(pool)
    ) {
      if (!pools.counts(pool, currencyCode, trader)) continue;
      const gauge = pools.gaugeOf(pool, side);
      pools.gauges.add(gauge, quantity, price, scale);
      if (quantity > 0 && pools.gauges.mayHaveReachedLevel(gauge))
        this.ring(this.productOf(instrument), trader.firm);
    }
  }

  private ring(product: Product, firm: Firm): void {
    if (!this.ringing.some((known) => known[0] === product && known[1] === firm)) {
      this.ringing.push([product, firm]);
    }
  }

  private tellWarnings(): void {
    const warnings = this.ringing.flatMap((account) => this.accounts.takeWarnings(...account));
    this.ringing = [];
    // The order of accounts differs after a snapshot, so it must not show.
    warnings.sort((a, b) => compareText(JSON.stringify(a), JSON.stringify(b)));
    for (const warning of warnings) this.context.tell('risk', warning);
  }

  private fitAll(member: string): void {
    this.context.members.findFirm(member)?.traders.forEach((trader) => this.fit(trader));
  }

  private clearTurnovers(instrument: Instrument): void {
    for (const book of instrument.memberBooks()) this.turnovers.clear(book);
  }

  private recountAll(product: Product): void {
    for (const firm of this.accounts.firmsIn(product)) this.recount(product, firm);
  }

  private recount(product: Product, firm: Firm): void {
    this.accounts.recount(product, firm);
    this.ringIfReached(product, firm);
  }

  private ringIfReached(product: Product, firm: Firm): void {
    if (this.accounts.mayHaveReachedLevel(product, firm)) this.ring(product, firm);
  }
}

/** The core knows it only by its hooks. */
export function riskOf(context: MarketContext): Risk {
  return context.risk as Risk;
}
