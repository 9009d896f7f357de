import {
  ifGiven,
  readDuration,
  readInteger,
  readPrice,
  readQuantity,
} from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import type { DecimalInput } from '../values/decimal.js';
import type { CrossRules, MarketBalancing, PriceRange } from './instrument-types.js';
import type { InstrumentInput } from './instrument.js';
import type { PhaseCommand, PhaseInput } from './trading-day.js';

// The settings of the trading models.

/** The window of a cross request, unless the instrument has its own. */
export const CROSS_FROM_MS = 5000;
export const CROSS_UNTIL_MS = 35_000;
const MAX_SPONSOR_MULTIPLE = 1000;

/** The fields that have a meaning in some models only. */
const MODELS_OF_FIELD: Partial<Record<keyof InstrumentInput, readonly string[]>> = {
  providerRequirements: ['issuer', 'specialist'],
  provider: ['issuer', 'specialist'],
  maximumCall: ['issuer', 'specialist', 'mini-auction'],
  marketOrderRange: ['continuous'],
  crossRequests: ['continuous'],
  marketBalancing: ['continuous', 'auction', 'mini-auction'],
};

export function invalidInstrument(message: string): Rejection {
  return new Rejection('invalid-instrument', message);
}

export function checkModel(input: InstrumentInput): void {
  const { model = 'continuous', allocation, provider, subscriptionRight } = input;
  for (const [field, models] of Object.entries(MODELS_OF_FIELD)) {
    if (input[field as keyof InstrumentInput] === undefined || models.includes(model)) continue;
    throw invalidInstrument(
      `model ${model} takes no ${field}; that goes with model ${models.join(', ')}`,
    );
  }
  if (allocation === 'pro-rata' && model !== 'continuous') {
    throw invalidInstrument(`allocation pro-rata needs model continuous, not ${model}`);
  }
  if (model !== 'issuer' && model !== 'specialist') return;
  if (provider === undefined) {
    throw invalidInstrument(`model ${model} needs provider, the member who is the ${model}`);
  }
  if (subscriptionRight?.ipoRange) throw invalidInstrument(`model ${model} has no IPO auction`);
}

export function readPriceRange(given: { low: DecimalInput; high: DecimalInput }): PriceRange {
  const range = { low: readPrice('low', given.low), high: readPrice('high', given.high) };
  if (range.low <= range.high) return range;
  throw new Rejection('invalid-value', `low ${given.low} must not be above high ${given.high}`);
}

export function readPhase({ op, instrument, phase, low, high }: PhaseInput): PhaseCommand {
  if (phase !== 'ipo-auction') {
    if ((low ?? high) === undefined) return { op, instrument: instrument ?? undefined, phase };
    throw new Rejection('field-not-allowed', 'low and high go only with phase ipo-auction');
  }
  if (!instrument || low === undefined || high === undefined) {
    throw new Rejection('missing-field', 'phase ipo-auction needs instrument, low and high');
  }
  return { op, instrument, phase, range: readPriceRange({ low, high }) };
}

export function readMarketBalancing(
  field: string,
  given: NonNullable<InstrumentInput['marketBalancing']>,
): MarketBalancing {
  const { duration, sponsorsFirst = '0s', sponsorMultiple = 1 } = given;
  return {
    durationMs: readDuration(`${field}.duration`, duration, 1),
    sponsorsFirstMs: readDuration(`${field}.sponsorsFirst`, sponsorsFirst),
    sponsorMultiple: readInteger(
      `${field}.sponsorMultiple`,
      sponsorMultiple,
      1,
      MAX_SPONSOR_MULTIPLE,
    ),
  };
}

export function readCrossRules(
  field: string,
  given: NonNullable<InstrumentInput['crossRequests']>,
): CrossRules {
  const fromMs = ifGiven(`${field}.from`, given.from, readDuration) ?? CROSS_FROM_MS;
  const minimumQuantity = readQuantity(`${field}.minimumQuantity`, given.minimumQuantity ?? 1);
  return {
    fromMs,
    untilMs: readDuration(`${field}.until`, given.until ?? `${CROSS_UNTIL_MS}ms`, fromMs),
    minimumQuantity,
    maximumQuantity: ifGiven(`${field}.maximumQuantity`, given.maximumQuantity, (name, most) =>
      readQuantity(name, most, minimumQuantity),
    ),
  };
}
