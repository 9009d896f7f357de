import type { DayPhase, GuardedPhase, Range } from '@parkett/schema';
import { beginCall } from '../auction/call.js';
import type { Interruption } from '../core/day-state.js';
import type { Instrument } from '../core/instrument.js';
import { allowedDistance } from '../core/price-ranges.js';

/** The ACE model has a corridor for each round, and the single model has one round. */
function corridorsOf({ rules }: Instrument, during: GuardedPhase): readonly (Range | undefined)[] {
  const { acePhases, aceRanges, extendedRange } = rules.definition;
  return acePhases.includes(during) ? aceRanges : [extendedRange];
}

function beginRound(
  instrument: Instrument,
  during: GuardedPhase,
  next: DayPhase,
  round: number,
): void {
  const {
    interruptionMs,
    randomEndMs = 0,
    acePhases,
    aceDurationsMs,
  } = instrument.rules.definition;
  const durationMs =
    (acePhases.includes(during) ? aceDurationsMs?.[round] : undefined) ?? interruptionMs;
  const extended = round >= corridorsOf(instrument, during).length;
  const endsAtMs = extended
    ? undefined
    : instrument.context.nowMs + durationMs + instrument.draw(randomEndMs);
  instrument.interruption = { during, next, round, endsAtMs };
  instrument.setStage(undefined);
  instrument.setPhase(extended ? 'extended-interruption' : 'volatility-interruption');
}

export function beginInterruption(
  instrument: Instrument,
  during: GuardedPhase,
  next: DayPhase,
): void {
  beginRound(instrument, during, next, 0);
  beginCall(instrument);
}

/** After a halt, the round in which it fell starts again. */
export function resumeInterruption(
  instrument: Instrument,
  { during, round }: Interruption,
  next: DayPhase,
): void {
  beginRound(instrument, during, next, round);
}

/** Goes on to the next corridor, or after the last one to an extended interruption. */
export function prolongInterruption(
  instrument: Instrument,
  { during, next, round }: Interruption,
): void {
  beginRound(instrument, during, next, round + 1);
}

export function isInsideCorridor(
  instrument: Instrument,
  { during, round }: Interruption,
  price: number,
): boolean {
  const corridors = corridorsOf(instrument, during);
  // The instrument may have been given fewer corridors since this round began.
  const corridor = corridors[Math.min(round, corridors.length - 1)];
  const { referencePrice } = instrument;
  return Math.abs(price - referencePrice) <= allowedDistance(referencePrice, corridor);
}
