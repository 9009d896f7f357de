import { NO_PRICE, type AuctionResult, type DayPhase, type GuardedPhase } from '@parkett/protocol';
import { determineAuction } from '../auction/auction-price.js';
import { beginCall, leaveCall } from '../auction/call.js';
import { determinePriceWithoutTurnover } from '../auction/price-without-turnover.js';
import { uncross } from '../auction/uncross.js';
import { enterTriggered } from '../core/entry.js';
import type { Instrument } from '../core/instrument.js';
import { beginTradeAtClose, endTradeAtClose } from '../forms/trade-at-close.js';
import { runningAuction } from '../order-types/restricted.js';
import {
  beginInterruption,
  isInsideCorridor,
  prolongInterruption,
  type Interruption,
} from '../safeguards/interruption.js';
import { isInsideRanges } from '../safeguards/price-ranges.js';
import { beginDay, endDay } from './trading-day.js';

export type Requester = 'operator' | 'schedule';

/** Enters a phase from one that has no call running. */
export function enterPhase(instrument: Instrument, request: DayPhase): void {
  const noTurnover = request === 'trade-at-close' && instrument.closingPrice === NO_PRICE;
  const phase = instrument.rules.model.phaseFor(noTurnover ? 'post-trading' : request);
  if (phase === instrument.phase) return;
  endTradeAtClose(instrument, true);
  if (phase !== 'trade-at-close') instrument.closingPrice = NO_PRICE;
  if (phase !== 'closed') beginDay(instrument);
  if (phase === 'continuous' && instrument.isCrossed) {
    beginCall(instrument);
    return endAuction(instrument, 'continuous', request);
  }

  instrument.setPhase(phase);
  const auction = runningAuction(instrument);
  if (auction) {
    beginCall(instrument);
    instrument.restricted?.activate(auction);
  }
  if (phase === 'trade-at-close') beginTradeAtClose(instrument);
  enterTriggered(instrument);
  if (phase === 'closed') endDay(instrument);
}

/** The price determination, with no further check of the price. */
function conclude(
  instrument: Instrument,
  call: GuardedPhase,
  result: AuctionResult | undefined,
  next: DayPhase,
): void {
  if (result) uncross(instrument, result);
  else if (call !== 'continuous') determinePriceWithoutTurnover(instrument);
  if (result && call === 'closing-auction') instrument.closingPrice = result.price;
  leaveCall(instrument);
  enterPhase(instrument, next);
}

function endAuction(instrument: Instrument, call: GuardedPhase, next: DayPhase): void {
  const result = determineAuction(instrument);
  if (result && !isInsideRanges(instrument, result.price))
    beginInterruption(instrument, call, next);
  else conclude(instrument, call, result, next);
}

/** At the end of a round, or when an extended interruption has nothing executable left. */
export function endInterruption(instrument: Instrument): void {
  const interruption = instrument.interruption!;
  const result = determineAuction(instrument);
  if (result && !isInsideCorridor(instrument, interruption, result.price)) {
    prolongInterruption(instrument, interruption);
  } else {
    conclude(instrument, interruption.during, result, interruption.next);
  }
}

function changeDuringInterruption(
  instrument: Instrument,
  interruption: Interruption,
  next: DayPhase,
  requester: Requester,
): void {
  const takesOver = next === 'intraday-auction' || next === 'closing-auction';
  // An interruption that was to end in the close must not run on into the next day.
  const overran = requester === 'schedule' && interruption.next === 'closed' && next !== 'closed';
  if (!takesOver && requester === 'operator' && instrument.phase === 'extended-interruption') {
    conclude(instrument, interruption.during, determineAuction(instrument), next);
  } else if (takesOver || overran || next === 'closed') {
    leaveCall(instrument);
    if (overran) endDay(instrument, instrument.today);
    enterPhase(instrument, next);
  } else {
    instrument.interruption = { ...interruption, next };
  }
}

/** Moves an instrument that is not halted towards a phase. An interruption may come first. */
export function changePhase(instrument: Instrument, next: DayPhase, requester: Requester): void {
  const { interruption } = instrument;
  if (interruption) return changeDuringInterruption(instrument, interruption, next, requester);
  const auction = runningAuction(instrument);
  if (!auction) enterPhase(instrument, next);
  else if (auction !== next) endAuction(instrument, auction, next);
}
