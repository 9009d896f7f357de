import { Rejection, type BookCommand, type EntryCommand, type QuoteCommand } from '@parkett/schema';
import { determineAuction } from '../../auction/auction-price.js';
import { showBook } from '../../commands/book-view.js';
import { checkShares } from '../../commands/room.js';
import type { Instrument } from '../../core/instrument.js';
import { OPERATOR, OPERATOR_SESSION, type Actor } from '../../core/order.js';
import { isClosedToSpecialist } from '../../core/specialist-notes.js';
import { withGate, type Gate, type Handler, type TradingForm } from '../../core/trading-model.js';
import { orderEntry } from '../../forms/no-matching.js';
import { checkStop } from '../../risk/guards.js';
import {
  announceQuote,
  followCancels,
  provisionOf,
  withdrawQuote,
} from '../../standing-quotes/provision.js';
import {
  beginStage,
  continuousAuction,
  deferPhase,
  endStage,
  isProvider,
  refuseOthers,
} from './common.js';
import { describeHeld, hold, release } from './held.js';
import { determinePrice, resultWithin, triggerStops } from './pricing.js';
import { setQuote } from './quotes.js';

/** The held commands reach the book before any other phase does. */
function thaw(instrument: Instrument): void {
  instrument.setPhase('pre-call');
  release(instrument);
}

function endFreeze(instrument: Instrument): void {
  thaw(instrument);
  endStage(instrument);
}

const preCall: TradingForm = {
  ...orderEntry,

  settle(instrument) {
    followCancels(instrument);
    triggerStops(instrument);
    announceQuote(instrument);
  },
};

const freeze: TradingForm = {
  ...preCall,
  course: { request: deferPhase, timeOut: endFreeze, abandon: thaw },
};

function checkPhase({ phase }: Instrument, needed: string, what: string): Rejection | undefined {
  if (phase === needed) return undefined;
  return new Rejection('not-in-this-phase', `${what} needs the phase ${needed}, not ${phase}`);
}

function quote(
  instrument: Instrument,
  actor: Actor,
  owner: Actor,
  command: QuoteCommand,
): Rejection | void {
  const { kind } = command;
  if (kind === 'standard') return setQuote(instrument, actor, owner, command);
  const rejection =
    checkPhase(instrument, 'freeze', `a ${kind} quote`) ??
    setQuote(instrument, actor, owner, command);
  if (rejection) return rejection;
  determinePrice(instrument, kind);
  withdrawQuote(instrument, 'expired');
  endFreeze(instrument);
}

/** What is entered for another member is its first user's, and belongs to no session. */
function enter(
  instrument: Instrument,
  actor: Actor,
  given: EntryCommand,
  pass: Handler,
): Rejection | void {
  const { onBehalfOf: member, ...command } = given;
  if (member !== undefined && !instrument.context.members.member(member)) {
    return new Rejection('unknown-member', `no member has the id ${member}`);
  }
  const forOther = member !== undefined && member !== actor.member;
  const stopped = forOther && checkStop(instrument.traderOf(actor));
  if (stopped) return stopped;
  const owner = forOther ? { member, user: member, session: OPERATOR_SESSION } : actor;
  if (forOther && command.op === 'order' && actor.session !== OPERATOR_SESSION) {
    const book = instrument.bookOf(instrument.traderOf(owner));
    const rejection = checkShares(book, actor.session, command);
    if (rejection) return rejection;
  }
  return command.op === 'quote'
    ? quote(instrument, actor, owner, command)
    : pass(instrument, owner, command);
}

/** The specialist sees what the operator does, but not after trading. */
function showFullBook(
  instrument: Instrument,
  actor: Actor,
  command: BookCommand,
): Rejection | void {
  const { phase } = instrument;
  if (actor.member !== '' && isClosedToSpecialist(phase)) {
    return new Rejection(
      'not-in-this-phase',
      `in ${phase} the book is closed to the specialist too`,
    );
  }
  if (phase !== 'freeze') return showBook(instrument, OPERATOR, command);
  const { quote: standing, held } = provisionOf(instrument);
  const auction = standing ? resultWithin(instrument, standing) : determineAuction(instrument);
  return showBook(instrument, OPERATOR, command, { auction, held: held.map(describeHeld) });
}

const gate: Gate = (instrument, actor, command, pass) => {
  const isSpecialist = isProvider(instrument, actor);
  switch (command.op) {
    case 'order':
    case 'modify':
    case 'cancel':
    case 'quote':
      return isSpecialist
        ? enter(instrument, actor, command, pass)
        : pass(instrument, actor, command);
    case 'book':
      if (isSpecialist || actor.member === '') return showFullBook(instrument, actor, command);
      break;
    case 'freeze':
      if (!isSpecialist) return refuseOthers(instrument, 'freeze the book');
      return (
        checkStop(instrument.traderOf(actor)) ??
        checkPhase(instrument, 'pre-call', 'freeze') ??
        beginStage(instrument, 'freeze')
      );
    case 'unfreeze':
      if (!isSpecialist) return refuseOthers(instrument, 'unfreeze the book');
      return checkPhase(instrument, 'freeze', 'unfreeze') ?? endFreeze(instrument);
  }
  return pass(instrument, actor, command);
};

/** In a freeze the others' commands are not even checked until their turn has come. */
const holdBack: Gate = (instrument, actor, command, pass) => {
  const { op } = command;
  const changesOrders =
    op === 'order' || op === 'modify' || op === 'cancel' || op === 'mass-cancel';
  const isHeld = changesOrders && instrument.phase === 'freeze' && !isProvider(instrument, actor);
  if (!isHeld) return pass(instrument, actor, command);
  const rejection = hold(instrument, actor, command);
  // A mass cancel for all instruments can't be refused by one, so with no room left it acts at once.
  return rejection && op === 'mass-cancel' ? pass(instrument, actor, command) : rejection;
};

export const withSpecialist = withGate(
  // Only a fault leaves commands held in another phase.
  continuousAuction({ 'pre-call': preCall, freeze }, gate, release),
  holdBack,
);
