import { Refusal, type Command, type PhaseCommand } from '@parkett/protocol';
import type { Instrument } from '../core/instrument.js';
import type { Actor } from '../core/order.js';
import { requestPhase } from '../day/halt.js';
import { hasStoppedTrading } from '../day/trading-day.js';
import { declareConditions, requestQuote, showProviderReport } from '../liquidity/commands.js';
import { checkStop } from '../risk/guards.js';
import { planCorporateAction, requestCross } from './announcements.js';
import { showBook } from './book-view.js';
import { cancelOrder, massCancel } from './cancel-order.js';
import { modifyOrder } from './modify-order.js';
import { newOrder } from './new-order.js';
import { quote } from './quote.js';

export type InstrumentLevelCommand = Extract<
  Command,
  {
    op:
      | 'order'
      | 'cancel'
      | 'modify'
      | 'quote'
      | 'mass-cancel'
      | 'cross-request'
      | 'book'
      | 'phase'
      | 'corporate-action'
      | 'quote-request'
      | 'market-conditions'
      | 'provider-report';
  }
>;

function changePhaseByHand(instrument: Instrument, { phase }: PhaseCommand): Refusal | undefined {
  if (
    hasStoppedTrading(instrument) &&
    !['closed', 'halted', 'suspended', 'resume'].includes(phase)
  ) {
    const lastDay = instrument.rules.definition.subscriptionRight?.lastTradingDay;
    return new Refusal(
      'not-in-this-phase',
      `the subscription right's last trading day was ${lastDay}, so it can only be closed`,
    );
  }
  requestPhase(instrument, phase, 'instrument');
  return undefined;
}

/** Applies a command to the instrument that it names. A refused command has changed nothing. */
export function dispatch(
  instrument: Instrument,
  actor: Actor,
  command: InstrumentLevelCommand,
): Refusal | void {
  switch (command.op) {
    case 'order':
      return newOrder(instrument, actor, command);
    case 'cancel':
      return cancelOrder(instrument, actor, command);
    case 'modify':
      return modifyOrder(instrument, actor, command);
    case 'quote':
      return quote(instrument, actor, command);
    case 'mass-cancel':
      return massCancel(instrument, actor, command);
    case 'cross-request':
      return requestCross(instrument, actor, command);
    case 'quote-request':
      return (
        checkStop(instrument.holdingsOf(actor.member).seatOf(actor.user)) ??
        requestQuote(instrument, actor, command)
      );
    case 'market-conditions':
      return declareConditions(instrument, command);
    case 'provider-report':
      return showProviderReport(instrument, actor, command);
    case 'book':
      return showBook(instrument, actor, command);
    case 'phase':
      return changePhaseByHand(instrument, command);
    case 'corporate-action':
      return planCorporateAction(instrument, command);
  }
}
