// Limit orders and cancels for many instruments and members, with a risk limit, in typed arrays.
// It reads commands and writes events and public records in place, and allocates nothing for them.
import { viewOf, type Batch } from './batch.js';
import { CommandAt, EventAt, Op, Outcome, PublicAt, Size } from './records.js';

/** An order is one cache line: four doubles, and then the integers of `Int`. Order 0 is none. */
enum Float {
  clientId,
  price,
  open,
  orderId,
  perOrder = 8,
}

enum Int {
  next = 8,
  previous,
  level,
  member,
  book,
  /** The next order in its bucket of the table of ids. */
  chain,
  perOrder = 16,
}

enum Most {
  orders = 1 << 18,
  members = 64,
  risk = 1e24,
}

export class Engine {
  private readonly floats = new Float64Array(Float.perOrder * Most.orders);
  private readonly ints = new Int32Array(this.floats.buffer);
  private readonly buckets = new Int32Array(Most.orders);
  /** The first and the last order of each level. */
  private readonly ends = new Int32Array(2 * Most.orders);
  /** For each book, which is one side of an instrument: its prices, the best last. Asks are negated. */
  private readonly ranks: number[][];
  /** The levels of those prices. */
  private readonly levels: number[][];
  private readonly risk: Float64Array;
  private usedOrders = 0;
  private usedLevels = 0;
  private freeOrder = 0;
  private freeLevel = 0;
  private lastOrderId = 0;

  constructor(
    instruments: number,
    private readonly events: Batch,
    private readonly feed: Batch,
  ) {
    this.ranks = Array.from({ length: 2 * instruments }, () => []);
    this.levels = Array.from({ length: 2 * instruments }, () => []);
    this.risk = new Float64Array(2 * instruments * Most.members);
  }

  apply(commands: Buffer): void {
    const view = viewOf(commands);
    for (let at = 0; at < commands.length; at += Size.command) {
      if (view.getUint8(at + CommandAt.op) === Op.order) this.enter(view, at);
      else this.cancel(view, at);
    }
  }

  private bucketOf(member: number, clientId: number): number {
    return (Math.imul(clientId ^ (member << 24), 0x9e3779b1) >>> 7) & (Most.orders - 1);
  }

  private find(member: number, clientId: number): number {
    const { floats, ints } = this;
    let order = this.buckets[this.bucketOf(member, clientId)]!;
    while (order !== 0) {
      const i = Int.perOrder * order;
      if (
        floats[Float.perOrder * order + Float.clientId] === clientId &&
        ints[i + Int.member] === member
      )
        break;
      order = ints[i + Int.chain]!;
    }
    return order;
  }

  private enter(view: DataView, at: number): void {
    const { floats, ints } = this;
    const book =
      2 * view.getUint32(at + CommandAt.instrument, true) + view.getUint8(at + CommandAt.side);
    const member = view.getUint32(at + CommandAt.member, true);
    const request = view.getUint32(at + CommandAt.request, true);
    const clientId = view.getFloat64(at + CommandAt.clientId, true);
    const price = view.getFloat64(at + CommandAt.price, true);
    let open = view.getFloat64(at + CommandAt.quantity, true);
    const use = this.risk[book * Most.members + member]! + open * price;
    if (this.find(member, clientId) !== 0 || use > Most.risk) {
      return this.report(Outcome.rejected, book, member, request, clientId, 0, price, open, 0);
    }
    this.risk[book * Most.members + member] = use;
    const orderId = ++this.lastOrderId;
    const rank = book & 1 ? -price : price;
    const other = book ^ 1;
    const others = this.ranks[other]!;
    while (open > 0 && others.length > 0 && rank >= -others[others.length - 1]!) {
      const resting = this.ends[2 * this.levels[other]![others.length - 1]!]!;
      const f = Float.perOrder * resting;
      const owner = ints[Int.perOrder * resting + Int.member]!;
      const ownersId = floats[f + Float.clientId]!;
      const restingId = floats[f + Float.orderId]!;
      const paid = floats[f + Float.price]!;
      const quantity = Math.min(open, floats[f + Float.open]!);
      const left = (floats[f + Float.open]! -= quantity);
      open -= quantity;
      const answers = open > 0 ? 0 : request;
      this.report(Outcome.traded, book, member, answers, clientId, orderId, paid, quantity, open);
      this.report(
        Outcome.tradedResting,
        other,
        owner,
        0,
        ownersId,
        restingId,
        paid,
        quantity,
        left,
      );
      this.show(Outcome.traded, other, restingId, paid, quantity);
      if (left === 0) this.remove(resting);
    }
    if (open === 0) return;
    this.rest(book, member, clientId, orderId, price, open);
    this.report(Outcome.accepted, book, member, request, clientId, orderId, price, open, open);
    this.show(Outcome.accepted, book, orderId, price, open);
  }

  private cancel(view: DataView, at: number): void {
    const { floats } = this;
    const member = view.getUint32(at + CommandAt.member, true);
    const request = view.getUint32(at + CommandAt.request, true);
    const clientId = view.getFloat64(at + CommandAt.clientId, true);
    const order = this.find(member, clientId);
    if (order === 0) return this.report(Outcome.rejected, 0, member, request, clientId, 0, 0, 0, 0);
    const f = Float.perOrder * order;
    const book = this.ints[Int.perOrder * order + Int.book]!;
    const orderId = floats[f + Float.orderId]!;
    const price = floats[f + Float.price]!;
    const open = floats[f + Float.open]!;
    this.risk[book * Most.members + member]! -= open * price;
    this.report(Outcome.cancelled, book, member, request, clientId, orderId, price, open, 0);
    this.show(Outcome.cancelled, book, orderId, price, open);
    this.remove(order);
  }

  /** Finds the level of a price, or makes it. */
  private levelAt(book: number, price: number): number {
    const ranks = this.ranks[book]!;
    const levels = this.levels[book]!;
    const rank = book & 1 ? -price : price;
    let place = ranks.length;
    while (place > 0 && ranks[place - 1]! > rank) place--;
    if (place > 0 && ranks[place - 1] === rank) return levels[place - 1]!;
    const level = this.freeLevel || ++this.usedLevels;
    this.freeLevel = this.ends[2 * level]!;
    this.ends[2 * level] = this.ends[2 * level + 1] = 0;
    for (let to = ranks.length; to > place; to--) {
      ranks[to] = ranks[to - 1]!;
      levels[to] = levels[to - 1]!;
    }
    ranks[place] = rank;
    levels[place] = level;
    return level;
  }

  private dropLevel(book: number, level: number): void {
    const ranks = this.ranks[book]!;
    const levels = this.levels[book]!;
    for (let from = levels.lastIndexOf(level) + 1; from < levels.length; from++) {
      ranks[from - 1] = ranks[from]!;
      levels[from - 1] = levels[from]!;
    }
    ranks.pop();
    levels.pop();
    this.ends[2 * level] = this.freeLevel;
    this.freeLevel = level;
  }

  private rest(
    book: number,
    member: number,
    clientId: number,
    orderId: number,
    price: number,
    open: number,
  ): void {
    const { floats, ints, ends } = this;
    const level = this.levelAt(book, price);
    const order = this.freeOrder || ++this.usedOrders;
    const f = Float.perOrder * order;
    const i = Int.perOrder * order;
    const last = ends[2 * level + 1]!;
    const bucket = this.bucketOf(member, clientId);
    this.freeOrder = ints[i + Int.next]!;
    floats[f + Float.clientId] = clientId;
    floats[f + Float.price] = price;
    floats[f + Float.open] = open;
    floats[f + Float.orderId] = orderId;
    ints[i + Int.next] = 0;
    ints[i + Int.previous] = last;
    ints[i + Int.level] = level;
    ints[i + Int.member] = member;
    ints[i + Int.book] = book;
    ints[i + Int.chain] = this.buckets[bucket]!;
    this.buckets[bucket] = ends[2 * level + 1] = order;
    if (last !== 0) ints[Int.perOrder * last + Int.next] = order;
    else ends[2 * level] = order;
  }

  private remove(order: number): void {
    const { ints, ends } = this;
    const i = Int.perOrder * order;
    const next = ints[i + Int.next]!;
    const previous = ints[i + Int.previous]!;
    const level = ints[i + Int.level]!;
    if (previous !== 0) ints[Int.perOrder * previous + Int.next] = next;
    else ends[2 * level] = next;
    if (next !== 0) ints[Int.perOrder * next + Int.previous] = previous;
    else ends[2 * level + 1] = previous;
    if (previous === 0 && next === 0) this.dropLevel(ints[i + Int.book]!, level);

    const clientId = this.floats[Float.perOrder * order + Float.clientId]!;
    const bucket = this.bucketOf(ints[i + Int.member]!, clientId);
    let before = this.buckets[bucket]!;
    if (before === order) {
      this.buckets[bucket] = ints[i + Int.chain]!;
    } else {
      while (ints[Int.perOrder * before + Int.chain] !== order) {
        before = ints[Int.perOrder * before + Int.chain]!;
      }
      ints[Int.perOrder * before + Int.chain] = ints[i + Int.chain]!;
    }
    ints[i + Int.next] = this.freeOrder;
    this.freeOrder = order;
  }

  private report(
    outcome: Outcome,
    book: number,
    member: number,
    request: number,
    clientId: number,
    orderId: number,
    price: number,
    quantity: number,
    open: number,
  ): void {
    const { view } = this.events;
    const at = this.events.reserve(Size.event);
    view.setUint32(at + EventAt.outcome, outcome, true);
    view.setUint32(at + EventAt.book, book, true);
    view.setUint32(at + EventAt.member, member, true);
    view.setUint32(at + EventAt.request, request, true);
    view.setFloat64(at + EventAt.clientId, clientId, true);
    view.setFloat64(at + EventAt.orderId, orderId, true);
    view.setFloat64(at + EventAt.price, price, true);
    view.setFloat64(at + EventAt.quantity, quantity, true);
    view.setFloat64(at + EventAt.open, open, true);
    view.setFloat64(at + EventAt.spare, 0, true);
  }

  private show(
    outcome: Outcome,
    book: number,
    orderId: number,
    price: number,
    quantity: number,
  ): void {
    const { view } = this.feed;
    const at = this.feed.reserve(Size.public);
    view.setUint32(at + PublicAt.outcome, outcome, true);
    view.setUint32(at + PublicAt.book, book, true);
    view.setFloat64(at + PublicAt.orderId, orderId, true);
    view.setFloat64(at + PublicAt.price, price, true);
    view.setFloat64(at + PublicAt.quantity, quantity, true);
  }
}
