import { readInteger } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import type { Leg } from './instrument-types.js';
import type { InstrumentInput } from './instrument.js';

export const MAX_LEGS = 8;
export const MAX_RATIO = 99;

/** A strategy has no auction, no last price and no trades off the book, so these would mean nothing. */
const NOT_FOR_STRATEGIES = [
  'dynamicRange',
  'staticRange',
  'extendedRange',
  'aceRanges',
  'marketOrderRange',
  'priceCheck',
  'marketBalancing',
  'subscriptionRight',
  'largeInScale',
  'respondents',
  'smartRespondents',
] as const;

function invalid(message: string): Rejection {
  return new Rejection('invalid-instrument', message);
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

export function readLegs(input: InstrumentInput): Leg[] | undefined {
  if (input.legs === undefined) return undefined;
  const misfit = NOT_FOR_STRATEGIES.find((field) => input[field] !== undefined);
  if (misfit) throw invalid(`a strategy takes no ${misfit}; its legs have their own`);
  if ((input.model ?? 'continuous') !== 'continuous')
    throw invalid(`a strategy needs model continuous, not ${input.model}`);
  const legs = input.legs.map(({ instrument, side, ratio = 1 }, index) => ({
    instrument,
    side,
    ratio: readInteger(`legs[${index}].ratio`, ratio, 1, MAX_RATIO),
  }));
  // Or else some of its prices could not be shared out among the legs.
  const divisor = legs.map(({ ratio }) => ratio).reduce(greatestDivisor);
  if (divisor > 1)
    throw invalid(`the legs' ratios must be in lowest terms; divide them by ${divisor}`);
  return legs;
}
