import { settlementDateOf } from '@parkett/market';
import {
  ANY_SESSION,
  definedOnly,
  deskOf,
  Rejection,
  type Actor,
  type Ask,
  type Command,
  type Desk,
  type DeskPorts,
  type EventBody,
  type Job,
  type ListCommand,
  type MarketNews,
  type OnRef,
  type OrderRef,
  type Prices,
  type RfqListEvent,
  type TesListEvent,
  type TradeKind,
  PLAIN_TERMS,
  withTerms,
  type Labels,
} from '@parkett/schema';
import { askPrices, type Size } from './checks.js';
import { Directory, OPERATOR, type DirectoryChunk, type Trader } from './directory.js';
import {
  overtaken,
  Register,
  type Finished,
  type RegisterChunk,
  type Workflow,
} from './register.js';

/** The replies to what a step has asked, or undefined before it has. */
export type Replies = unknown[] | undefined;

/** One side of a trade to be. Its labels are shown to no other member. */
export interface Dealer extends Trader {
  readonly labels?: Labels | undefined;
}

export interface Deal extends Size {
  readonly kind: TradeKind;
  readonly buy: Dealer & { id: string };
  readonly sell: Dealer & { id: string };
  readonly settlementDays: number;
  readonly anonymous: boolean;
}

type Chunk = ['directory' | 'register' | 'own', string];

function sideOf({ id, member, user, labels }: Deal['buy']): OrderRef {
  const ref = { id, member, user, orderId: 0, onlySession: ANY_SESSION, remaining: 0 };
  return labels ? { ...ref, terms: withTerms(PLAIN_TERMS, labels) } : ref;
}

/**
 * What TES and EnLight have in common. A step that asks the partition is run before and
 * after the replies. It throws a `Rejection` to reject, and changes nothing until all checks are done.
 */
export abstract class OffBookDesk<Open extends Workflow, OwnChunk> implements Desk {
  protected readonly directory = new Directory();
  protected readonly register = new Register<Open>();
  protected abstract readonly pageSize: number;

  constructor(protected readonly ports: DeskPorts) {}

  protected abstract execute(actor: Actor, command: Command, replies: Replies): Ask[] | void;
  protected abstract end(workflow: Open, ending: 'expired' | 'stopped' | 'suspended'): void;
  /** Takes back what stopped users have put into another's workflow. */
  protected abstract dropStopped(workflow: Open): void;
  protected abstract isVisible(workflow: Open, actor: Actor): boolean;
  protected abstract listOf(
    page: (Open | Finished<Open>)[],
    viewer: string,
  ): TesListEvent | RfqListEvent;
  protected abstract restatementOf(workflow: Open, viewer: string): EventBody[];
  /** Whether the member may learn the id that another has given to the workflow. */
  protected abstract knowsId(workflow: Workflow, member: string): boolean;
  protected abstract ownSnapshot(): Iterable<OwnChunk>;
  protected abstract restoreOwn(chunk: OwnChunk): void;
  abstract nextTimerMs(): number | undefined;

  work(job: Job, replies: Replies): Ask[] | void {
    if (job.kind === 'command') return this.take(job.actor, job.command, replies);
    if (job.kind === 'news') this.hear(job.news);
    if (job.kind === 'restate' && job.actor.member !== OPERATOR) this.restate(job.actor);
  }

  subjectOf(command: Command): { instrument?: string | undefined; workflow?: string | undefined } {
    // A standing rule may name an instrument, but bears on all of the session's entries.
    if (command.op === 'tes-rule') return {};
    const { instrument, ref, tradeId } = command as Partial<
      Record<'instrument' | 'ref' | 'tradeId', string>
    >;
    const open = ref === undefined ? undefined : this.register.open.get(ref);
    return { instrument: open?.instrument ?? instrument, workflow: ref ?? tradeId };
  }

  raiseIds(floor: number): void {
    this.register.raiseCounts(floor);
  }

  /** As JSON text, so that a chunk holds neither a live object nor an undefined field. */
  *snapshot(): Iterable<Chunk> {
    for (const chunk of this.directory.snapshot()) yield ['directory', JSON.stringify(chunk)];
    for (const chunk of this.register.snapshot()) yield ['register', JSON.stringify(chunk)];
    for (const chunk of this.ownSnapshot()) yield ['own', JSON.stringify(chunk)];
  }

  restore(stored: unknown): void {
    const [part, text] = stored as Chunk;
    const chunk: unknown = JSON.parse(text);
    if (part === 'directory') this.directory.restore(chunk as DirectoryChunk);
    else if (part === 'register') this.register.restore(chunk as RegisterChunk<Open>);
    else this.restoreOwn(chunk as OwnChunk);
  }

  protected findOpen({ member }: Actor, { ref, instrument }: OnRef<string>): Open {
    const found = this.register.find(ref, member);
    if (found === undefined || (instrument ?? found.instrument) !== found.instrument) {
      const place = instrument === undefined ? '' : ` in ${instrument}`;
      throw new Rejection(
        'unknown-ref',
        `${member} takes part in nothing with the ref ${ref}${place}`,
      );
    }
    if (!('ending' in found)) return found;
    const how = this.knowsId(found, member) ? `: ${found.ending}` : '';
    throw new Rejection('already-ended', `${ref} has ended${how}`);
  }

  protected finish(workflow: Open, ending: string): void {
    const { isFormat1, nowMs } = this.ports;
    this.register.end(workflow, ending, isFormat1 ? undefined : nowMs);
  }

  /** A list for one instrument asks its partition first, so that it never lags behind a close. */
  protected list(actor: Actor, command: ListCommand<string>, replies: Replies): Ask[] | void {
    const { instrument } = command;
    if (instrument !== undefined && !replies) return [askPrices(instrument)];
    const prices = (replies?.[0] ?? {}) as Partial<Prices>;
    const isListed = (one: Open): boolean => !overtaken(one, prices) && this.isVisible(one, actor);
    const { page, next } = command.ended
      ? this.register.pageOfFinished(command, this.ports.nowMs, this.pageSize, (one) =>
          this.isVisible(one, actor),
        )
      : this.register.page(command, actor.member, this.pageSize, isListed);
    this.reply('answer', definedOnly({ ...this.listOf(page, actor.member), instrument, next }));
  }

  /** The answer to a query, or a part of a restatement. */
  private reply(how: 'answer' | 'emit', body: EventBody): void {
    this.ports[how]({ event: 'addressed', body, to: [], askerOnly: true });
  }

  protected trade(
    { instrument, ref }: Open,
    deal: Deal,
    { day, referencePrice, settlement }: Prices,
  ): void {
    const { kind, price, quantity, anonymous } = deal;
    this.ports.emit({
      event: 'trade',
      instrument,
      tradeId: this.register.count(instrument, kind),
      price,
      quantity,
      kind,
      aggressor: undefined,
      buy: sideOf(deal.buy),
      sell: sideOf(deal.sell),
      settlementDate: settlementDateOf(day, deal.settlementDays, settlement),
      offBook: { ref, anonymous, referencePrice },
    });
  }

  private take(actor: Actor, command: Command, replies: Replies): Ask[] | void {
    if (command.op === 'member') return this.directory.participants.update(command);
    if (command.op === 'instrument' && !command.check) {
      this.directory.instruments.set(command.instrument, command);
    }
    if (deskOf(command) === undefined) return;
    try {
      return this.execute(actor, command, replies);
    } catch (thrown) {
      if (!(thrown instanceof Rejection)) throw thrown;
      this.reject(actor, command, thrown);
    }
  }

  private reject({ member, session }: Actor, command: Command, rejection: Rejection): void {
    const { id, ref, tradeId, instrument } = command as Partial<
      Record<'id' | 'ref' | 'tradeId' | 'instrument', string>
    >;
    const named = ref === undefined ? undefined : this.register.find(ref, member);
    const showsId = named && (session === 0 || this.knowsId(named, member));
    this.ports.answer({
      event: 'rejected',
      instrument: instrument ?? named?.instrument,
      id: id ?? tradeId ?? (showsId ? named.id : ref),
      member: member || undefined,
      reason: rejection.reason,
      message: rejection.message,
    });
  }

  private restate(actor: Actor): void {
    for (const workflow of this.register.open.values()) {
      if (!this.isVisible(workflow, actor)) continue;
      for (const body of this.restatementOf(workflow, actor.member)) this.reply('emit', body);
    }
  }

  private hear(news: MarketNews): void {
    if (news.kind === 'day-ended' || news.kind === 'suspended') {
      for (const workflow of this.register.inInstrument(news.instrument)) {
        // One that was begun while this news waited belongs to the time after it.
        const ending = overtaken(workflow, news);
        if (ending) this.end(workflow, ending);
      }
    } else if (news.kind === 'released') {
      this.directory.setStopped(news, false);
    } else if (news.kind === 'stopped') {
      this.directory.setStopped(news, true);
      for (const workflow of this.register.open.values()) {
        if (this.directory.isStopped(workflow)) this.end(workflow, 'stopped');
        else this.dropStopped(workflow);
      }
    }
  }
}
