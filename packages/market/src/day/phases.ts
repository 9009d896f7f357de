import {
  NO_PRICE,
  type AuctionResult,
  type DayPhase,
  type GuardedPhase,
  type Phase,
} from '@parkett/schema';
import { determineAuction } from '../auction/auction-price.js';
import { beginBalancing } from '../auction/balancing.js';
import { beginCall, leaveCall } from '../auction/call.js';
import { keepBestLimits } from '../auction/indicative.js';
import { determinePriceWithoutTurnover } from '../auction/price-without-turnover.js';
import { uncross } from '../auction/uncross.js';
import type { Interruption } from '../core/day-state.js';
import type { Instrument } from '../core/instrument.js';
import { cancelAll } from '../core/ledger.js';
import { byOrderId } from '../core/order.js';
import { isInsideRanges, setsOwnPrice } from '../core/price-ranges.js';
import { phaseFor } from '../core/trading-model.js';
import { beginTradeAtClose, endTradeAtClose } from '../forms/trade-at-close.js';
import { enterTriggered } from '../order-types/entry.js';
import { settleMarketToLimit, showsLimits } from '../order-types/market-to-limit.js';
import { expireClosingOnly, runningAuction } from '../order-types/restricted.js';
import { triggerAt } from '../order-types/stops.js';
import {
  beginInterruption,
  isInsideCorridor,
  prolongInterruption,
} from '../safeguards/interruption.js';
import { isAfterTrading } from './plan.js';
import { beginDay, endDay } from './trading-day.js';

export type Requester = 'operator' | 'schedule';

/** Trade-at-Close needs a closing price and some of its time left, and an IPO auction a range. */
function feasible(instrument: Instrument, request: DayPhase): DayPhase {
  if (instrument.strategy) return instrument.strategy.phase;
  if (request === 'ipo-auction') {
    instrument.ipoRange ??= instrument.rules.definition.subscriptionRight?.ipoRange;
    return instrument.ipoRange ? request : 'opening-auction';
  }
  if (request !== 'trade-at-close') return request;
  return instrument.closingPrice === NO_PRICE || isAfterTrading(instrument)
    ? 'post-trading'
    : request;
}

/** Market orders that a quote or a range would have priced can't stay once neither can. */
export function cancelUnpriced(instrument: Instrument, phase: Phase): void {
  if (setsOwnPrice(instrument, phase) || instrument.context.isFormat1) return;
  cancelAll(
    instrument,
    byOrderId([...instrument.bids.market, ...instrument.asks.market]),
    'auction',
  );
}

/** Enters a phase from one that has no call running. */
export function enterPhase(instrument: Instrument, request: DayPhase): void {
  const phase = phaseFor(instrument.rules.model, feasible(instrument, request));
  if (phase === instrument.phase) return;
  endTradeAtClose(instrument, true);
  if (phase !== 'trade-at-close') instrument.closingPrice = NO_PRICE;
  if (phase !== 'closed') beginDay(instrument);
  if (phase === 'continuous' && instrument.strategy)
    return instrument.strategy.reopen(() => instrument.setPhase(phase));
  if (instrument.referencePrice === NO_PRICE) cancelUnpriced(instrument, phase);
  if (phase === 'continuous' && instrument.isCrossed) {
    beginCall(instrument);
    return endAuction(instrument, 'continuous', request);
  }
  if (showsLimits(phase) && !instrument.isCrossed) settleMarketToLimit(instrument);

  instrument.setPhase(phase);
  instrument.form.course?.begin?.(instrument);
  const auction = runningAuction(instrument);
  if (auction) {
    beginCall(instrument);
    instrument.restricted?.activate(auction);
  }
  if (phase === 'trade-at-close') beginTradeAtClose(instrument);
  enterTriggered(instrument);
  if (phase === 'closed') endDay(instrument);
}

/** Goes on to the next phase, with the stops that the auction's price, if any, has triggered. */
export function leaveAuction(
  instrument: Instrument,
  price: number | undefined,
  next: DayPhase,
): void {
  if (price !== undefined) triggerAt(instrument, price);
  leaveCall(instrument);
  enterPhase(instrument, next);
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
  if (!result) keepBestLimits(instrument);
  if (call === 'closing-auction') expireClosingOnly(instrument);
  settleMarketToLimit(instrument, result?.price);
  if (result && call !== 'continuous' && beginBalancing(instrument, result, next)) return;
  leaveAuction(instrument, result?.price, next);
}

export function endAuction(instrument: Instrument, call: GuardedPhase, next: DayPhase): void {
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

/** Whether the phase replaces an unscheduled call that is running, with no price. */
export function takesOver(next: DayPhase): boolean {
  return next === 'intraday-auction' || next === 'closing-auction';
}

function changeDuringInterruption(
  instrument: Instrument,
  interruption: Interruption,
  next: DayPhase,
  requester: Requester,
): void {
  // An interruption that was to end in the close must not run on into the next day.
  const overran = requester === 'schedule' && interruption.next === 'closed' && next !== 'closed';
  const extended = instrument.phase === 'extended-interruption';
  // The close waits for an auction's price, unless that could take for ever.
  const closes = next === 'closed' && (extended || interruption.during === 'continuous');
  if (!takesOver(next) && requester === 'operator' && extended) {
    conclude(instrument, interruption.during, determineAuction(instrument), next);
  } else if (takesOver(next) || overran || closes) {
    leaveCall(instrument);
    if (overran) endDay(instrument, instrument.today);
    enterPhase(instrument, next);
  } else {
    instrument.interruption = { ...interruption, next };
  }
}

/** Moves an instrument that is not halted towards a phase. An interruption may come first. */
export function changePhase(instrument: Instrument, next: DayPhase, requester: Requester): void {
  const { interruption, form } = instrument;
  if (form.course) return form.course.request(instrument, next);
  if (interruption) return changeDuringInterruption(instrument, interruption, next, requester);
  const auction = runningAuction(instrument);
  if (!auction) enterPhase(instrument, next);
  else if (auction !== next) endAuction(instrument, auction, next);
}
