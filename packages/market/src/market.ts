import {
  EventOutput,
  NO_NUMBER,
  RecordReader,
  Rejection,
  worksOnInstrument,
  type Command,
  type EventNews,
  type InstrumentCommand,
  type InstrumentLevelCommand,
  type MarketConditionsCommand,
  type MarketQuestion,
  type MassCancelCommand,
  type PhaseCommand,
  type QuoteProtectionCommand,
  type Restoration,
  type ScheduleCommand,
} from '@parkett/schema';
import { takeCensus, type Census, takeCommandCounts } from './census.js';
import { ordersOf } from './commands/cancel-order.js';
import { dispatch } from './commands/dispatch.js';
import { hearNews, setIndex } from './commands/events.js';
import { declareConditions } from './commands/liquidity.js';
import { reachOfMassCancel } from './commands/mass-cancel.js';
import { massQuote } from './commands/mass-quote.js';
import { showOpenOrders } from './commands/open-orders.js';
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
import { requestPhase } from './day/halt.js';
import { fireTimer, followSchedule } from './day/schedule.js';
import {
  createInstrument,
  delistInstrument,
  listInstrument,
  redefineInstrument,
} from './define-instrument.js';
import { FastPath } from './fast-path/fast-path.js';
import type { Senders } from './fast-path/run.js';
import { followFormat } from './format.js';
import {
  receiveProduct,
  releaseProduct,
  repeatSetting,
  type ReleasedProduct,
  type Route,
  type Steps,
  type ProductChunk,
} from './handover.js';
import { endProviderSessions } from './models/continuous-auction/sessions.js';
import { Risk, riskOf } from './risk/risk.js';
import { restoreChunk, takeSnapshot, storeShared } from './snapshot/snapshot.js';
import { publishSyntheticPrices } from './strategies/synthetic-prices.js';
import { describeFault, haltAfterFault } from './work/fault.js';
import { settle, settleOthers } from './work/settle.js';
import { work } from './work/work.js';

function refuseInstrument(id: string): Rejection {
  return new Rejection('unknown-instrument', `no instrument has the id ${id}`);
}

/** All the instruments of one partition. The same calls always give the same events. */
export class Market {
  private readonly context: MarketContext;
  private readonly fastPath: FastPath;
  private readonly listing = new InstrumentList();

  /**
   * The output's names must number each instrument and user before the market meets it. `tell` takes
   * all news for other logs, and must not call back into the market.
   */
  constructor(output: EventOutput, tell: Tell = () => {}) {
    this.context = new MarketContext(output, tell, (context) => new Risk(context));
    this.fastPath = new FastPath(this.context);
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
    const { orders, scope } = this.context;
    orders.sweep();
    if (scope && repeatSetting(this.context, scope, command)) return;
    switch (command.op) {
      case 'phase':
      case 'market-conditions':
      case 'mass-cancel':
        if (command.instrument === undefined) return this.applyToMarket(actor, command);
        return this.applyToInstrument(command.instrument, number, actor, command);
      case 'mass-quote':
        return massQuote(this.context, this.listing, actor, command);
      case 'quote-protection':
        return this.protectQuotes(actor, command);
      case 'open-orders':
        return showOpenOrders(this.context, this.listing, actor, command);
      case 'instrument':
        return this.defineInstrument(actor, command);
      case 'delist':
        return work(this.listing.find(command.id)!, delistInstrument);
      case 'index':
        return setIndex(this.context, this.listing, command);
      case 'schedule':
        return this.defineSchedule(command);
      case 'set-shares':
        return this.context.members.setShares(command);
      case 'member':
        this.context.members.update(command);
        this.context.risk.refreshMember(command.id);
        return this.context.risk.warn();
      default:
        if (worksOnInstrument(command))
          this.applyToInstrument(command.instrument!, number, actor, command);
    }
  }

  /** Answers a command that changes nothing, as of a time that may lie ahead of the log's. */
  query(actor: Actor, command: Command, nowMs: number): void {
    const { context, listing } = this;
    const loggedMs = context.nowMs;
    context.nowMs = Math.max(loggedMs, Math.min(nowMs, this.nextTimerMs() ?? Infinity));
    try {
      if (!worksOnInstrument(command)) return this.apply(actor, command);
      const instrument = listing.find(command.instrument!);
      const rejection =
        instrument && !instrument.isDelisted
          ? dispatch(instrument, actor, command)
          : refuseInstrument(command.instrument!);
      if (rejection) this.reject(actor, command, rejection);
    } finally {
      context.nowMs = loggedMs;
    }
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
    if (halted && !listing.hold) this.applyToMarket(OPERATOR, { op: 'phase', phase: 'halted' });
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

  private applyToInstrument(
    id: string,
    number: number,
    actor: Actor,
    command: InstrumentLevelCommand,
  ): void {
    const instrument = this.context.numbered[number] ?? this.listing.find(id);
    if (!instrument || instrument.isDelisted)
      return this.reject(actor, command, refuseInstrument(id));
    this.context.emitted = false;
    instrument.commands++;
    try {
      const rejection = dispatch(instrument, actor, command);
      if (rejection) this.reject(actor, command, rejection);
      else settle(instrument);
    } catch (fault) {
      if (!this.context.emitted) this.reject(actor, command, describeFault(fault));
      haltAfterFault(instrument, fault);
      settleOthers(this.context.unsettled);
    }
  }

  private applyToMarket(
    actor: Actor,
    command: PhaseCommand | MassCancelCommand | MarketConditionsCommand,
  ): void {
    const { listing } = this;
    if (command.op === 'market-conditions') {
      for (const instrument of listing.listed())
        work(instrument, () => declareConditions(instrument, command));
      return;
    }
    if (command.op === 'phase') {
      const { phase } = command;
      listing.hold = phase === 'halted' || phase === 'suspended' ? phase : undefined;
      for (const instrument of listing.listed())
        work(instrument, () => requestPhase(instrument, phase, 'market'));
      return;
    }
    for (const instrument of reachOfMassCancel(this.context, actor, command))
      work(instrument, () => dispatch(instrument, actor, command));
  }

  private protectQuotes(actor: Actor, command: QuoteProtectionCommand): void {
    const product =
      command.product ?? this.listing.find(command.instrument!)?.rules.definition.product;
    if (product === undefined)
      return this.reject(actor, command, refuseInstrument(command.instrument!));
    riskOf(this.context).protections.set(actor.member, product, command);
  }

  private defineInstrument(actor: Actor, definition: InstrumentCommand): void {
    const { listing } = this;
    const calendar = listing.calendarOf(definition.schedule);
    if (!calendar) {
      const message = `no schedule is named ${definition.schedule}; define it first, or use xetra`;
      return this.reject(actor, definition, new Rejection('unknown-schedule', message));
    }
    const listed = listing.find(definition.instrument);
    const instrument = listed ?? createInstrument(this.context, definition, calendar, listing);
    const isNew = !listed || listed.isDelisted;
    work(instrument, () => {
      if (listed) redefineInstrument(listed, definition, calendar);
      else listInstrument(instrument);
      if (isNew && listing.hold) requestPhase(instrument, listing.hold, 'market');
    });
  }

  private defineSchedule(schedule: ScheduleCommand): void {
    const calendar = this.listing.define(schedule);
    if (!calendar) return;
    for (const instrument of this.listing.all()) {
      if (instrument.rules.definition.schedule !== schedule.id) continue;
      if (instrument.strategy) continue;
      instrument.setCalendar(calendar);
      if (!instrument.isDelisted) work(instrument, followSchedule);
    }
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

  private reject(
    actor: Actor,
    command: InstrumentLevelCommand | InstrumentCommand | QuoteProtectionCommand,
    { reason, message }: Rejection,
  ): void {
    const id = 'id' in command ? command.id?.toString() : undefined;
    // The operator's own commands name no member.
    const member = actor.member || undefined;
    this.context.emit({
      event: 'rejected',
      instrument: command.instrument,
      id,
      member,
      reason,
      message,
    });
  }
}
