import { AUCTION_PHASES, type DayPhase } from '@parkett/schema';
import { NO_SCHEDULE } from '../calendar/calendar.js';
import type { Instrument } from '../core/instrument.js';
import { moveDay } from './halt.js';
import { endInterruption } from './phases.js';
import { phaseAt, stepAfter } from './plan.js';

function planStepAfter(instrument: Instrument, timeMs: number, phase: DayPhase): void {
  const { calendar, rules } = instrument;
  const step = calendar === NO_SCHEDULE ? undefined : stepAfter(instrument, timeMs);
  let delayMs = 0;
  const endsCall = phase === 'ipo-auction' || AUCTION_PHASES.some((auction) => auction === phase);
  if (step && endsCall) {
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
  const { interruption, stage, step } = instrument;
  const stepMs = step?.dueMs ?? Infinity;
  if (stage && stage.endsAtMs <= stepMs) {
    instrument.form.course!.timeOut!(instrument);
  } else if ((interruption?.endsAtMs ?? Infinity) <= stepMs) {
    endInterruption(instrument);
  } else if (step) {
    planStepAfter(instrument, step.atMs, step.phase);
    if (step.date !== instrument.closedOn) moveDay(instrument, step.phase, 'schedule');
  }
}
