import { Rejection, type PhaseCommand } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { requestPhase } from '../day/halt.js';
import { hasStoppedTrading } from '../day/trading-day.js';
import { beginInterruption } from '../safeguards/interruption.js';

function checkRequest(
  instrument: Instrument,
  { phase, range }: PhaseCommand,
): Rejection | undefined {
  const { definition, ticks } = instrument.rules;
  if (phase === 'resume' && !instrument.hold) {
    return new Rejection(
      'not-in-this-phase',
      `the instrument is in ${instrument.phase}; only a halted or suspended one can resume`,
    );
  }
  if (
    hasStoppedTrading(instrument) &&
    !['closed', 'halted', 'suspended', 'resume'].includes(phase)
  ) {
    const what = definition.subscriptionRight ? 'subscription right' : 'instrument';
    return new Rejection(
      'not-in-this-phase',
      `the ${what}'s last trading day was ${instrument.lastTradingDay}, so it can only be closed`,
    );
  }
  if (
    instrument.strategy &&
    !['halted', 'suspended', 'resume', instrument.strategy.phase].includes(phase)
  )
    return new Rejection(
      'not-supported',
      "a strategy follows its legs' phases; change those, or halt it",
    );
  return range && (ticks.check('low', range.low) ?? ticks.check('high', range.high));
}

/** The operator's `phase` command for one instrument. */
export function changePhaseByHand(
  instrument: Instrument,
  command: PhaseCommand,
): Rejection | undefined {
  const rejection = checkRequest(instrument, command);
  if (rejection) return rejection;
  if (command.range) instrument.ipoRange = command.range;
  requestPhase(instrument, command.phase, 'instrument');
  return undefined;
}

export function interruptByHand(instrument: Instrument): Rejection | undefined {
  if (instrument.strategy)
    return new Rejection('not-supported', 'a strategy has no auction; interrupt one of its legs');
  if (instrument.phase !== 'continuous') {
    const message = `the instrument is in ${instrument.phase}; only continuous trading can be interrupted`;
    return new Rejection('not-in-this-phase', message);
  }
  beginInterruption(instrument, 'continuous', 'continuous');
  return undefined;
}
