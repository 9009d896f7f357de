import {
  ifGiven,
  readAmount,
  readDuration,
  readInteger,
  readLimit,
  readPrice,
  readQuantity,
  readRange,
  readTime,
} from '../checks/read-values.js';
import { readRequirements } from '../checks/requirements.js';
import {
  FINEST_TICK,
  MAX_NUMERIC_ID,
  MAX_PRICE,
  MAX_SETTLEMENT_DAYS,
  PRICE_SCALE,
} from '../limits.js';
import { Rejection } from '../rejection.js';
import { formatPrice, toMillionths, type DecimalInput } from '../values/decimal.js';
import type { Range } from '../values/range.js';
import { TICK_BANDS, tickBandTable } from '../values/tick-bands.js';
import { GUARDED_PHASES } from '../vocabulary.js';
import type { InstrumentCommand, TickRow } from './instrument-types.js';
import type { InstrumentInput } from './instrument.js';
import {
  checkModel,
  invalidInstrument as invalid,
  readCrossRules,
  readMarketBalancing,
  readPriceRange,
} from './read-models.js';
import { readLegs } from './read-strategy.js';

const MAX_MULTIPLIER = 10_000_000;

function readTick(field: string, value: DecimalInput): number {
  const tick = readPrice(field, value);
  if (tick % FINEST_TICK === 0) return tick;
  throw new Rejection(
    'invalid-price',
    `${field} ${value} is too fine; a tick has at most 5 decimals`,
  );
}

function readTickTable(table: NonNullable<InstrumentInput['ticks']>): TickRow[] {
  let from = 0;
  return table.map(([below, tick], index) => {
    const row: TickRow = [from, readTick(`ticks[${index}][1]`, tick)];
    const last = index === table.length - 1;
    if (last && (below === null || toMillionths(below) > MAX_PRICE)) return row;
    if (below === null) throw invalid('only the last row of ticks may have null as its limit');
    const limit = readPrice(`ticks[${index}][0]`, below);
    if (limit <= from) {
      throw invalid(`the limits in ticks must rise, but ${below} follows ${formatPrice(from)}`);
    }
    from = limit;
    return row;
  });
}

function readTicks({ tick, tickBand, ticks }: InstrumentInput): TickRow[] {
  if ([tick, tickBand, ticks].filter((given) => given !== undefined).length > 1) {
    throw invalid('an instrument takes only one of tick, tickBand and ticks');
  }
  if (tick !== undefined) return [[0, readTick('tick', tick)]];
  if (ticks !== undefined) return readTickTable(ticks);
  if (tickBand !== undefined) {
    return readTickTable(tickBandTable(readInteger('tickBand', tickBand, 1, TICK_BANDS)));
  }
  throw new Rejection('malformed', 'an instrument needs one of tick, tickBand and ticks');
}

function readAceRanges({ aceRanges = [], acePhases = [] }: InstrumentInput): Range[] {
  if (acePhases.length > 0 && aceRanges.length === 0) throw invalid('acePhases needs aceRanges');
  return aceRanges.map((range, index) => readRange(`aceRanges[${index}]`, range));
}

function readAceDurations({ aceRanges = [], aceDurations }: InstrumentInput): number[] | undefined {
  if (aceDurations && aceDurations.length !== aceRanges.length)
    throw invalid(`aceDurations needs one duration for each of the ${aceRanges.length} aceRanges`);
  return aceDurations?.map((duration, index) =>
    readDuration(`aceDurations[${index}]`, duration, 1),
  );
}

/** A value has two decimals more than a price, and a price in percent needs those itself. */
function readMultiplier({ multiplier, quotation }: InstrumentInput): string | undefined {
  if (multiplier === undefined) return undefined;
  const millionths = toMillionths(multiplier);
  const [step, kind] =
    quotation === 'percent'
      ? [PRICE_SCALE, 'a whole number']
      : [PRICE_SCALE / 100, 'a multiple of 0.01'];
  if (millionths > 0 && millionths <= MAX_MULTIPLIER * PRICE_SCALE && millionths % step === 0)
    return formatPrice(millionths);
  throw invalid(`multiplier ${multiplier} must be ${kind} above 0, and at most ${MAX_MULTIPLIER}`);
}

function readLastTradingDay({
  lastTradingDay,
  subscriptionRight,
}: InstrumentInput): string | undefined {
  if (lastTradingDay === undefined || subscriptionRight === undefined) return lastTradingDay;
  throw invalid('a subscription right has its lastTradingDay in subscriptionRight');
}

function readSubscriptionRight({
  subscriptionRight,
  schedule,
}: InstrumentInput): InstrumentCommand['subscriptionRight'] {
  if (!subscriptionRight) return undefined;
  const { lastTradingDay, endsAt, firstTradingDay, ipoRange } = subscriptionRight;
  for (const field of ['endsAt', 'firstTradingDay', 'ipoRange'] as const) {
    if (subscriptionRight[field] === undefined || schedule !== undefined) continue;
    throw invalid(`subscriptionRight.${field} needs a schedule; without one, phases move by hand`);
  }
  if (firstTradingDay !== undefined && firstTradingDay > lastTradingDay) {
    throw invalid(`firstTradingDay ${firstTradingDay} must not be after ${lastTradingDay}`);
  }
  return {
    lastTradingDay,
    endsAt: endsAt === undefined ? undefined : readTime(endsAt),
    firstTradingDay,
    ipoRange: ipoRange && readPriceRange(ipoRange),
  };
}

function readNumericId(field: string, value: number): number {
  return readInteger(field, value, 1, MAX_NUMERIC_ID);
}

export function readInstrument(input: InstrumentInput): InstrumentCommand {
  checkModel(input);
  return {
    op: 'instrument',
    instrument: input.id,
    check: input.check || undefined,
    mnemonic: input.mnemonic,
    name: input.name,
    product: input.product ?? input.id,
    securityId: ifGiven('securityId', input.securityId, readNumericId),
    marketSegmentId: ifGiven('marketSegmentId', input.marketSegmentId, readNumericId),
    currency: input.currency ?? 'EUR',
    ticks: readTicks(input),
    referencePrice: ifGiven(
      'referencePrice',
      input.referencePrice,
      input.legs ? readLimit : readPrice,
    ),
    lot: readQuantity('lot', input.lot ?? 1),
    minimumQuantity: readQuantity('minimumQuantity', input.minimumQuantity ?? 1),
    quotation: input.quotation ?? 'unit',
    model: input.model ?? 'continuous',
    allocation: input.allocation ?? 'time',
    provider: input.provider,
    maximumCallMs: ifGiven('maximumCall', input.maximumCall, (field, value) =>
      readDuration(field, value, 1),
    ),
    marketOrderRange: ifGiven('marketOrderRange', input.marketOrderRange, readRange),
    best: input.best ?? true,
    hiddenOrders: input.hiddenOrders ?? true,
    openBook: input.openBook ?? false,
    marketBalancing: ifGiven('marketBalancing', input.marketBalancing, readMarketBalancing),
    crossRequests: ifGiven('crossRequests', input.crossRequests, readCrossRules),
    dynamicRange: ifGiven('dynamicRange', input.dynamicRange, readRange),
    staticRange: ifGiven('staticRange', input.staticRange, readRange),
    extendedRange: ifGiven('extendedRange', input.extendedRange, readRange),
    aceRanges: readAceRanges(input),
    acePhases: input.acePhases ?? (input.aceRanges ? GUARDED_PHASES : []),
    interruptionMs: readDuration('interruption', input.interruption ?? '2m', 1),
    randomEndMs: ifGiven('randomEnd', input.randomEnd, readDuration),
    priceWithoutTurnover: input.priceWithoutTurnover ?? false,
    minimumMidpointValue: ifGiven('minimumMidpointValue', input.minimumMidpointValue, readAmount),
    minimumIcebergValue: ifGiven('minimumIcebergValue', input.minimumIcebergValue, readAmount),
    minimumPeakValue: ifGiven('minimumPeakValue', input.minimumPeakValue, readAmount),
    largeInScale: ifGiven('largeInScale', input.largeInScale, readAmount),
    offBookRange: ifGiven('offBookRange', input.offBookRange, readRange),
    mistradeRange: ifGiven('mistradeRange', input.mistradeRange, readRange),
    mistradeWindowMs: ifGiven('mistradeWindow', input.mistradeWindow, readDuration),
    respondents: input.respondents,
    smartRespondents: input.smartRespondents,
    minimumRfqValue: ifGiven('minimumRfqValue', input.minimumRfqValue, readAmount),
    maximumRfqDurationMs: ifGiven('maximumRfqDuration', input.maximumRfqDuration, (field, value) =>
      readDuration(field, value, 1),
    ),
    maximumQuantity: ifGiven('maximumQuantity', input.maximumQuantity, readQuantity),
    maximumValue: ifGiven('maximumValue', input.maximumValue, readAmount),
    priceCheck: ifGiven('priceCheck', input.priceCheck, readRange),
    settlementDays: readInteger(
      'settlementDays',
      input.settlementDays ?? 2,
      1,
      MAX_SETTLEMENT_DAYS,
    ),
    selfMatch: input.selfMatch ?? 'continue',
    designatedSponsors: input.designatedSponsors ?? [],
    marketMakers: input.marketMakers ?? [],
    sponsorRequirements: ifGiven(
      'sponsorRequirements',
      input.sponsorRequirements,
      readRequirements,
    ),
    marketMakerRequirements: ifGiven(
      'marketMakerRequirements',
      input.marketMakerRequirements,
      readRequirements,
    ),
    schedule: input.schedule,
    subscriptionRight: readSubscriptionRight(input),
    providerRequirements: ifGiven(
      'providerRequirements',
      input.providerRequirements,
      readRequirements,
    ),
    aceDurationsMs: readAceDurations(input),
    multiplier: readMultiplier(input),
    lastTradingDay: readLastTradingDay(input),
    legs: readLegs(input),
  };
}
