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
import type { Market, ProductChunk, Steps } from '@parkett/market';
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
  chunks: ProductChunk[];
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

type Release = Extract<HandoverItem, { kind: 'release-product' }>;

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

/** Gateways hold a moving product's own commands, so one that names an instrument is for another. */
function mayReachAnyProduct(item: PartitionItem): boolean {
  if (!Array.isArray(item)) return !['confirm', 'logon', 'claim'].includes(item.kind);
  const { op, instrument } = item[3] as { op: string; instrument?: unknown };
  return op !== 'mass-quote' && typeof instrument !== 'string';
}

/** A partition's part in the moves of products. The control machine runs one at a time. */
export class Handovers {
  private arrival = noArrival();
  // Where those have gone that were here. Desks and on-event orders may still ask here.
  private instruments = new Map<string, string>();
  private products = new Map<string, string>();
  private steps: Steps | undefined;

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

  release(item: Release, position: number): void {
    this.steps = this.send(item, position);
    this.step();
  }

  /** A product is partly taken out or in. That state can't be stored. */
  get isMidway(): boolean {
    return this.steps !== undefined;
  }

  /** Each entry does one, so that the partition's other products trade on. */
  step(): void {
    const { steps } = this;
    // The last step applies the items that were held, which would ask for the rest.
    this.steps = undefined;
    if (steps?.next().done === false) this.steps = steps;
  }

  /** Must come before any item that could reach the product, which is so met whole or not at all. */
  finishBefore(item: PartitionItem): void {
    if (this.isMidway && mayReachAnyProduct(item)) while (this.isMidway) this.step();
  }

  onExpected(): void {
    this.arrival.missed = [];
    this.receiveIfWhole();
  }

  onChunk(chunk: ProductChunk): void {
    // The entry's bytes may be used again.
    this.arrival.chunks.push(
      typeof chunk === 'string' ? chunk : [chunk[0], Buffer.from(chunk[1]), chunk[2]],
    );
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

  private *send({ move, product, from, to }: Release, position: number): Steps {
    const { market, keys, outboxes } = this.parts;
    const sendChunk = (chunk: ProductChunk): void => {
      if (typeof chunk === 'string')
        outboxes.send(to, { kind: 'state', chunk } satisfies HandoverItem);
      else outboxes.send(to, { kind: 'orders', chunk } satisfies HandoverItem, true);
    };
    const instruments = yield* market.release(product, { move, log: to }, sendChunk);
    const ids = instruments.map(([, id]) => id);
    // A repeat of a command with an idempotency key will go where the product is.
    for (const chunk of keys.answersWith(patternOf([product, ...ids, ...PRODUCT_OPS])))
      sendChunk(JSON.stringify(chunk));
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

  private receiveIfWhole(): void {
    const { chunks, sent, missed, held } = this.arrival;
    if (sent === null || missed === null) return;
    this.arrival = noArrival();
    this.steps = this.receive(sent, chunks, missed, held);
    this.step();
  }

  private *receive(
    { move, product, instruments, departure, timeMs }: ProductSent,
    chunks: ProductChunk[],
    missed: Missed[],
    held: PartitionItem[],
  ): Steps {
    const { market, names, keys, outboxes, output, applyItem } = this.parts;
    names.add({ instruments, users: [] });
    // The market's chunks are lists.
    const ofMarket = chunks.filter(
      (chunk) =>
        typeof chunk !== 'string' || chunk.startsWith('[') || !keys.restore(JSON.parse(chunk)),
    );
    const released = { product, instruments, chunks: ofMarket };
    yield* market.receive(released, { move, log: departure.log }, timeMs, () => {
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
