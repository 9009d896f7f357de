import { AUCTION_PHASES, type DayPhase } from '@parkett/protocol';
import type { Instrument } from '../core/instrument.js';
import { NO_SCHEDULE, type Step } from './calendar.js';
import { moveDay } from './halt.js';
import { endInterruption } from './phases.js';
import { hasStoppedTrading } from './trading-day.js';

export interface PlannedStep extends Step {
  /** Later than `atMs` by the random end, if the step ends a call. */
  readonly dueMs: number;
}

/** The step that ends a subscription right's trading early on its last day. */
function earlyEnd({ rules, calendar }: Instrument): Step | undefined {
  const right = rules.definition.subscriptionRight;
  if (!right?.endsAt) return undefined;
  const date = right.lastTradingDay;
  return { date, atMs: calendar.instantOf(`${date}T${right.endsAt}`), phase: 'post-trading' };
}

/** The phase that the schedule has for the instrument at this time. */
function phaseAt(instrument: Instrument, timeMs: number): DayPhase {
  const step = instrument.calendar.stepAt(timeMs);
  if (!step || step.phase === 'closed' || hasStoppedTrading(instrument, step.date)) return 'closed';
  const end = earlyEnd(instrument);
  return end && end.atMs <= timeMs ? end.phase : step.phase;
}

function stepAfter(instrument: Instrument, timeMs: number): Step | undefined {
  const step = instrument.calendar.stepAfter(timeMs);
  const end = earlyEnd(instrument);
  if (end && timeMs < end.atMs && end.atMs < step.atMs) {
    return { ...end, phase: phaseAt(instrument, end.atMs) };
  }
  if (hasStoppedTrading(instrument, step.date)) return undefined;
  return end && end.atMs <= step.atMs && step.phase !== 'closed'
    ? { ...step, phase: end.phase }
    : step;
}

function planStepAfter(instrument: Instrument, timeMs: number, phase: DayPhase): void {
  const { calendar, rules } = instrument;
  const step = calendar === NO_SCHEDULE ? undefined : stepAfter(instrument, timeMs);
  let delayMs = 0;
  if (step && AUCTION_PHASES.some((auction) => auction === phase)) {
    const roomMs = (stepAfter(instrument, step.atMs)?.atMs ?? Infinity) - step.atMs - 1;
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
  const { interruption, step } = instrument;
  if ((interruption?.endsAtMs ?? Infinity) <= (step?.dueMs ?? Infinity)) {
    endInterruption(instrument);
  } else if (step) {
    planStepAfter(instrument, step.atMs, step.phase);
    if (step.date !== instrument.closedOn) moveDay(instrument, step.phase, 'schedule');
  }
}
