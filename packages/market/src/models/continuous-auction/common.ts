import {
  amendmentOf,
  changesOf,
  Rejection,
  withTerms,
  type Account,
  type DayPhase,
  type OrderCommand,
  type OrderTerms,
} from '@parkett/schema';
import { addDays } from '../../calendar/dates.js';
import type { Instrument } from '../../core/instrument.js';
import type { Actor } from '../../core/order.js';
import { announce } from '../../core/reports.js';
import {
  mapForms,
  withGate,
  type Forms,
  type Gate,
  type TradingModel,
} from '../../core/trading-model.js';
import { requestPhase } from '../../day/halt.js';
import { leaveAuction } from '../../day/phases.js';
import { announceQuote, followCancels, provisionOf } from '../../standing-quotes/provision.js';
import { offering } from '../offer.js';
import { XETRA_FORMS } from '../xetra/index.js';
import { cancelQuote, namesQuote } from './quotes.js';

// What the continuous auction with an issuer and the one with a specialist have in common.

const DEFAULT_CALL_MS = 60_000;
/** An order lasts for 90 days at most, the day of its entry included. */
const MOST_DAYS_AHEAD = 89;

const PHASES: TradingModel['phases'] = {
  'opening-auction': 'pre-trading',
  'ipo-auction': 'pre-trading',
  continuous: 'pre-call',
  'intraday-auction': 'pre-call',
  'closing-auction': 'pre-call',
  'trade-at-close': 'post-trading',
};

export function isProvider({ rules }: Instrument, { member }: Actor): boolean {
  return member === rules.definition.provider;
}

export function refuseOthers({ rules }: Instrument, what: string): Rejection {
  return new Rejection(
    'not-permitted',
    `only the instrument's ${rules.definition.model} may ${what}`,
  );
}

/** Begins a call or a freeze, which ends at the latest after its longest duration. */
export function beginStage(instrument: Instrument, phase: 'call' | 'freeze'): void {
  const { maximumCallMs = DEFAULT_CALL_MS } = instrument.rules.definition;
  instrument.setStage({ endsAtMs: instrument.context.nowMs + maximumCallMs, next: 'continuous' });
  instrument.setPhase(phase);
}

/** Goes back to the pre-call, or on to the phase that has been asked for meanwhile. */
export function endStage(instrument: Instrument): void {
  if (instrument.stage) leaveAuction(instrument, undefined, instrument.stage.next);
}

/** A running auction ends in its own way first. Only the close does not wait for that. */
export function deferPhase(instrument: Instrument, next: DayPhase): void {
  instrument.stage = { ...instrument.stage!, next };
  if (next === 'closed') instrument.form.course!.timeOut!(instrument);
}

function checkAccount(
  instrument: Instrument,
  actor: Actor,
  account: Account | undefined,
): Rejection | undefined {
  if (account === 'L' && instrument.rules.definition.model !== 'specialist') {
    return new Rejection('not-permitted', 'account L is for a specialist; an issuer has account I');
  }
  const isReserved = account === 'I' || account === 'L';
  return isReserved && !isProvider(instrument, actor)
    ? refuseOthers(instrument, `use account ${account}`)
    : undefined;
}

function checkOrder(
  instrument: Instrument,
  {
    side,
    condition,
    terms,
  }: Partial<Pick<OrderCommand, 'side' | 'condition'>> & { terms: Partial<OrderTerms> },
  lastDay: string,
): Rejection | undefined {
  if (condition) {
    return new Rejection(
      'condition-not-allowed',
      `the continuous auction takes no condition; leave out ${condition}`,
    );
  }
  if (terms.restriction) {
    return new Rejection('restriction-not-allowed', 'the continuous auction takes no restriction');
  }
  if (terms.tradeAtClose) {
    return new Rejection(
      'trade-at-close-not-allowed',
      'the continuous auction has no Trade-at-Close',
    );
  }
  if (terms.expires !== undefined && terms.expires > lastDay) {
    return new Rejection(
      'invalid-expiry',
      `expires ${terms.expires} is too late; it must be ${lastDay} at the latest`,
    );
  }
  if (side === 'buy' && provisionOf(instrument).knockedOut) {
    return new Rejection('sell-only', 'the instrument is knocked out, and takes only sell orders');
  }
  return undefined;
}

function knockOut(instrument: Instrument, actor: Actor): Rejection | void {
  const provision = provisionOf(instrument);
  if (actor.member !== '' && !isProvider(instrument, actor))
    return refuseOthers(instrument, 'report a knock-out');
  if (provision.knockedOut)
    return new Rejection('sell-only', 'the instrument is knocked out already');
  requestPhase(instrument, 'suspended', 'instrument');
  provision.knockedOut = true;
  announce(instrument, { event: 'knock-out', instrument: instrument.id });
}

const commonGate: Gate = (instrument, actor, command, pass) => {
  switch (command.op) {
    case 'order': {
      const { terms } = command;
      const lastDay = terms.validity === 'day' ? '' : addDays(instrument.today, MOST_DAYS_AHEAD);
      const bounded =
        terms.validity === 'gtc'
          ? { ...command, terms: withTerms(terms, { expires: lastDay }) }
          : command;
      return (
        checkOrder(instrument, command, lastDay) ??
        checkAccount(instrument, actor, terms.account) ??
        pass(instrument, actor, bounded)
      );
    }
    case 'modify': {
      const amendment = amendmentOf(command);
      const changes = amendment && changesOf(amendment);
      if (!changes) break;
      const lastDay = addDays(instrument.today, MOST_DAYS_AHEAD);
      const bounded =
        changes.validity === 'gtc' ? { ...command, amendment: { ...amendment, lastDay } } : command;
      return (
        checkOrder(instrument, { terms: changes }, lastDay) ?? pass(instrument, actor, bounded)
      );
    }
    case 'quote':
      if (!isProvider(instrument, actor)) return refuseOthers(instrument, 'quote');
      return (
        checkAccount(instrument, actor, command.terms.account) ?? pass(instrument, actor, command)
      );
    case 'cancel':
      if (namesQuote(instrument, actor.member, String(command.id))) return cancelQuote(instrument);
      break;
    case 'knock-out':
      return knockOut(instrument, actor);
    case 'phase':
      if (command.range)
        return new Rejection('not-supported', 'the continuous auction has no IPO auction');
      break;
  }
  return pass(instrument, actor, command);
};

/**
 * A continuous auction with these forms for its main phases. Its own `gate` sees the commands that
 * have passed the common rules, and `settle` runs in all other phases.
 */
export function continuousAuction(
  main: Partial<Forms>,
  gate: Gate,
  settle: (instrument: Instrument) => void,
): TradingModel {
  const others = mapForms(XETRA_FORMS, (form) => ({
    ...form,
    settle(instrument) {
      followCancels(instrument);
      settle(instrument);
      announceQuote(instrument);
      form.settle(instrument);
    },
  }));
  const model = { firstPhase: 'pre-call', phases: PHASES, forms: { ...others, ...main } } as const;
  const types = offering('the continuous auction', ['limit', 'market', 'stop', 'stop-limit']);
  return [gate, commonGate, types].reduce<TradingModel>(withGate, model);
}
