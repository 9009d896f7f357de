import type { DayPhase } from '@parkett/schema';
import type { Step } from '../calendar/calendar.js';
import type { Instrument } from '../core/instrument.js';
import { hasStoppedTrading } from './trading-day.js';

// An instrument's steps: those of its schedule, but for a subscription right's first and last day.

/** The step that ends a subscription right's trading early on its last day. */
function earlyEnd({ rules, calendar }: Instrument): Step | undefined {
  const right = rules.definition.subscriptionRight;
  if (!right?.endsAt) return undefined;
  const date = right.lastTradingDay;
  return { date, atMs: calendar.instantOf(`${date}T${right.endsAt}`), phase: 'post-trading' };
}

/** The first day's IPO auction lasts until the intraday auction, or else replaces the opening one. */
function isInFirstIpo({ calendar }: Instrument, step: Step): boolean {
  if (step.phase === 'opening-auction') return true;
  const intraday = calendar.stepsOn(step.date).find(({ phase }) => phase === 'intraday-auction');
  return step.phase === 'continuous' && intraday !== undefined && step.atMs < intraday.atMs;
}

function phaseOf(instrument: Instrument, step: Step): DayPhase {
  const { date, atMs, phase } = step;
  const right = instrument.rules.definition.subscriptionRight;
  if (phase === 'closed' || hasStoppedTrading(instrument, date)) return 'closed';
  if (!right) return phase;
  if (date < (right.firstTradingDay ?? date)) return 'closed';
  if (atMs >= (earlyEnd(instrument)?.atMs ?? Infinity)) return 'post-trading';
  if (!right.ipoRange || phase === 'pre-trading' || phase === 'post-trading') return phase;
  if (date === right.lastTradingDay)
    return phase === 'trade-at-close' ? 'post-trading' : 'ipo-auction';
  return date === right.firstTradingDay && isInFirstIpo(instrument, step) ? 'ipo-auction' : phase;
}

/** The phase that the schedule has for the instrument at this time. */
export function phaseAt(instrument: Instrument, timeMs: number): DayPhase {
  const step = instrument.calendar.stepAt(timeMs);
  return step ? phaseOf(instrument, { ...step, atMs: timeMs }) : 'closed';
}

export function stepAfter(
  instrument: Instrument,
  timeMs: number,
  ended?: string,
): Step | undefined {
  const step = instrument.calendar.stepAfter(timeMs, ended);
  const end = earlyEnd(instrument);
  if (end && timeMs < end.atMs && end.atMs < step.atMs) {
    return { ...end, phase: phaseAt(instrument, end.atMs) };
  }
  if (hasStoppedTrading(instrument, step.date)) return undefined;
  return { ...step, phase: phaseOf(instrument, step) };
}

/** The instrument's steps on that date, less those that change nothing. */
export function stepsOn(instrument: Instrument, date: string): Step[] {
  const end = earlyEnd(instrument);
  const steps = [...instrument.calendar.stepsOn(date), ...(end?.date === date ? [end] : [])]
    .sort((a, b) => a.atMs - b.atMs)
    .map((step) => ({ ...step, phase: phaseOf(instrument, step) }));
  return steps.filter(({ phase }, index) => phase !== (steps[index - 1]?.phase ?? 'closed'));
}

/** Whether the instrument has a schedule, and today's trading is over by it. */
export function isAfterTrading(instrument: Instrument): boolean {
  const { nowMs } = instrument.context;
  if (!instrument.calendar.stepAt(nowMs)) return false;
  return ['post-trading', 'closed'].includes(phaseAt(instrument, nowMs));
}
