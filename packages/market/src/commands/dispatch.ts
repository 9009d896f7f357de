import { Rejection, type EntryCommand, type InstrumentLevelCommand } from '@parkett/schema';
import { setBestQuote } from '../best/best-quotes.js';
import type { Instrument } from '../core/instrument.js';
import type { Actor } from '../core/order.js';
import { checkStop } from '../risk/guards.js';
import { withId } from './amendments.js';
import { planCorporateAction, requestCross } from './announcements.js';
import { showAuctionPlan } from './auction-plan.js';
import { showBook } from './book-view.js';
import { cancelOrder } from './cancel-order.js';
import { changePhaseByHand, interruptByHand } from './change-phase.js';
import { declareConditions, requestQuote, showProviderReport } from './liquidity.js';
import { massCancel } from './mass-cancel.js';
import { modifyOrder } from './modify-order.js';
import { newOrder } from './new-order.js';
import { quote } from './quote.js';

function refuseOnBehalf({ onBehalfOf }: EntryCommand): Rejection | undefined {
  if (onBehalfOf === undefined) return undefined;
  return new Rejection('not-permitted', "only the instrument's specialist may give onBehalfOf");
}

/** Applies a command to the instrument that it names. A refused command has changed nothing. */
export function dispatch(
  instrument: Instrument,
  actor: Actor,
  command: InstrumentLevelCommand,
): Rejection | void {
  const { gate } = instrument.form;
  const named =
    command.op === 'cancel' || command.op === 'modify'
      ? withId(instrument, actor, command)
      : command;
  if (named instanceof Rejection) return named;
  return gate ? gate(instrument, actor, named, apply) : apply(instrument, actor, named);
}

/** What a command does in every model, unless a gate has dealt with it. */
function apply(
  instrument: Instrument,
  actor: Actor,
  command: InstrumentLevelCommand,
): Rejection | void {
  switch (command.op) {
    case 'order':
      return refuseOnBehalf(command) ?? newOrder(instrument, actor, command);
    case 'cancel':
      return refuseOnBehalf(command) ?? cancelOrder(instrument, actor, command);
    case 'modify':
      return refuseOnBehalf(command) ?? modifyOrder(instrument, actor, command);
    case 'quote':
      return refuseOnBehalf(command) ?? quote(instrument, actor, command);
    case 'mass-cancel':
      return massCancel(instrument, actor, command);
    case 'cross-request':
      return requestCross(instrument, actor, command);
    case 'quote-request':
      return checkStop(instrument.traderOf(actor)) ?? requestQuote(instrument, actor, command);
    case 'best-quote':
      return setBestQuote(instrument, actor, command);
    case 'freeze':
    case 'unfreeze':
    case 'knock-out':
      return new Rejection(
        'not-supported',
        `model ${instrument.rules.definition.model} has no ${command.op}`,
      );
    case 'market-conditions':
      return declareConditions(instrument, command);
    case 'provider-report':
      return showProviderReport(instrument, actor, command);
    case 'book':
      return showBook(instrument, actor, command);
    case 'phase':
      return changePhaseByHand(instrument, command);
    case 'auction-plan':
      return showAuctionPlan(instrument, command);
    case 'interrupt':
      return interruptByHand(instrument);
    case 'corporate-action':
      return planCorporateAction(instrument, command);
  }
}
