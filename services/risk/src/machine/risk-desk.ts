import { Participants } from '@parkett/access';
import { describeScope, sameScope, withLimit, without } from '@parkett/market';
import {
  deskOf,
  Rejection,
  type Actor,
  type AddressedEvent,
  type Ask,
  type Command,
  type Desk,
  type DeskPorts,
  type Job,
  type KillSwitchCommand,
  type LimitCommand,
  type MemberCommand,
  type RiskCommand,
  type RiskEvent,
  type RiskLimit,
  type RiskUseCommand,
  type SizeLimit,
  type SizeLimitCommand,
  type Stop,
  type ThresholdReached,
  type UsePage,
  type MarketQuestion,
} from '@parkett/schema';
import { controlOf, recipientsOf, subjectOf } from './authority.js';
import { pageOfStops, stopsCovering } from './stop-lists.js';
import { mergePages, presentControl, presentSizeLimit } from './use-report.js';

/** For one member and one setter, so that no party can crowd out another. */
const MAX_LIMITS_IN_PRODUCT = 32;
const MAX_SIZE_LIMITS = 200;
const TRADING_DESKS = ['tes', 'enlight'] as const;

type Replies = unknown[] | undefined;
type Outcome = Ask[] | Rejection | void;
type Chunk =
  | ['member', MemberCommand]
  | ['product', instrument: string, product: string]
  | ['limits', key: string, RiskLimit[]]
  | ['size-limits', member: string, SizeLimit[]]
  | ['stops', member: string, Stop[]];

function checkCount(
  controls: Stop[],
  { setBy }: Stop,
  most: number,
  what: string,
): Rejection | void {
  if (controls.filter((control) => control.setBy === setBy).length <= most) return;
  return new Rejection('limit-reached', `the ${setBy} may set at most ${most} ${what}`);
}

/**
 * Owns the limits and the kill switches. It checks no order: it writes each control into the
 * partitions, and answers once they have it. It decides at once, so no command waits for another.
 */
export class RiskDesk implements Desk {
  private readonly participants = new Participants();
  private readonly products = new Map<string, string>();
  /** By member and product. */
  private readonly limits = new Map<string, RiskLimit[]>();
  private readonly sizeLimits = new Map<string, SizeLimit[]>();
  private readonly stops = new Map<string, Stop[]>();

  constructor(private readonly ports: DeskPorts) {}

  work(job: Job, replies: Replies): Ask[] | void {
    if (job.kind === 'command') return this.take(job.actor, job.command, replies);
    if (job.kind === 'news' && job.news.kind === 'threshold') this.warn(job.news);
  }

  conclude(decision: unknown, replies: unknown[], pending: string[]): void {
    const answer = decision as AddressedEvent;
    if (answer.body.event !== 'stopped') return this.ports.answer(answer);
    const cancelled = (replies as (number | null)[]).reduce<number>(
      (sum, one) => sum + (one ?? 0),
      0,
    );
    const body = { ...answer.body, cancelled, ...(pending.length > 0 && { pending }) };
    this.ports.answer({ ...answer, body });
  }

  *controls(): Iterable<MarketQuestion> {
    for (const [member, stops] of this.stops) yield { kind: 'set-stops', member, stops };
    for (const [member, all] of this.sizeLimits) {
      const limits = all.filter(({ product }) => product === undefined);
      yield { kind: 'set-venue-size-limits', member, limits };
    }
  }

  nextTimerMs(): undefined {
    return undefined;
  }

  *snapshot(): Iterable<string> {
    const text = (...chunk: Chunk): string => JSON.stringify(chunk);
    for (const member of this.participants.snapshot()) yield text('member', member);
    for (const entry of this.products) yield text('product', ...entry);
    for (const entry of this.limits) yield text('limits', ...entry);
    for (const entry of this.sizeLimits) yield text('size-limits', ...entry);
    for (const entry of this.stops) yield text('stops', ...entry);
  }

  restore(stored: unknown): void {
    const chunk = JSON.parse(stored as string) as Chunk;
    if (chunk[0] === 'member') this.participants.update(chunk[1]);
    else if (chunk[0] === 'product') this.products.set(chunk[1], chunk[2]);
    else if (chunk[0] === 'limits') this.limits.set(chunk[1], chunk[2]);
    else if (chunk[0] === 'size-limits') this.sizeLimits.set(chunk[1], chunk[2]);
    else this.stops.set(chunk[1], chunk[2]);
  }

  private take(actor: Actor, command: Command, replies: Replies): Ask[] | void {
    if (command.op === 'member') return this.participants.update(command);
    if (command.op === 'instrument') {
      return void this.products.set(command.instrument, command.product);
    }
    if (command.op === 'sync' || deskOf(command) !== 'risk') return;
    if (command.op === 'stop-list') return this.listStops(actor, command.after);
    const own = command as RiskCommand;
    const outcome = this.dispatch(actor, own, replies);
    if (!(outcome instanceof Rejection)) return outcome;
    const { reason, message } = outcome;
    const instrument = 'instrument' in own ? own.instrument : undefined;
    const member = actor.member || own.member;
    this.ports.answer({ event: 'rejected', instrument, member, reason, message });
  }

  private dispatch(actor: Actor, command: RiskCommand, replies: Replies): Outcome {
    const instrument = 'instrument' in command ? command.instrument : undefined;
    const product = instrument === undefined ? undefined : this.products.get(instrument);
    if (instrument !== undefined && product === undefined) {
      return new Rejection('unknown-instrument', `no instrument has the id ${instrument}`);
    }
    if (command.op === 'risk-use') return this.showUse(actor, command, product, replies);
    const control = controlOf(this.participants, actor, command);
    if (control instanceof Rejection) return control;
    if (command.op === 'limit') return this.setLimit(control, command, product!, replies);
    if (command.op === 'size-limit') return this.setSizeLimit(control, command, product, replies);
    return this.throwSwitch(control, command, replies);
  }

  private setLimit(control: Stop, command: LimitCommand, product: string, done: Replies): Outcome {
    const { instrument, riskGroup, buy, sell, warnAt } = command;
    if (riskGroup !== undefined && control.setBy !== 'member') {
      return new Rejection(
        'field-not-allowed',
        `the ${control.setBy} sets limits for a member or a business unit; riskGroup needs setBy member`,
      );
    }
    const limit: RiskLimit = { ...control, instrument, product, riskGroup, buy, sell, warnAt };
    const key = JSON.stringify([control.member, product]);
    const limits = withLimit(this.limits.get(key) ?? [], limit);
    const what = 'limits for a member in one product';
    const tooMany = checkCount(limits, control, MAX_LIMITS_IN_PRODUCT, what);
    if (tooMany) return tooMany;
    this.limits.set(key, limits);
    const terms = { instrument, product, ...presentControl(control), riskGroup };
    const body = { event: 'limit-set', ...terms, buyLimit: buy, sellLimit: sell, warnAt } as const;
    return this.enforce(
      control,
      body,
      { instrument, question: { kind: 'set-limit', limit } },
      done,
    );
  }

  private setSizeLimit(
    control: Stop,
    { instrument, maximumQuantity, maximumValue }: SizeLimitCommand,
    product: string | undefined,
    done: Replies,
  ): Outcome {
    const limit: SizeLimit = { ...control, product, maximumQuantity, maximumValue };
    const limits = withLimit(this.sizeLimits.get(control.member) ?? [], limit);
    const tooMany = checkCount(limits, control, MAX_SIZE_LIMITS, 'size limits for a member');
    if (tooMany) return tooMany;
    this.sizeLimits.set(control.member, limits);
    const body = { event: 'size-limit-set', instrument, ...presentSizeLimit(limit) } as const;
    const ask: Ask = {
      instrument: instrument ?? null,
      question: { kind: 'set-size-limit', limit },
    };
    return this.enforce(control, body, ask, done);
  }

  /** Each party holds a switch of its own, so none can release what another has stopped. */
  private throwSwitch(stop: Stop, { op }: KillSwitchCommand, done: Replies): Outcome {
    const { member, unit, user } = stop;
    const before = this.stops.get(member) ?? [];
    const others = without(before, stop);
    const stops = op === 'stop' ? [...others, stop] : others;
    if (op === 'release' && others.length === before.length) return refuseRelease(stop, before);
    if (!done && !others.some((other) => sameScope(other, stop))) {
      const kind = op === 'stop' ? 'stopped' : 'released';
      for (const desk of TRADING_DESKS) this.ports.tell(desk, { kind, member, unit, user });
    }
    this.stops.set(member, stops);
    const ask: Ask = { instrument: null, question: { kind: 'set-stops', member, stops } };
    if (op === 'stop') {
      return this.enforce(
        stop,
        { event: 'stopped', ...presentControl(stop), cancelled: 0 },
        ask,
        done,
      );
    }
    const within = user === undefined ? unit : this.participants.user(member, user).businessUnit;
    const covering = stopsCovering(stops, within, user);
    const stillStoppedBy = [...new Set(covering.map(({ setBy }) => setBy))];
    return this.enforce(
      stop,
      { event: 'released', ...presentControl(stop), stillStoppedBy },
      ask,
      done,
    );
  }

  private listStops(actor: Actor, after: string | undefined): void {
    const { stops, next } =
      actor.member === '' ? pageOfStops(this.stops, after) : { stops: this.stopsHolding(actor) };
    const body = { event: 'stop-list', stops: stops.map(presentControl), next } as const;
    this.ports.answer({ event: 'addressed', body, to: [], askerOnly: true });
  }

  private stopsHolding({ member, user }: Actor): Stop[] {
    const { businessUnit } = this.participants.user(member, user);
    return stopsCovering(this.stops.get(member) ?? [], businessUnit, user);
  }

  private showUse(
    actor: Actor,
    command: RiskUseCommand,
    product: string | undefined,
    pages: Replies,
  ): Outcome {
    const { instrument, after } = command;
    const member = subjectOf(this.participants, actor, command);
    if (member instanceof Rejection) return member;
    if (!pages) {
      return [
        { instrument: instrument ?? null, question: { kind: 'use', member, product, after } },
      ];
    }
    const { rows, last } = mergePages(pages as UsePage[]);
    // How a client limits its own people is no business of its clearer's.
    const forClearer = actor.member !== '' && actor.member !== member;
    const visible = ({ setBy }: Partial<Stop>): boolean => !forClearer || setBy !== 'member';
    const body: RiskEvent = {
      event: 'risk-use',
      instrument,
      member,
      rows: rows.filter(visible),
      sizeLimits: (this.sizeLimits.get(member) ?? []).filter(visible).map(presentSizeLimit),
      stops: (this.stops.get(member) ?? []).filter(visible).map(presentControl),
      next: last ?? undefined,
    };
    this.ports.answer({ event: 'addressed', body, to: [], askerOnly: true });
  }

  private warn({ limit, side, percent, use, currency }: ThresholdReached): void {
    const { instrument, product, riskGroup } = limit;
    const body = { instrument, product, ...presentControl(limit), riskGroup, side, percent, use };
    this.ports.emit(
      this.addressed(limit, { event: 'limit-warning', ...body, limit: limit[side]!, currency }),
    );
  }

  /** Only a job that a migration has carried over comes with its replies: it had not decided yet. */
  private enforce(control: Stop, body: RiskEvent, ask: Ask, replies: Replies): Ask[] | void {
    const answer = this.addressed(control, body);
    if (replies) return this.conclude(answer, replies, []);
    this.ports.decide(answer, ask.question.kind === 'set-stops' ? TRADING_DESKS : []);
    return [ask];
  }

  private addressed(control: Stop, body: RiskEvent): AddressedEvent {
    const to = recipientsOf(this.participants, control, control.setBy === 'clearer');
    return { event: 'addressed', body, to };
  }
}

function refuseRelease(stop: Stop, stops: readonly Stop[]): Rejection {
  const holders = stops.filter((other) => sameScope(other, stop)).map(({ setBy }) => setBy);
  const held = holders.filter((setBy) => setBy !== 'member');
  const hint = held.length > 0 ? `; only the ${held.join(' and the ')} can lift its own stop` : '';
  return new Rejection(
    'not-stopped',
    `the ${stop.setBy} has not stopped ${describeScope(stop)}${hint}`,
  );
}
