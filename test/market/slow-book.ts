import type { CommandInput, InstrumentInput, ModifyInput, OrderInput, Side } from '@parkett/schema';

// Continuous trading written the obvious way, with lists that are searched and sorted afresh each
// time. It shares no code with the market. Prices are plain numbers, and the tick is 1.

interface SlowOrder {
  id: string;
  member: string;
  side: Side;
  type: string;
  price?: number;
  condition?: string;
  crossId?: number;
  open: number;
  shown: number;
  executed: number;
  time: number;
  inBook: boolean;
  peak?: number;
  midpointLimit?: number;
  stopPrice?: number;
  stopTime: number;
  trail?: string;
  trailIsDerived?: boolean;
}

const STOPS = ['stop', 'stop-limit', 'trailing-stop'];
const sign = (order: SlowOrder) => (order.side === 'buy' ? 1 : -1);
const other = (side: Side) => (side === 'buy' ? 'sell' : 'buy');
const numberOf = (value: unknown) => (value === undefined ? undefined : Number(value));
const hasStop = (order: SlowOrder) => [...STOPS, 'oco'].includes(order.type);
const accepts = (order: SlowOrder, price: number, limit = order.price) =>
  limit === undefined || sign(order) * (limit - price) >= 0;

export class SlowBook {
  private orders: SlowOrder[] = [];
  private triggered: Record<Side, SlowOrder[]> = { buy: [], sell: [] };
  private lines: string[] = [];
  private time = 0;
  reference: number;

  constructor(private readonly definition: InstrumentInput) {
    this.reference = Number(definition.referencePrice);
  }

  /** The events of a command, as `brief` writes them, but with no reason for a rejection. */
  apply(input: CommandInput): string[] {
    this.lines = [];
    const order = this.orders.find(
      ({ id, member }) => 'id' in input && id === input.id && member === input.member,
    );
    if (input.op === 'order' && !order) this.add(input);
    else if (input.op === 'modify' && order) this.modify(order, input);
    else if (input.op === 'cancel' && order) this.cancel(order, order.open, 'requested');
    if (this.lines.length === 0) return ['rejected'];
    this.enterTriggered();
    this.matchAtMidpoint();
    return this.lines;
  }

  ranked(side: Side): SlowOrder[] {
    const rank = (order: SlowOrder) =>
      order.price === undefined ? -1e9 : -sign(order) * order.price;
    return this.orders
      .filter((order) => order.inBook && order.side === side)
      .sort((a, b) => rank(a) - rank(b) || a.time - b.time);
  }

  waiting(): SlowOrder[] {
    return this.orders.filter((order) => !order.inBook);
  }

  private add(input: OrderInput): void {
    const stopPrice = numberOf(input.stopPrice);
    const order: SlowOrder = {
      ...input,
      member: input.member!,
      type: input.type!,
      price: numberOf(input.price),
      midpointLimit: numberOf(input.midpointLimit),
      stopPrice,
      trail:
        input.type === 'trailing-stop'
          ? String(input.trail ?? Math.abs(this.reference - stopPrice!))
          : undefined,
      trailIsDerived: input.type === 'trailing-stop' && input.trail === undefined,
      open: input.quantity,
      shown: 0,
      executed: 0,
      time: 0,
      stopTime: 0,
      inBook: false,
    };
    if (!this.meetsCondition(order)) return;
    this.orders.push(order);
    this.lines.push(`accepted ${order.id}`);
    this.enter(order);
  }

  private meetsCondition(order: SlowOrder): boolean {
    const first = this.ranked(other(order.side))[0];
    if (order.condition === 'boc') return !first || !accepts(order, this.priceOf(order, first));
    if (order.condition !== 'fok') return true;
    const trial = new SlowBook(this.definition);
    trial.orders = this.orders.map((resting) => ({ ...resting }));
    trial.reference = this.reference;
    trial.time = this.time;
    const copy = { ...order };
    trial.match(copy);
    return copy.executed === order.open;
  }

  private modify(order: SlowOrder, input: ModifyInput): void {
    const { price = order.price, stopPrice = order.stopPrice, peak = order.peak } = input;
    if (input.price !== undefined && order.price === undefined) return;
    if ((input.stopPrice !== undefined && !hasStop(order)) || (input.peak && !order.peak)) return;
    const open =
      input.remaining ??
      (input.quantity === undefined ? order.open : input.quantity - order.executed);
    if (open <= 0) return this.cancel(order, order.open, 'requested');
    if (input.peak && input.peak > open + order.executed) return;
    const changes = { price: numberOf(price), stopPrice: numberOf(stopPrice), peak, open };
    const newStop = stopPrice !== order.stopPrice;
    const again =
      price !== order.price ||
      open > order.open ||
      peak! > order.peak! ||
      (newStop && order.type !== 'oco');
    if (again && !this.meetsCondition({ ...order, ...changes })) return;
    Object.assign(order, changes, { shown: Math.min(order.shown, open, peak ?? open) });
    this.lines.push(`modified ${order.id}`);
    if (newStop && order.trailIsDerived)
      order.trail = String(Math.abs(this.reference - order.stopPrice!));
    if (newStop) order.stopTime = ++this.time;
    if (again) this.enter(order);
  }

  private take(order: SlowOrder, quantity: number): void {
    order.open -= quantity;
    order.shown = Math.min(order.shown, order.open);
    this.orders = this.orders.filter(({ open }) => open > 0);
  }

  private cancel(order: SlowOrder, quantity: number, reason: string): void {
    this.take(order, quantity);
    this.lines.push(`cancelled ${order.id} ${quantity} ${reason}`);
  }

  private trade(pair: SlowOrder[], price: number, quantity: number): void {
    for (const order of pair) {
      order.executed += quantity;
      this.take(order, quantity);
    }
    const [buy, sell] = pair.toSorted((a, b) => sign(b) - sign(a));
    this.lines.push(`trade ${quantity}@${price} ${buy!.id}/${sell!.id}`);
  }

  private bestLimit(side: Side): number | undefined {
    return this.ranked(side).find(({ price }) => price !== undefined)?.price;
  }

  private priceOf(incoming: SlowOrder, resting: SlowOrder): number {
    const prices = [this.reference, this.bestLimit(resting.side), incoming.price].filter(
      (price) => price !== undefined,
    );
    return resting.price ?? (resting.side === 'buy' ? Math.max(...prices) : Math.min(...prices));
  }

  private match(order: SlowOrder): number[] {
    const prices: number[] = [];
    let onlyPrice: number | undefined;
    while (order.open > 0) {
      const resting = this.ranked(other(order.side))[0];
      if (!resting) break;
      const price = this.priceOf(order, resting);
      if (!accepts(order, price) || price !== (onlyPrice ?? price)) break;
      if (order.crossId && order.crossId === resting.crossId && order.member === resting.member) {
        const quantity = Math.min(order.open, resting.open);
        for (const own of [resting, order]) this.cancel(own, quantity, 'self-match');
        if (this.definition.selfMatch === 'stop-at-level') onlyPrice = price;
        continue;
      }
      const quantity = Math.min(order.open, resting.shown);
      resting.shown -= quantity;
      this.trade([order, resting], price, quantity);
      prices.push(price);
      if (resting.shown === 0 && resting.open > 0) this.book(resting, resting.peak!);
    }
    if (onlyPrice && order.open > 0) this.cancel(order, order.open, 'self-match');
    return prices;
  }

  private book(order: SlowOrder, peak: number): void {
    Object.assign(order, { inBook: true, time: ++this.time, shown: Math.min(peak, order.open) });
  }

  private enter(order: SlowOrder): void {
    order.inBook = false;
    order.stopTime = ++this.time;
    if (STOPS.includes(order.type)) return;
    const before = order.executed;
    const prices = this.match(order);
    if (order.open > 0 && order.condition === 'ioc') this.cancel(order, order.open, 'ioc');
    this.book(
      order,
      order.peak ? order.peak - ((order.executed - before) % order.peak) : order.open,
    );
    const path = [this.reference, ...prices];
    this.reference = path.at(-1)!;
    const hit = this.orders.filter(
      (stop) =>
        stop !== order &&
        hasStop(stop) &&
        prices.some((price, at) => this.test(stop, price, path[at]!)),
    );
    hit.sort((a, b) => sign(a) * a.stopPrice! - sign(b) * b.stopPrice! || a.stopTime - b.stopTime);
    for (const stop of hit) {
      Object.assign(
        stop,
        { inBook: false },
        stop.type === 'stop-limit' ? { type: 'limit' } : { type: 'market', price: undefined },
      );
      this.triggered[stop.side].push(stop);
    }
  }

  /** Whether the price triggers the stop. If not, a trailing stop follows a move away from it. */
  private test(stop: SlowOrder, price: number, before: number): boolean {
    if (sign(stop) * (price - stop.stopPrice!) >= 0) return true;
    if (stop.trail === undefined || sign(stop) * (price - before) >= 0) return false;
    const amount = Number.parseFloat(stop.trail);
    const trailed =
      price + sign(stop) * (stop.trail.endsWith('%') ? Math.ceil((price * amount) / 100) : amount);
    stop.stopPrice = (stop.side === 'buy' ? Math.min : Math.max)(stop.stopPrice!, trailed);
    return false;
  }

  private enterTriggered(): void {
    const { triggered } = this;
    for (
      let side: Side = 'buy';
      triggered.buy.length + triggered.sell.length > 0;
      side = other(side)
    ) {
      const order = triggered[side].shift();
      if (!order) continue;
      this.lines.push(`triggered ${order.id}`);
      this.enter(order);
    }
  }

  private matchAtMidpoint(): void {
    const [bid, ask] = [this.ranked('buy')[0]?.price, this.ranked('sell')[0]?.price];
    if (bid === undefined || ask === undefined) return;
    const midpoint = (bid + ask) / 2;
    const offers = (side: Side) =>
      this.ranked(side).filter(
        (order) => order.midpointLimit && accepts(order, midpoint, order.midpointLimit),
      );
    for (const buy of offers('buy')) {
      for (const sell of offers('sell')) {
        const quantity = Math.min(buy.open - buy.shown, sell.open - sell.shown);
        if (quantity === 0 || quantity * midpoint < Number(this.definition.minimumMidpointValue))
          continue;
        if (buy.crossId && buy.crossId === sell.crossId && buy.member === sell.member) {
          for (const own of this.orders.filter((one) => one === buy || one === sell))
            this.cancel(own, quantity, 'self-match');
        } else this.trade([buy, sell], midpoint, quantity);
        return this.matchAtMidpoint();
      }
    }
  }
}
