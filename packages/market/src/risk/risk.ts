import {
  covers,
  parseValue,
  ValueCap,
  withLimit,
  type LiveLimit,
  type Pool,
} from '@parkett/limits';
import type { InstrumentCommand, RiskLimit, SizeLimit, Stop } from '@parkett/schema';
import type { Context } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import { compareText } from '../core/text-order.js';
import { Product } from './product.js';
import type { Cap, Seat } from './seat.js';

/** Of equal bounds the first counts. */
export function tightestCaps(
  limits: readonly SizeLimit[],
  instrument?: InstrumentCommand,
): [Cap<number> | undefined, Cap<ValueCap> | undefined] {
  let quantity: Cap<number> | undefined;
  let value: Cap<ValueCap> | undefined;
  for (const limit of [undefined, ...limits]) {
    const { maximumQuantity, maximumValue } = limit ?? instrument ?? {};
    if (maximumQuantity !== undefined && !(quantity && quantity.most <= maximumQuantity)) {
      quantity = { most: maximumQuantity, limit };
    }
    if (maximumValue !== undefined && !(value && value.most.value <= parseValue(maximumValue))) {
      value = { most: new ValueCap(parseValue(maximumValue)), limit };
    }
  }
  return [quantity, value];
}

function setOrDelete<Item>(map: Map<string, Item[]>, member: string, items: Item[]): void {
  if (items.length > 0) map.set(member, items);
  else map.delete(member);
}

/** The controls that the risk desk has written into this partition. It keeps every seat in step. */
export class Risk {
  readonly products = new Map<string, Product>();
  /** By member, as is `stops`. */
  readonly sizeLimits = new Map<string, SizeLimit[]>();
  readonly stops = new Map<string, Stop[]>();
  /** The pools that have touched a threshold since the last `warn`. */
  private ringing: Pool[] = [];

  constructor(private readonly context: Context) {}

  product(id: string): Product {
    let product = this.products.get(id);
    if (!product) this.products.set(id, (product = new Product(id)));
    return product;
  }

  productOf({ rules }: Instrument): Product {
    return this.product(rules.definition.product);
  }

  setLimit(limit: RiskLimit): void {
    const product = this.product(limit.product);
    const live = { ...limit, warned: { buy: 0, sell: 0 } };
    this.setLimits(product, limit.member, withLimit(product.limits.get(limit.member) ?? [], live));
  }

  setLimits(product: Product, member: string, limits: LiveLimit[]): void {
    setOrDelete(product.limits, member, limits);
    this.refresh(product, member);
  }

  setSizeLimit(limit: SizeLimit): void {
    const { member } = limit;
    setOrDelete(this.sizeLimits, member, withLimit(this.sizeLimits.get(member) ?? [], limit));
    this.refreshMember(member);
  }

  setStops(member: string, stops: readonly Stop[]): void {
    setOrDelete(this.stops, member, [...stops]);
    this.refreshMember(member);
  }

  /** Takes a new instrument, or one that had the `old` definition until now. */
  list(instrument: Instrument, old?: InstrumentCommand): void {
    const product = this.productOf(instrument);
    const { currency, quotation } = instrument.rules.definition;
    // Values in different currencies are never added.
    if (old && (old.currency !== currency || old.quotation !== quotation)) {
      for (const holdings of instrument.holdings.values()) holdings.clearTurnover();
      for (const order of instrument.allOrders()) {
        order.unitValue = instrument.rules.unitValueAt(order.unitValue.price);
      }
    }
    if (old && old.product !== product.id) {
      this.product(old.product).instruments.delete(instrument);
      this.refreshLimited(this.product(old.product));
    }
    product.instruments.add(instrument);
    this.refreshLimited(product);
    for (const { seats } of instrument.holdings.values()) seats.forEach((seat) => this.fit(seat));
  }

  /**
   * Follows the opening or the close of an instrument's day. Its trades count until it opens again,
   * or until the last instrument of its product has closed.
   */
  turnDay(instrument: Instrument): void {
    const product = this.productOf(instrument);
    const all = [...product.instruments];
    if (!instrument.dayIsOpen && all.some(({ dayIsOpen }) => dayIsOpen)) return;
    for (const { holdings } of instrument.dayIsOpen ? [instrument] : all) {
      for (const held of holdings.values()) held.clearTurnover();
    }
    // A new day arms the warnings again, once: when the first of the product's instruments opens.
    if (instrument.dayIsOpen && all.every((other) => other === instrument || !other.dayIsOpen)) {
      for (const limit of [...product.limits.values()].flat()) limit.warned = { buy: 0, sell: 0 };
    }
    this.refreshLimited(product);
  }

  /** Follows a change of the member's users or controls. */
  refreshMember(member: string): void {
    for (const product of this.products.values()) {
      if (product.holdingsOf(member).length > 0) this.refresh(product, member);
    }
  }

  sizeLimitsOf(seat: Seat): SizeLimit[] {
    const { member, instrument } = seat.holdings;
    const { product } = instrument.rules.definition;
    return (this.sizeLimits.get(member) ?? []).filter(
      (limit) => (limit.product ?? product) === product && covers(limit, seat),
    );
  }

  /** Works out all that holds for the seat. */
  fit(seat: Seat): void {
    const { member, instrument } = seat.holdings;
    const { definition } = instrument.rules;
    this.place(seat);
    seat.stop = this.stops.get(member)?.find((stop) => covers(stop, seat));
    [seat.quantityCap, seat.valueCap] = tightestCaps(this.sizeLimitsOf(seat), definition);
    seat.pools = (this.productOf(instrument).pools.get(member) ?? []).filter(
      (pool) => pool.currency === definition.currency && pool.counts(seat.unit, seat.riskGroup),
    );
    seat.checksEachOrder = Boolean(seat.quantityCap ?? seat.valueCap ?? definition.priceCheck);
    seat.guarded = seat.checksEachOrder || seat.stop !== undefined || seat.pools.length > 0;
  }

  ring(pool: Pool): void {
    if (!this.ringing.includes(pool)) this.ringing.push(pool);
  }

  /** Tells the desk of the thresholds that are reached, now that a command's work is done. */
  warn(): void {
    if (this.ringing.length > 0) this.tellWarnings();
  }

  private tellWarnings(): void {
    const warnings = this.ringing.flatMap((pool) => pool.takeWarnings());
    this.ringing = [];
    // The order of pools differs after a snapshot, so it must not show.
    warnings.sort((a, b) => compareText(JSON.stringify(a), JSON.stringify(b)));
    for (const warning of warnings) this.context.tell('risk', warning);
  }

  private place(seat: Seat): void {
    const { businessUnit, riskGroup } = this.context.members.user(seat.holdings.member, seat.user);
    seat.unit = businessUnit;
    seat.riskGroup = riskGroup ?? undefined;
    seat.turnover = undefined;
  }

  private refreshLimited(product: Product): void {
    for (const member of product.limits.keys()) this.refresh(product, member);
  }

  private refresh(product: Product, member: string): void {
    const seats = product.holdingsOf(member).flatMap((holdings) => [...holdings.seats.values()]);
    const old = product.pools.get(member) ?? [];
    this.ringing = this.ringing.filter((pool) => !old.includes(pool));
    for (const seat of seats) this.place(seat);
    for (const pool of product.recount(member)) {
      if (pool.buy.rings || pool.sell.rings) this.ring(pool);
    }
    for (const seat of seats) this.fit(seat);
  }
}
