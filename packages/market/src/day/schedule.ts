import { AUCTION_PHASES, type DayPhase } from '@parkett/schema';
import { NO_SCHEDULE, type Step } from '../calendar/calendar.js';
import type { Instrument } from '../core/instrument.js';
import { cancelAll, noteExpiry } from '../core/ledger.js';
import { endOfDateMs } from '../core/timers.js';
import { closeAtOnce, moveDay } from './halt.js';
import { endInterruption } from './phases.js';
import { phaseAt, stepAfter } from './plan.js';
import { hasStoppedTrading } from './trading-day.js';

function planStepAfter(
  instrument: Instrument,
  timeMs: number,
  phase: DayPhase,
  ended?: string,
): void {
  const { calendar, rules } = instrument;
  const step =
    calendar === NO_SCHEDULE || instrument.strategy
      ? undefined
      : stepAfter(instrument, timeMs, ended);
  let delayMs = 0;
  const endsCall = phase === 'ipo-auction' || AUCTION_PHASES.some((auction) => auction === phase);
  if (step && endsCall) {
    const roomMs = Math.max(
      (stepAfter(instrument, step.atMs, step.date)?.atMs ?? Infinity) - step.atMs - 1,
      0,
    );
    const randomEndMs = rules.definition.randomEndMs ?? calendar.schedule.randomEndMs;
    delayMs = instrument.draw(Math.min(randomEndMs, roomMs));
  }
  instrument.step = step && { ...step, dueMs: step.atMs + delayMs };
  instrument.context.timers.update(instrument);
}

/** Brings an instrument whose schedule is new or has changed to that schedule's present phase. */
export function followSchedule(instrument: Instrument): void {
  const { nowMs } = instrument.context;
  const phase = phaseAt(instrument, nowMs);
  planStepAfter(instrument, nowMs, phase);
  if (instrument.calendar !== NO_SCHEDULE) moveDay(instrument, phase, 'schedule');
  instrument.closedOn = undefined;
}

/** Does the earliest thing that is due. */
export function fireTimer(instrument: Instrument): void {
  const { interruption, stage, step } = instrument;
  const stepMs = step?.dueMs ?? Infinity;
  if ((instrument.stopMovesDueMs ?? Infinity) <= instrument.context.nowMs) {
    instrument.stopMovesDueMs = undefined;
    instrument.context.timers.update(instrument);
    instrument.stops?.reportMoves();
  } else if (endOfDateMs(instrument) <= instrument.context.nowMs) {
    endDate(instrument);
  } else if (stage && stage.endsAtMs <= stepMs) {
    instrument.form.course!.timeOut!(instrument);
  } else if (interruption && (interruption.endsAtMs ?? Infinity) <= stepMs) {
    endInterruption(instrument);
  } else if (step) {
    planStepAfter(instrument, step.atMs, step.phase, step.date);
    if (step.date !== instrument.closedOn) takeStep(instrument, step);
  }
}

function takeStep(instrument: Instrument, { date, atMs, phase }: Step): void {
  const isAtMidnight =
    phase === 'closed' && instrument.calendar.dateAt(atMs) > date && !instrument.context.isFormat1;
  instrument.endingDay = isAtMidnight ? date : undefined;
  try {
    moveDay(instrument, phase, 'schedule');
  } finally {
    instrument.endingDay = undefined;
  }
}

/** Midnight, for an instrument with no schedule. */
function endDate(instrument: Instrument): void {
  const { today, context } = instrument;
  const dated = instrument.allOrders().filter(({ terms }) => terms.expires !== undefined);
  cancelAll(
    instrument,
    dated.filter(({ terms }) => terms.expires! < today),
    'expired',
  );
  instrument.firstExpiry = undefined;
  for (const order of dated) if (order.remaining > 0) noteExpiry(instrument, order);
  if (hasStoppedTrading(instrument)) closeAtOnce(instrument);
  context.timers.update(instrument);
}
