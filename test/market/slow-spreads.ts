// Several expiries and the spreads between them, written the obvious way. It shares no code with the
// market. Prices are plain numbers, and every order has a limit.

const sign = (side) => (side === 'buy' ? 1 : -1);
const other = (side) => (side === 'buy' ? 'sell' : 'buy');
const total = (orders) => orders.reduce((sum, { shown }) => sum + shown, 0);

export class SlowSpreads {
  private orders = [];
  private lines: string[] = [];
  private time = 0;

  /** `spreads` are `[id, first leg, second leg]`, in the order of their listing. */
  constructor(
    private readonly spreads: string[][],
    private readonly isProRata: boolean,
  ) {}

  /** The trades of a command, or `rejected`. */
  apply(input): string[] {
    this.lines = [];
    if (input.op === 'cancel') {
      const order = this.orders.find(({ id }) => id === input.id);
      this.orders = this.orders.filter((one) => one !== order);
      return order ? [] : ['rejected'];
    }
    const order = { ...input, price: Number(input.price), open: input.quantity };
    if (order.condition === 'fok' && this.tryOut(order) > 0) return ['rejected'];
    if (order.condition === 'boc' && this.tryOut(order) < order.open) return ['rejected'];
    this.match(order);
    if (order.open > 0 && order.condition !== 'ioc') {
      const peak = order.peak
        ? order.peak - ((order.quantity - order.open) % order.peak)
        : Infinity;
      this.orders.push({ ...order, shown: Math.min(peak, order.open), time: ++this.time });
    }
    return this.lines;
  }

  ranked(instrument: string, side: string) {
    return this.orders
      .filter((order) => order.instrument === instrument && order.side === side)
      .sort((a, b) => sign(side) * (b.price - a.price) || a.time - b.time);
  }

  /** What would be left of the order. */
  private tryOut(order): number {
    const trial = new SlowSpreads(this.spreads, this.isProRata);
    Object.assign(trial, { orders: this.orders.map((one) => ({ ...one })), time: this.time });
    const copy = { ...order };
    trial.match(copy);
    return copy.open;
  }

  /** The orders that the next execution goes to. */
  private front(instrument: string, side: string) {
    const ranked = this.ranked(instrument, side);
    return this.isProRata
      ? ranked.filter(({ price }) => price === ranked[0].price)
      : ranked.slice(0, 1);
  }

  /** Each way to fill the order: its own book first, and then the spreads. */
  private waysFor({ instrument, side }) {
    const own = this.front(instrument, other(side));
    const ways = own.length > 0 ? [{ price: own[0].price, fronts: [own] }] : [];
    for (const books of this.spreads.filter((one) => one.includes(instrument))) {
      // The spread's order has this side. It meets the other side in the first leg, and its own in the second.
      const [spread, first, second] = books;
      const spreadSide = instrument === first ? other(side) : side;
      const sides = { [spread]: spreadSide, [first]: other(spreadSide), [second]: spreadSide };
      const others = books.filter((book) => book !== instrument);
      const fronts = others.map((book) => this.front(book, sides[book]));
      if (fronts.some((front) => front.length === 0)) continue;
      const prices = Object.fromEntries(others.map((book, at) => [book, fronts[at][0].price]));
      prices[spread] ??= prices[first] - prices[second];
      prices[first] ??= prices[spread] + prices[second];
      prices[second] ??= prices[first] - prices[spread];
      if (prices[first] > 0 && prices[second] > 0)
        ways.push({ price: prices[instrument], fronts, books, prices });
    }
    return ways;
  }

  /** One entry for each unit, so that two books' shares are easily paired. */
  private unitsOf(front, quantity: number) {
    const queue = front.toSorted((a, b) => b.shown - a.shown || a.time - b.time);
    let left = quantity;
    return queue.flatMap((order, at) => {
      const share = Math.min(order.shown, Math.ceil((left * order.shown) / total(queue.slice(at))));
      left -= share;
      return Array(share).fill(order);
    });
  }

  private match(order): void {
    while (order.open > 0) {
      const [way] = this.waysFor(order).sort((a, b) => sign(order.side) * (a.price - b.price));
      if (!way || sign(order.side) * (order.price - way.price) < 0) return;
      const quantity = Math.min(order.open, ...way.fronts.map(total));
      const units = way.fronts.map((front) => this.unitsOf(front, quantity));
      const partiesAt = (at) => units.map((list) => list[at]);
      for (let from = 0, to = 0; from < quantity; from = to) {
        while (to < quantity && partiesAt(to).every((one, at) => one === partiesAt(from)[at])) to++;
        this.execute(way, order, partiesAt(from), to - from);
      }
    }
  }

  private execute({ price, books, prices }, incoming, resting, quantity: number): void {
    const parties = [incoming, ...resting];
    const tell = (book, at, one, two) => {
      const [buy, sell] = one.side === 'buy' ? [one, two] : [two, one];
      this.lines.push(`${book} trade ${quantity}@${at} ${buy.id}/${sell.id}`);
    };
    const inBook = (book) => parties.find(({ instrument }) => instrument === book);
    if (books)
      for (const leg of books.slice(1)) tell(leg, prices[leg], inBook(leg), inBook(books[0]));
    else tell(incoming.instrument, price, incoming, resting[0]);
    for (const order of parties) order.open -= quantity;
    for (const order of resting) {
      order.shown -= quantity;
      if (order.shown === 0)
        Object.assign(order, { shown: Math.min(order.peak, order.open), time: ++this.time });
    }
    this.orders = this.orders.filter(({ open }) => open > 0);
  }
}
