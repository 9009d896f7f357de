import {
  askPrices,
  askSize,
  checkSize,
  OffBookDesk,
  OPERATOR,
  overtaken,
  readPrices,
  type Replies,
  type Workflow,
  type Dealer,
} from '@parkett/desk';
import { Draws } from '@parkett/market';
import {
  Rejection,
  SIDES,
  type Actor,
  type Ask,
  type Command,
  type Job,
  type OnRef,
  type Prices,
  type RfqAcceptCommand,
  type RfqChangeCommand,
  type RfqCommand,
  type RfqEnding,
  type RfqQuoteCommand,
  type RfqQuoteEnding,
  type TimerJob,
} from '@parkett/schema';
import { checkLimit, chooseByHand, chooseForAutoEx, limitOf, type Choice } from './choice.js';
import { RfqTimers } from './rfq-timers.js';
import { dueMsOf, priceFor, type Quote, type Rfq, labelsAfter } from './rfq.js';
import {
  checkQuoteFits,
  checkRegistered,
  checkRfqMinimum,
  checkRfqPrice,
  lifetimeMs,
  namedRespondents,
} from './rules.js';
import { Scores, type ScoreChunk } from './scores.js';
import { declinedEvent, listEvent, quoteEvent, restatement, rfqEvent } from './views.js';

type OwnChunk = ['secret', string] | ['score', ScoreChunk] | ['due', [string, number]];

/** Requests for quote to chosen respondents. The first event that a command causes is its answer. */
export class EnlightDesk extends OffBookDesk<Rfq, OwnChunk> {
  protected readonly pageSize = 20;
  protected readonly listOf = listEvent;
  protected readonly restatementOf = restatement;
  private readonly rfqTimers = new RfqTimers();
  private readonly scores = new Scores();
  private readonly draws = new Draws();

  override work(job: Job, replies: Replies): Ask[] | void {
    if (job.kind === 'timer')
      return this.onTimer('ref' in job ? job : this.rfqTimers.first!, replies);
    if (job.kind === 'secret') return this.draws.setSecret(job.secret);
    const asks = super.work(job, replies);
    if (job.kind === 'news' && job.news.kind === 'day-ended')
      this.scores.endDay(job.news.instrument);
    return asks;
  }

  nextTimerMs(): number | undefined {
    return this.rfqTimers.first?.dueMs;
  }

  takeTimer(): TimerJob {
    const { ref, dueMs } = this.rfqTimers.first!;
    this.rfqTimers.remove(ref);
    return { kind: 'timer', ref, dueMs };
  }

  protected execute(actor: Actor, command: Command, replies: Replies): Ask[] | void {
    switch (command.op) {
      case 'rfq':
        return this.request(actor, command, replies);
      case 'rfq-quote':
        return this.quote(actor, command, replies);
      case 'rfq-decline':
        return this.decline(actor, command);
      case 'rfq-accept':
        return this.accept(actor, command, replies);
      case 'rfq-change':
        return this.change(actor, command);
      case 'rfq-cancel':
        return this.end(this.asRequester(actor, command), 'cancelled');
      case 'rfq-list':
        return this.list(actor, command, replies);
    }
  }

  protected end(rfq: Rfq, ending: RfqEnding, message?: string, taken?: Quote): void {
    this.rfqTimers.remove(rfq.ref);
    this.scores.record(rfq, this.ports.nowMs, taken?.member);
    this.ports.answer(rfqEvent(rfq, ending, message));
    for (const quote of rfq.quotes) {
      this.endQuote(rfq, quote, quote === taken ? 'executed' : 'expired');
    }
    rfq.message = message;
    this.finish(rfq, ending);
  }

  protected dropStopped(rfq: Rfq): void {
    this.dropQuotes(rfq, 'stopped', (quote) => this.directory.isStopped(quote));
  }

  protected isVisible(rfq: Rfq, { member, user }: Actor): boolean {
    if (member === rfq.member) return this.directory.participants.maySee(member, user, rfq.user);
    const hasLeft = rfq.declinedBy.includes(member) && !('ending' in rfq);
    return member === OPERATOR || (rfq.others.includes(member) && !hasLeft);
  }

  protected knowsId(rfq: Workflow, member: string): boolean {
    return rfq.member === member;
  }

  protected *ownSnapshot(): Iterable<OwnChunk> {
    yield ['secret', this.draws.secret];
    for (const chunk of this.scores.snapshot()) yield ['score', chunk];
    for (const { ref, dueMs } of this.rfqTimers.items) yield ['due', [ref, dueMs]];
  }

  protected restoreOwn([kind, value]: OwnChunk): void {
    if (kind === 'secret') this.draws.setSecret(value);
    else if (kind === 'score') this.scores.restore(value);
    else this.rfqTimers.set(...value);
  }

  private request(actor: Actor, command: RfqCommand, replies: Replies): Ask[] | void {
    const { member, user } = actor;
    const { instrument, id, side, quantity, smart, client, labels, autoEx } = command;
    const definition = this.directory.definitionOf(instrument);
    this.directory.checkNotStopped(actor);
    this.register.checkRoom(member, instrument, id);
    for (const respondent of command.respondents ?? []) this.directory.checkMember(respondent);
    const named = namedRespondents(command, member, definition);
    const endsAtMs = this.ports.nowMs + lifetimeMs(command, definition);
    const registered = new Set(smart ? definition.smartRespondents : []);
    const members = [...registered].filter((one) => one !== member && !named.includes(one));
    if (!replies) return [askPrices(instrument)];
    const { referencePrice, daysEnded, suspensions } = readPrices(replies[0], instrument);
    const size = { quantity, price: referencePrice };
    checkRfqMinimum(size, definition);
    // An RFQ is valued at the reference price, so its size takes a second round of questions.
    if (replies.length === 1) {
      const activity: Ask = { instrument, question: { kind: 'activity', instrument, members } };
      return [askPrices(instrument), askSize(instrument, actor, size), activity];
    }
    checkSize(replies[1]);
    const selected = this.scores.select(instrument, quantity, members, replies[2] as number[]);
    const others = [...named, ...selected];
    if (others.length === 0) {
      const cause = smart ? 'no smart respondent scores high enough' : 'the RFQ would reach nobody';
      throw new Rejection('no-respondents', `${cause}; name respondents`);
    }

    const ref = `${instrument}-RFQ${this.register.count(instrument, 'rfq')}`;
    const rfq: Rfq = {
      ref,
      id: id ?? ref,
      instrument,
      member,
      user,
      others,
      daysEnded,
      suspensions,
      side,
      quantity,
      settlementDays: command.settlementDays ?? definition.settlementDays,
      client,
      labels,
      named,
      smart,
      beganAtMs: this.ports.nowMs,
      endsAtMs,
      autoEx: autoEx && { limit: autoEx.limit, minimumQuotes: autoEx.minimumQuotes },
      quotes: [],
      quoteCount: 0,
      sidesQuoted: [],
      quotedBy: [],
      declinedBy: [],
    };
    this.register.add(rfq);
    this.rfqTimers.set(ref, endsAtMs);
    this.ports.answer(rfqEvent(rfq, 'open'));
  }

  private quote(actor: Actor, command: RfqQuoteCommand, replies: Replies): Ask[] | void {
    const rfq = this.asRespondent(actor, command);
    const { instrument, quantity, ref } = rfq;
    const { member, user } = actor;
    const { id = ref, bid, ask, validMs, labels } = command;
    const definition = this.directory.definitionOf(instrument);
    this.directory.checkNotStopped(actor);
    if (rfq.named.includes(member)) checkRegistered(member, definition);
    checkQuoteFits(rfq, command);
    if (!replies) {
      return [askPrices(instrument), askSize(instrument, actor, { quantity, price: ask ?? bid! })];
    }
    const prices = readPrices(replies[0], instrument, rfq);
    for (const price of [bid, ask].filter((given) => given !== undefined)) {
      checkRfqPrice(price, prices, definition);
      checkRfqMinimum({ quantity, price }, definition);
    }
    checkSize(replies[1]);

    const name = `${ref}-Q${++rfq.quoteCount}`;
    const expiresAtMs = validMs === undefined ? undefined : this.ports.nowMs + validMs;
    const quote: Quote = { name, id, member, user, bid, ask, expiresAtMs, labels };
    rfq.quotes.push(quote);
    if (rfq.endedQuotes) rfq.endedQuotes = rfq.endedQuotes.filter((old) => old.member !== member);
    rfq.sidesQuoted = SIDES.filter(
      (side) => rfq.sidesQuoted.includes(side) || priceFor(side, quote),
    );
    if (!rfq.quotedBy.includes(member)) rfq.quotedBy.push(member);
    this.ports.answer(quoteEvent(rfq, quote, 'firm'));
    this.dropQuotes(rfq, 'replaced', (other) => other.member === member && other !== quote);
  }

  private decline(actor: Actor, command: OnRef<string>): void {
    const rfq = this.asRespondent(actor, command);
    rfq.declinedBy.push(actor.member);
    this.ports.answer(declinedEvent(rfq, actor.member));
    this.dropQuotes(rfq, 'withdrawn', ({ member }) => member === actor.member);
  }

  private accept(actor: Actor, command: RfqAcceptCommand, replies: Replies): Ask[] | void {
    const rfq = this.asRequester(actor, command);
    this.directory.checkNotStopped(actor);
    const taker = { user: actor.user, labels: labelsAfter(rfq, command) };
    return this.takeQuote(rfq, chooseByHand(rfq, command, this.draws), taker, replies);
  }

  private change(actor: Actor, command: RfqChangeCommand): void {
    const rfq = this.asRequester(actor, command);
    this.directory.checkNotStopped(actor);
    if (typeof rfq.autoEx?.limit !== 'number') {
      throw new Rejection('no-fixed-limit', `${rfq.ref} has no fixed AutoEx limit to change`);
    }
    rfq.autoEx.limit = command.limit;
    rfq.labels = labelsAfter(rfq, command);
    this.ports.answer(rfqEvent(rfq, 'changed'));
  }

  /** A quote that expires just as AutoEx is due no longer counts. */
  private onTimer({ ref, dueMs }: Omit<TimerJob, 'kind'>, replies: Replies): Ask[] | void {
    const rfq = this.register.open.get(ref);
    // A job that came before it may have ended the RFQ, or have replaced the quote and set a new timer.
    if (rfq === undefined || dueMsOf(rfq) > dueMs) return;
    const hasExpired = ({ expiresAtMs = Infinity }: Quote): boolean => expiresAtMs <= dueMs;
    if (rfq.quotes.some(hasExpired)) return this.dropQuotes(rfq, 'expired', hasExpired);
    if (!rfq.autoEx) return this.end(rfq, 'timed-out');
    try {
      return this.takeQuote(rfq, chooseForAutoEx(rfq, this.draws), rfq, replies);
    } catch (thrown) {
      if (!(thrown instanceof Rejection)) throw thrown;
      const prices = replies?.[0] as Prices | null | undefined;
      this.end(rfq, overtaken(rfq, prices ?? {}) ?? 'expired', thrown.message);
    }
  }

  /** Executes the chosen quote, if its price still passes against the book. */
  private takeQuote(
    rfq: Rfq,
    choice: Choice,
    { user, labels }: Omit<Dealer, 'member'>,
    replies: Replies,
  ): Ask[] | void {
    const { instrument, quantity, settlementDays } = rfq;
    const { quote, side, price } = choice;
    const requester = { id: rfq.id, member: rfq.member, user, labels };
    if (!replies)
      return [askPrices(instrument), askSize(instrument, requester, { quantity, price })];
    const prices = readPrices(replies[0], instrument, rfq);
    checkLimit(choice, limitOf(rfq.autoEx?.limit, prices));
    checkRfqPrice(price, prices, this.directory.definitionOf(instrument));
    checkSize(replies[1]);

    this.end(rfq, 'executed', undefined, quote);
    const sides =
      side === 'buy' ? { buy: requester, sell: quote } : { buy: quote, sell: requester };
    const anonymous = !rfq.named.includes(quote.member);
    this.trade(
      rfq,
      { kind: 'enlight', quantity, price, settlementDays, anonymous, ...sides },
      prices,
    );
  }

  private endQuote(rfq: Rfq, quote: Quote, ending: RfqQuoteEnding): void {
    this.ports.emit(quoteEvent(rfq, quote, ending));
    if (ending !== 'replaced' && !this.ports.isFormat1)
      (rfq.endedQuotes ??= []).push({ ...quote, ending });
  }

  private dropQuotes(rfq: Rfq, ending: RfqQuoteEnding, goes: (quote: Quote) => boolean): void {
    for (const quote of rfq.quotes.filter(goes)) this.endQuote(rfq, quote, ending);
    rfq.quotes = rfq.quotes.filter((quote) => !goes(quote));
    this.rfqTimers.set(rfq.ref, dueMsOf(rfq));
  }

  /** An RFQ is maintained by the same users as its requester's orders. */
  private asRequester(actor: Actor, command: OnRef<string>): Rfq {
    const rfq = this.findOpen(actor, command);
    const { member, user } = actor;
    const { participants } = this.directory;
    if (member === rfq.member && participants.mayMaintain(member, user, rfq.user)) return rfq;
    throw new Rejection('not-permitted', `only the requester of ${rfq.ref} may give ${command.op}`);
  }

  private asRespondent(actor: Actor, command: OnRef<string>): Rfq {
    const rfq = this.findOpen(actor, command);
    if (actor.member === rfq.member) {
      throw new Rejection(
        'not-permitted',
        `only a respondent of ${rfq.ref} may give ${command.op}`,
      );
    }
    if (!rfq.declinedBy.includes(actor.member)) return rfq;
    throw new Rejection('already-ended', `${actor.member} has declined ${rfq.ref}`);
  }
}
