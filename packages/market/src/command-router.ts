import {
  NO_NUMBER,
  Rejection,
  worksOnInstrument,
  type Command,
  type InstrumentCommand,
  type InstrumentLevelCommand,
  type MarketConditionsCommand,
  type MassCancelCommand,
  type PhaseCommand,
  type QuoteProtectionCommand,
  type ScheduleCommand,
} from '@parkett/schema';
import { dispatch } from './commands/dispatch.js';
import { setIndex } from './commands/events.js';
import { declareConditions } from './commands/liquidity.js';
import { reachOfMassCancel } from './commands/mass-cancel.js';
import { massQuote } from './commands/mass-quote.js';
import { showOpenOrders } from './commands/open-orders.js';
import type { MarketContext } from './core/context.js';
import type { InstrumentList } from './core/instrument-list.js';
import type { Actor } from './core/order.js';
import { requestPhase } from './day/halt.js';
import { followSchedule } from './day/schedule.js';
import {
  createInstrument,
  delistInstrument,
  listInstrument,
  redefineInstrument,
} from './define-instrument.js';
import { repeatSetting } from './handover.js';
import { riskOf } from './risk/risk.js';
import { describeFault, haltAfterFault } from './work/fault.js';
import { settle, settleOthers } from './work/settle.js';
import { work } from './work/work.js';

function refuseInstrument(id: string): Rejection {
  return new Rejection('unknown-instrument', `no instrument has the id ${id}`);
}

/** Gives each command to the rule for what it works on: an instrument, a product or the whole market. */
export class CommandRouter {
  constructor(
    private readonly context: MarketContext,
    private readonly listing: InstrumentList,
  ) {}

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

  query(actor: Actor, command: Command, nowMs: number): void {
    const { context, listing } = this;
    const loggedMs = context.nowMs;
    context.nowMs = Math.max(loggedMs, Math.min(nowMs, context.timers.nextMs ?? Infinity));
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
