import {
  arrivalEvent,
  CONTROL,
  type Cause,
  type ControlItem,
  type HandoverItem,
  type Outboxes,
  type PartitionItem,
  type ProductSent,
  type RequestKeys,
} from '@parkett/machine';
import type { Market, ReleasedProduct } from '@parkett/market';
import {
  commandOfPlain,
  type Actor,
  type EventOutput,
  type MarketQuestion,
  type Names,
  type PlainCommand,
} from '@parkett/schema';

/** Something for all instruments, which a product has missed on its way. */
export type Missed =
  | { kind: 'command'; cause: Cause; actor: Actor; command: PlainCommand }
  | { kind: 'session-ended'; member: string; session: number | null }
  | { kind: 'stops'; cause: Cause; question: MarketQuestion };

/** A product that is on its way here. It trades once both its state and the control log's word have come. */
interface Arrival {
  chunks: ReleasedProduct['chunks'];
  sent: ProductSent | null;
  /** All since that word, with which the product left its partition. Null before it. */
  missed: Missed[] | null;
  /** The questions and news about it. */
  held: PartitionItem[];
}

export interface StoredHandovers {
  arrival: Arrival;
  instruments: [id: string, log: string][];
  products: [id: string, log: string][];
}

export interface HandoverParts {
  market: Market;
  names: Names;
  keys: RequestKeys;
  outboxes: Outboxes;
  output: EventOutput;
  applyItem(item: PartitionItem): void;
}

/** The answers to these may name neither the product nor an instrument. A spare copy of an answer does no harm. */
const PRODUCT_OPS = ['mass-cancel', 'mass-quote', 'quote-protection'];

const noArrival = (): Arrival => ({ chunks: [], sent: null, missed: null, held: [] });

function patternOf(names: string[]): RegExp {
  const escaped = names.map((name) => JSON.stringify(name).replace(/[^\w]/g, '\\$&'));
  return new RegExp(escaped.join('|'));
}

function subjectOf(item: PartitionItem): { instrument?: string; product?: string } {
  if (Array.isArray(item)) return {};
  if (item.kind === 'news') {
    const { news } = item;
    return { instrument: news.kind === 'occurred' ? news.alarm.instrument : news.source };
  }
  if (item.kind !== 'question') return {};
  const { question } = item;
  if (question.kind === 'set-size-limit') return { product: question.limit.product };
  if (question.kind === 'set-limit') return { instrument: question.limit.instrument };
  return 'instrument' in question ? question : {};
}

/** A partition's part in the moves of products. The control machine runs one at a time. */
export class Handovers {
  private arrival = noArrival();
  // Where those have gone that were here. Desks and on-event orders may still ask here.
  private instruments = new Map<string, string>();
  private products = new Map<string, string>();

  constructor(private readonly parts: HandoverParts) {}

  /** Passes on, or holds, what is about an instrument that has left or has yet to arrive. False for all else. */
  diverts(item: PartitionItem): boolean {
    const { sent, held } = this.arrival;
    const { instrument = '', product = '' } = subjectOf(item);
    const log = this.instruments.get(instrument) ?? this.products.get(product);
    const isHeld =
      sent?.product === product || sent?.instruments.some(([, id]) => id === instrument);
    if (log !== undefined) this.parts.outboxes.send(log, item);
    else if (isHeld) held.push(item);
    return log !== undefined || isHeld === true;
  }

  noteMissed(missed: Missed): void {
    this.arrival.missed?.push(missed);
  }

  /** A product of that name is listed here. */
  noteListed(product: string): void {
    this.products.delete(product);
  }

  release(
    { move, product, from, to }: Extract<HandoverItem, { kind: 'release-product' }>,
    position: number,
  ): void {
    const { market, keys, outboxes } = this.parts;
    const { instruments, chunks } = market.release(product, { move, log: to });
    const ids = instruments.map(([, id]) => id);
    // A repeat of a command with an idempotency key will go where the product is.
    for (const chunk of keys.answersWith(patternOf([product, ...ids, ...PRODUCT_OPS])))
      chunks.push(JSON.stringify(chunk));
    for (const chunk of chunks) {
      if (typeof chunk === 'string')
        outboxes.send(to, { kind: 'state', chunk } satisfies HandoverItem);
      else outboxes.send(to, { kind: 'orders', chunk } satisfies HandoverItem, true);
    }
    const departure = { log: from, position };
    const sent: ProductSent = {
      kind: 'product-sent',
      move,
      product,
      instruments,
      departure,
      timeMs: market.nowMs,
    };
    outboxes.send(to, sent);
    for (const id of ids) this.instruments.set(id, to);
    this.products.set(product, to);
  }

  onExpected(): void {
    this.arrival.missed = [];
    this.receiveIfWhole();
  }

  onChunk(chunk: string | unknown[]): void {
    this.arrival.chunks.push(chunk);
  }

  onSent(sent: ProductSent): void {
    this.arrival.sent = sent;
    for (const [, id] of sent.instruments) this.instruments.delete(id);
    this.products.delete(sent.product);
    this.receiveIfWhole();
  }

  snapshot(): StoredHandovers {
    return {
      arrival: this.arrival,
      instruments: [...this.instruments],
      products: [...this.products],
    };
  }

  restore({ arrival, instruments, products }: StoredHandovers): void {
    this.arrival = arrival;
    this.instruments = new Map(instruments);
    this.products = new Map(products);
  }

  private receiveIfWhole(): void {
    const { market, names, keys, outboxes, output, applyItem } = this.parts;
    const { chunks, sent, missed, held } = this.arrival;
    if (sent === null || missed === null) return;
    const { move, instruments, departure, timeMs } = sent;
    this.arrival = noArrival();
    names.add({ instruments, users: [] });
    // The market's chunks are lists.
    const ofMarket = chunks.filter(
      (chunk) =>
        typeof chunk !== 'string' || chunk.startsWith('[') || !keys.restore(JSON.parse(chunk)),
    );
    market.receive({ instruments, chunks: ofMarket }, { move, log: departure.log }, timeMs, () => {
      output.add(arrivalEvent(departure), market.nowMs, market.nanos);
      missed.forEach((one) => this.repeat(one));
    });
    held.forEach(applyItem);
    outboxes.send(CONTROL, { kind: 'product-arrived', move } satisfies ControlItem);
  }

  private repeat(missed: Missed): void {
    const { market, output } = this.parts;
    if (missed.kind === 'session-ended') {
      const { member, session } = missed;
      return session === null ? market.dropMember(member) : market.endSession(session, member);
    }
    output.setCause(...missed.cause);
    if (missed.kind === 'stops') market.answer(missed.question);
    else market.apply(missed.actor, commandOfPlain(missed.command));
    output.clearCause();
  }
}
