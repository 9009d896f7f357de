import {
  EventOutput,
  NO_NUMBER,
  RecordReader,
  type Command,
  type EventNews,
  type InstrumentCommand,
  type MarketQuestion,
  type Restoration,
  type ScheduleCommand,
} from '@parkett/schema';
import { takeCensus, type Census, takeCommandCounts } from './census.js';
import { CommandRouter } from './command-router.js';
import { ordersOf } from './commands/cancel-order.js';
import { hearNews } from './commands/events.js';
import {
  answerQuestion,
  countStopped,
  openOrdersOf,
  type StopsQuestion,
} from './commands/questions.js';
import { byInstrument } from './core/choose-orders.js';
import { MarketContext, type Tell } from './core/context.js';
import { InstrumentList } from './core/instrument-list.js';
import { cancelRows } from './core/ledger.js';
import { Sender } from './core/members.js';
import { byOrderId, OPERATOR, type Actor, type Order } from './core/order.js';
import { reportState, restateToSpecialist } from './core/reports.js';
import { byId } from './core/text-order.js';
import { fireTimer } from './day/schedule.js';
import { FastPath } from './fast-path/fast-path.js';
import type { Senders } from './fast-path/run.js';
import { followFormat } from './format.js';
import {
  receiveProduct,
  releaseProduct,
  type ReleasedProduct,
  type Route,
  type Steps,
  type ProductChunk,
} from './handover.js';
import { endProviderSessions } from './models/continuous-auction/sessions.js';
import { Risk } from './risk/risk.js';
import { restoreChunk, takeSnapshot, storeShared } from './snapshot/snapshot.js';
import { publishSyntheticPrices } from './strategies/synthetic-prices.js';
import { work } from './work/work.js';

/** All the instruments of one partition. The same calls always give the same events. */
export class Market {
  private readonly context: MarketContext;
  private readonly fastPath: FastPath;
  private readonly router: CommandRouter;
  private readonly listing = new InstrumentList();

  /**
   * The output's names must number each instrument and user before the market meets it. `tell` takes
   * all news for other logs, and must not call back into the market.
   */
  constructor(output: EventOutput, tell: Tell = () => {}) {
    this.context = new MarketContext(output, tell, (context) => new Risk(context));
    this.fastPath = new FastPath(this.context);
    this.router = new CommandRouter(this.context, this.listing);
  }

  /** The time of the event being emitted: while a timer fires, the time at which it was due. */
  get nowMs(): number {
    return this.context.nowMs;
  }

  get nanos(): number {
    return this.context.nanos;
  }

  get openOrders(): number {
    return this.context.orders.size;
  }

  nextTimerMs(): number | undefined {
    return this.context.timers.nextMs;
  }

  /** Moves the clock forward, and fires the timers on the way in order of time and then instrument. */
  advance(nowMs: number, nanos = 0): void {
    const { context } = this;
    const { timers } = context;
    context.orders.sweep();
    while (timers.nextMs !== undefined && timers.nextMs <= nowMs) {
      context.moveClock(timers.nextMs, 0);
      for (const instrument of timers.earliest()) work(instrument, fireTimer);
    }
    context.moveClock(nowMs, nanos);
  }

  /** The actor in the form that `applyPlain` needs, and that spares `apply` a lookup. */
  senderOf(actor: Actor, askingSession: number): Sender {
    return new Sender(this.context.members.traderOf(actor), actor.session, askingSession);
  }

  /**
   * Applies commands straight from their records, with their causes and answers, from the reader's
   * present one on. True if it has stopped at a record that is no plain command, and so has changed nothing.
   */
  applyPlain(reader: RecordReader, senders: Senders): boolean {
    this.context.orders.sweep();
    return this.fastPath.apply(reader, senders);
  }

  /** The number of events of the last `applyPlain`. */
  get plainEvents(): number {
    return this.fastPath.events;
  }

  /** If the command has a direct answer, that is its first event. Its instrument's number saves a search. */
  apply(actor: Actor, command: Command, number: number = NO_NUMBER): void {
    this.router.apply(actor, command, number);
  }

  /** Answers a command that changes nothing, as of a time that may lie ahead of the log's. */
  query(actor: Actor, command: Command, nowMs: number): void {
    this.router.query(actor, command, nowMs);
  }

  /** Its schedules and its instruments, as they were last defined. */
  definitions(): (InstrumentCommand | ScheduleCommand)[] {
    const schedules = [...this.listing.calendars.values()].map(({ schedule }) => schedule);
    return [...schedules, ...[...this.listing.all()].map(({ rules }) => rules.definition)];
  }

  setFormat1(isFormat1: boolean): void {
    followFormat(this.context, this.listing, isFormat1);
  }

  /** The members that have any, each with its number of open orders. */
  openOrdersByMember(): [member: string, openOrders: number][] {
    const { firms } = this.context.members;
    return firms.filter((firm) => firm.openOrders > 0).map((firm) => [firm.id, firm.openOrders]);
  }

  /** The venue has been restored from a backup. News of the same restore again changes nothing. */
  reopen({ idFloor, halted }: Restoration): void {
    const { context, listing } = this;
    if (idFloor <= context.idFloor) return;
    context.idFloor = idFloor;
    for (const instrument of listing.all()) instrument.raiseIds();
    if (halted && !listing.hold) this.apply(OPERATOR, { op: 'phase', phase: 'halted' });
  }

  census(): Census {
    return takeCensus(this.context);
  }

  /** What the public may know of all that has happened since the last call. */
  takePublic(): Buffer {
    if (this.context.changedBooks.size > 0) publishSyntheticPrices(this.context);
    return this.context.tape.take();
  }

  /** Takes news of an on-event order from a partition, which may be this one. */
  hear(news: EventNews): void {
    hearNews(this.context, this.listing, news);
  }

  /** Replies to a desk. */
  answer(question: MarketQuestion): unknown {
    return answerQuestion(this.context, this.listing, question);
  }

  openOrdersOf(member: string): number {
    return openOrdersOf(this.context, member);
  }

  /** Gives the reply of `answer`, and leaves the orders. `answer` must then be the next call that changes anything. */
  countStopped(question: StopsQuestion): number {
    return countStopped(this.context, question);
  }

  /** Cancels the session's non-persistent orders and quotes. */
  endSession(session: number, member: string): void {
    this.cancelDisconnected(this.context.members.transientOrders(member, session));
    endProviderSessions(this.context, member, session);
  }

  /** Cancels the non-persistent orders and quotes of all the member's sessions. */
  dropMember(member: string): void {
    this.cancelDisconnected(this.context.members.transientOrders(member));
    endProviderSessions(this.context, member);
  }

  /** Emits `restated` for each open order that this session may see. */
  restate(member: string, session: number): void {
    for (const instrument of this.listing.all()) {
      for (const order of ordersOf(instrument, member)) {
        if (!order.terms.lean || order.session === session)
          reportState(instrument, order, 'restated');
      }
    }
  }

  restateAsSpecialist(member: string, session: number): void {
    for (const instrument of this.listing.listed())
      if (instrument.rules.specialist === member) restateToSpecialist(instrument, session);
  }

  /** Sets the key of the random draws. */
  setSecret(secret: string): void {
    this.context.setSecret(secret);
  }

  /** The whole state, as chunks of plain data. The market must not change until the last is taken. */
  snapshot(): Iterable<unknown> {
    return takeSnapshot(this.context, this.listing);
  }

  /** Takes the chunks of a snapshot, in order, into a new market. */
  restore(chunk: unknown): void {
    restoreChunk(this.context, this.listing, chunk);
    this.context.orders.sweep();
  }

  /** The chunks that a new partition starts from. */
  sharedState(): Iterable<unknown> {
    return storeShared(this.context, this.listing);
  }

  release(
    product: string,
    route: Route,
    send: (chunk: ProductChunk) => void,
  ): Steps<ReleasedProduct['instruments']> {
    return releaseProduct(this.context, this.listing, product, route, send);
  }

  /** Within `catchUp`, commands for the whole market reach only this product. */
  receive(product: ReleasedProduct, route: Route, leftAtMs: number, catchUp: () => void): Steps {
    // Its events must not go back in time, whatever the brokers' clocks say.
    this.context.moveClock(leftAtMs, 999_999);
    return receiveProduct(this.context, this.listing, product, route, catchUp);
  }

  takeCommandCounts(): Map<string, number> {
    return takeCommandCounts(this.context);
  }

  private cancelDisconnected(orders: Order[]): void {
    const groups = byInstrument(
      this.context.orders,
      byOrderId(orders).map(({ row }) => row),
    );
    for (const instrument of byId(groups.keys())) {
      work(instrument, () => cancelRows(instrument, groups.get(instrument)!, 'disconnected'));
    }
  }
}
