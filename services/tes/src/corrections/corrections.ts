import { askPrices, OPERATOR, type Directory, type Replies } from '@parkett/desk';
import {
  definedOnly,
  Rejection,
  SIDES,
  type Actor,
  type Ask,
  type CorrectionCommand,
  type DeskPorts,
  type ListCommand,
  type MistradeCommand,
  type MistradeEvent,
  type OnTrade,
  type Prices,
  type Side,
  type TradeAttributes,
  type TradeChangeCommand,
} from '@parkett/schema';
import { CaseFile } from './case-file.js';
import type { Case } from './case.js';
import { checkDeviation, checkWindow, referencePriceOf } from './checks.js';
import { applicationOf, listedOf, termsOf, toParties } from './views.js';

const PAGE_SIZE = 100;

function newsOfReversal({ tradeId, trade }: Case): Ask {
  const { instrument, price, quantity, kind: tradeKind } = trade.event;
  const facts = { instrument, tradeId, tradeKind, price, quantity, tradeTimeMs: trade.timeMs };
  return { instrument, question: { kind: 'reversed', ...facts }, isNews: true };
}

/**
 * Mistrades, and the parties' own changes, for the trades of all logs. A trade's facts never change,
 * so they can come with the command. What can change is decided here, once and in the log's order.
 */
export class Corrections {
  readonly file = new CaseFile();

  constructor(
    private readonly ports: DeskPorts,
    private readonly directory: Directory,
  ) {}

  execute(actor: Actor, command: CorrectionCommand, replies: Replies): Ask[] | void {
    switch (command.op) {
      case 'mistrade':
        return this.apply(actor, command);
      case 'mistrade-decline':
        return this.decline(command);
      case 'mistrade-list':
        return this.list(actor, command);
      case 'trade-reverse':
        return this.reverse(actor, command, replies);
      case 'trade-change':
        return this.change(actor, command, replies);
    }
  }

  /** After midnight a day's record never changes again. */
  endDay(): void {
    const endsAtMs = this.file.dayEndsAtMs;
    for (const one of this.file.openCases(OPERATOR))
      if (one.trade.dayEndsAtMs === endsAtMs) this.announce(one, 'expired');
    this.file.dropDay();
  }

  restate(actor: Actor): void {
    for (const one of this.seenBy(actor, this.file.openCases(actor.member))) {
      const application = applicationOf(one, this.sidesSeen(one, actor));
      const body = { event: 'mistrade', status: 'restated', ...application } as const;
      this.ports.emit({ event: 'addressed', body, to: [], askerOnly: true });
    }
  }

  private apply(actor: Actor, command: MistradeCommand<'mistrade'>): void {
    const one = this.find(actor, command);
    const definition = this.directory.definitionOf(command.instrument);
    if (one.application) {
      const state = one.application.open ? 'is open' : 'was declined';
      throw new Rejection('already-applied', `an application for ${one.tradeId} ${state}`);
    }
    checkWindow(one, definition, this.ports.nowMs);
    // The record may know better now than when the case began: a trade before may be reversed.
    const referencePrice = referencePriceOf({ ...one, trade: command.found! }, definition);
    checkDeviation(one.trade.event.price, referencePrice, definition);
    const { member, user } = actor;
    this.file.use(member, 'applications');
    const appliedAtMs = this.ports.isFormat1 ? undefined : this.ports.nowMs;
    one.application = { member, user, text: command.text, referencePrice, appliedAtMs, open: true };
    this.file.keep(one);
    this.announce(one, 'applied');
  }

  private decline({ tradeId, instrument, text }: MistradeCommand<'mistrade-decline'>): void {
    const one = this.file.get(tradeId);
    if (!one?.application?.open || one.trade.event.instrument !== instrument) {
      throw new Rejection('no-application', `no application for ${tradeId} is open`);
    }
    this.close(one, text);
    this.announce(one, 'declined', text);
  }

  private reverse(
    actor: Actor,
    command: MistradeCommand<'trade-reverse'>,
    replies: Replies,
  ): Ask[] | void {
    const one = this.find(actor, command);
    const { tradeId, trade } = one;
    const { otherLeg } = trade;
    // A synthetic step is reversed as a whole.
    const step = otherLeg
      ? [one, this.file.caseOf(`${otherLeg.event.instrument}-T${otherLeg.event.tradeId}`, otherLeg)]
      : [one];
    if (!step.some(({ application }) => application?.open) && !command.force) {
      throw new Rejection(
        'no-application',
        `no application for ${tradeId} is open; set force to reverse it without one`,
      );
    }
    // The public never heard of an OTC trade.
    if (!replies && trade.event.kind !== 'otc') return step.map(newsOfReversal);
    for (const part of step) {
      part.reversed = true;
      this.close(part, command.text);
      this.ports[part === one ? 'answer' : 'emit'](
        toParties(part, (sides) =>
          definedOnly({ event: 'trade-reversed', ...termsOf(part, sides), message: command.text }),
        ),
      );
    }
  }

  private close(one: Case, message: string | undefined): void {
    if (one.application) one.application.open = false;
    if (!this.ports.isFormat1) one.decision = { atMs: this.ports.nowMs, message };
    this.file.keep(one);
  }

  private change(actor: Actor, command: TradeChangeCommand, replies: Replies): Ask[] | void {
    const one = this.find(actor, command);
    const side = this.chooseSide(one, actor, command.side);
    if (!replies) return [askPrices(command.instrument)];
    if (((replies[0] as Prices | null)?.phase ?? 'closed') === 'closed') {
      throw new Rejection('too-late', `${command.instrument} has closed, so its trades are booked`);
    }
    const before = one.attributes[side];
    if (!before) this.file.use(actor.member, 'changed trades');
    const merged = Object.entries({ ...before, ...command.changes });
    const after: TradeAttributes = Object.fromEntries(merged.filter(([, value]) => value !== null));
    one.attributes[side] = after;
    this.file.keep(one);
    // A new settlement account brings both parties a new confirmation.
    const settlesAnew = (after.settlementAccount ?? 1) !== (before?.settlementAccount ?? 1);
    const told = [side, ...SIDES.filter((other) => settlesAnew && other !== side)];
    this.ports.answer(
      toParties(one, (sides) => ({ event: 'trade-changed', ...termsOf(one, sides) }), told),
    );
  }

  private list(actor: Actor, { instrument, after, ended }: ListCommand<'mistrade-list'>): void {
    const rest: Case[] = [];
    const cases = this.file[ended ? 'decidedCases' : 'openCases'](actor.member, instrument, after);
    for (const one of this.seenBy(actor, cases)) if (rest.push(one) > PAGE_SIZE) break;
    const page = rest.slice(0, PAGE_SIZE);
    const applications = page.map((one) => listedOf(one, this.sidesSeen(one, actor)));
    const next = rest.length > PAGE_SIZE ? page.at(-1)!.tradeId : undefined;
    const body = definedOnly({ event: 'mistrade-list', instrument, applications, next } as const);
    this.ports.answer({ event: 'addressed', body, to: [], askerOnly: true });
  }

  /** Another's trade is as unknown as one that never was, so that trades can't be probed. */
  private find(actor: Actor, { tradeId, instrument, found }: OnTrade<string>): Case {
    const one = found?.event.instrument === instrument && this.file.caseOf(tradeId, found);
    if (!one || this.sidesSeen(one, actor).length === 0) {
      const whose = actor.member === OPERATOR ? '' : ` that ${actor.user} may see`;
      const message = `${instrument} has no trade of today${whose} with the tradeId ${tradeId}`;
      throw new Rejection('unknown-trade', message);
    }
    if (this.ports.nowMs >= one.trade.dayEndsAtMs) {
      throw new Rejection('too-late', `the day of ${tradeId} is over`);
    }
    if (one.reversed) throw new Rejection('already-reversed', `${tradeId} has been reversed`);
    return one;
  }

  private sidesSeen({ trade: { event } }: Case, { member, user }: Actor): Side[] {
    const { participants } = this.directory;
    return SIDES.filter(
      (side) =>
        member === OPERATOR ||
        (event[side].member === member && participants.maySee(member, user, event[side].user)),
    );
  }

  private chooseSide(one: Case, actor: Actor, named: Side | undefined): Side {
    const [side, other] = this.sidesSeen(one, actor).filter((own) => (named ?? own) === own);
    if (!side) {
      throw new Rejection('not-permitted', `${actor.user} may not change the ${named} side`);
    }
    if (!other) return side;
    const message = `${actor.member} is on both sides of ${one.tradeId}, so name the side`;
    throw new Rejection('missing-field', message);
  }

  private *seenBy(viewer: Actor, cases: Iterable<Case>): Iterable<Case> {
    for (const one of cases) {
      if (this.sidesSeen(one, viewer).length > 0) yield one;
    }
  }

  private announce(one: Case, status: MistradeEvent['status'], message?: string): void {
    this.ports.answer(
      toParties(one, (sides) =>
        definedOnly({ event: 'mistrade', status, ...applicationOf(one, sides), message }),
      ),
    );
  }
}
