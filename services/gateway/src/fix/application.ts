import { marketTimeMs } from '@parkett/log';
import { definedOnly, type Report } from '@parkett/schema';
import type { Delivery } from '../session/deliveries.js';
import type { Gateway } from '../session/gateway.js';
import { Noted } from '../session/intake.js';
import { OffBook } from './desks/off-book.js';
import { TradeCapture } from './desks/trade-capture.js';
import {
  rejectBusiness,
  type BUSINESS_REJECT,
  type HandlerContext,
  type Handlers,
} from './handler-context.js';
import type { Feeds } from './market/feeds.js';
import { MarketData } from './market/market-data.js';
import { listSecurities } from './market/security-list.js';
import { encodeNote, type Note } from './note.js';
import { Chains } from './orders/chains.js';
import { OrderEntry } from './orders/order-entry.js';
import { statusHandlers } from './orders/order-status.js';
import { quoteHandlers } from './orders/quote-entry.js';
import { Reporter, type Progress } from './orders/reporter.js';
import type { FixOutbox } from './outbox/outbox.js';
import type { Head } from './store/batch.js';
import type { NumberRanges } from './store/number-ranges.js';
import type { FixOrderStore } from './store/order-store.js';
import { returnRouteOf } from './wire/encode.js';
import type { Message } from './wire/message.js';

/** These act on the session's own picture of its orders, so earlier requests must be answered. */
const NEED_ANSWERS = new Set(['H', 'AF', 'Z', 'AD']);
/** The `requestId` of a query. No note looks like it. */
const QUERY = 'query';

export interface Link {
  readonly outbox: FixOutbox;
  readonly orders: FixOrderStore;
  readonly user: string;
  readonly isDropCopy: boolean;
  readonly extended: boolean;
  readonly wantsOffBook: boolean;
  readonly received: NumberRanges;
  readonly doubtfulBelow: number;
  push(commands: unknown[]): void;
  hold(task: Promise<void>): void;
}

/**
 * A session's application messages. One that becomes a command counts as received only once the
 * venue reports on it. So the member is asked again for exactly those that were lost on the way.
 */
export class Application implements HandlerContext, Progress {
  readonly outbox: FixOutbox;
  readonly orders: FixOrderStore;
  readonly user: string;
  readonly isDropCopy: boolean;
  readonly extended: boolean;
  readonly bareQuotes = new Map<string, string | undefined>();
  readonly reporter: Reporter;
  private readonly marketData: MarketData;
  private readonly offBook: OffBook;
  private readonly tradeCapture = new TradeCapture(this);
  private readonly handlers: Map<string, Handlers[string]>;
  private readonly commandTypes: Set<string>;
  /** For each inbound number, how many of its commands have no answer yet. */
  private readonly unanswered = new Map<number, number>();
  private onAllAnswered: (() => void) | undefined;
  private onQueryAnswered: ((answer: Report) => void) | undefined;
  private submitted = 0;

  constructor(
    private readonly gateway: Gateway,
    feeds: Feeds,
    private readonly link: Link,
    sweep: Head['sweep'],
  ) {
    this.outbox = link.outbox;
    this.orders = link.orders;
    this.user = link.user;
    this.isDropCopy = link.isDropCopy;
    this.extended = link.extended;
    const chains = new Chains(link.orders);
    this.reporter = new Reporter(this, chains, this, sweep);
    this.marketData = new MarketData(this, feeds);
    this.offBook = new OffBook(this, link.wantsOffBook);
    const quotes = quoteHandlers(this);
    const commands = {
      ...new OrderEntry(this, chains).handlers,
      ...quotes,
      ...this.offBook.handlers(quotes),
    };
    this.commandTypes = new Set(Object.keys(commands));
    this.handlers = new Map(
      Object.entries<Handlers[string]>({
        ...commands,
        ...statusHandlers(this, chains),
        ...this.marketData.handlers,
        ...this.tradeCapture.handlers,
        x: (message) => this.hold(listSecurities(this, message)),
        // A reject of a reject would never end.
        j: () => {},
      }),
    );
  }

  get idFloor(): number {
    return this.gateway.control.state.idFloor;
  }

  get listings(): HandlerContext['listings'] {
    return this.gateway.control.state.listings;
  }

  receive(message: Message): void {
    if (
      this.unanswered.size > 0 &&
      (NEED_ANSWERS.has(message.type) || message.isSet('PossResend'))
    ) {
      return this.hold(this.allAnswered().then(() => this.receive(message)));
    }
    const { number, type } = message;
    const handler = this.handlers.get(type);
    const isCommand = this.commandTypes.has(type);
    const id = isCommand ? (message.get('ClOrdID') ?? message.get('QuoteID')) : undefined;
    const reject = (reason: keyof typeof BUSINESS_REJECT, text: string): void =>
      rejectBusiness(this, { number, type, id, route: returnRouteOf(message) }, reason, text);
    const submittedBefore = this.submitted;
    if (handler === undefined) {
      reject('unsupportedType', 'Unsupported Message Type');
    } else if (isCommand && this.isDropCopy) {
      reject('notAuthorized', 'a drop copy takes no commands');
    } else if (isCommand && number < this.link.doubtfulBelow) {
      const text =
        'outcome-unknown: the reports from when this was first sent are gone, so it is not ' +
        'carried out now; a drop copy shows whether it was then';
      reject('other', text);
    } else {
      handler(message);
    }
    if (this.submitted === submittedBefore) {
      this.link.received.add(number);
    }
  }

  onReport(report: Report, delivery?: Delivery): void {
    if (report.requestId === QUERY) return this.onQueryAnswered?.(report);
    this.reporter.onReport(report, delivery);
    this.offBook.onReport(report);
    this.tradeCapture.onReport(report);
  }

  ask(query: object): Promise<Report> {
    return new Promise((resolve) => {
      this.onQueryAnswered = resolve;
      this.link.push([new Noted(definedOnly(query), QUERY)]);
    });
  }

  marketMs(): number {
    return marketTimeMs(this.gateway.context.clock);
  }

  submit(note: Note, commands: object[]): void {
    const text = encodeNote(note);
    this.submitted++;
    this.unanswered.set(note.number, commands.length);
    this.link.push(commands.map((command) => new Noted(command, text)));
    if (note.type === 'q') {
      // One that found nothing leaves no trace in the logs. Sent again, it must meet no later order.
      this.hold(this.allAnswered().then(() => this.outbox.save()));
    }
  }

  hold(task: Promise<void>): void {
    this.link.hold(task);
  }

  onEffect({ generation, number }: Note): void {
    if (generation === this.outbox.generation) {
      this.link.received.add(number);
    }
  }

  onAnswer(note: Note): boolean {
    this.onEffect(note);
    const left = (this.unanswered.get(note.number) ?? 1) - 1;
    if (left > 0) {
      this.unanswered.set(note.number, left);
    } else if (this.unanswered.delete(note.number) && this.unanswered.size === 0) {
      this.onAllAnswered?.();
    }
    return left === 0;
  }

  /** Only one task waits at a time, since the session takes no message meanwhile. */
  allAnswered(): Promise<void> {
    return this.unanswered.size === 0
      ? Promise.resolve()
      : new Promise((resolve) => (this.onAllAnswered = resolve));
  }

  close(): void {
    this.marketData.close();
  }
}
