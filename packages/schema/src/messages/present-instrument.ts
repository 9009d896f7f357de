import { presentRequirements } from '../checks/requirements.js';
import { formatPrice } from '../values/decimal.js';
import { definedOnly } from '../values/defined-only.js';
import { formatRange } from '../values/range.js';
import type {
  CrossRules,
  InstrumentCommand,
  MarketBalancing,
  SubscriptionRight,
  TickRow,
} from './instrument-types.js';
import type { InstrumentInput } from './instrument.js';

function presentTicks(rows: readonly TickRow[]): Pick<InstrumentInput, 'tick' | 'ticks'> {
  if (rows.length === 1) return { tick: formatPrice(rows[0]![1]) };
  const below = (index: number): string | null =>
    index + 1 < rows.length ? formatPrice(rows[index + 1]![0]) : null;
  return { ticks: rows.map(([, tick], index) => [below(index), formatPrice(tick)]) };
}

function presentRight({
  ipoRange,
  ...same
}: SubscriptionRight): InstrumentInput['subscriptionRight'] {
  const range = ipoRange && { low: formatPrice(ipoRange.low), high: formatPrice(ipoRange.high) };
  return definedOnly({ ...same, ipoRange: range });
}

function presentBalancing({
  durationMs,
  sponsorsFirstMs,
  sponsorMultiple,
}: MarketBalancing): InstrumentInput['marketBalancing'] {
  return { duration: `${durationMs}ms`, sponsorsFirst: `${sponsorsFirstMs}ms`, sponsorMultiple };
}

function presentCrossRules({
  fromMs,
  untilMs,
  ...same
}: CrossRules): InstrumentInput['crossRequests'] {
  return definedOnly({ from: `${fromMs}ms`, until: `${untilMs}ms`, ...same });
}

/** A definition as the command that would change nothing. So it has no reference price. */
export function presentInstrument(definition: InstrumentCommand): InstrumentInput {
  const {
    instrument,
    referencePrice: _price,
    ticks,
    interruptionMs,
    randomEndMs,
    maximumRfqDurationMs: rfqMs,
    maximumCallMs,
    marketBalancing,
    crossRequests,
    mistradeWindowMs,
    aceDurationsMs,
    ...same
  } = definition;
  const { dynamicRange, staticRange, extendedRange, aceRanges, subscriptionRight } = definition;
  const hasAce = aceRanges.length > 0;
  return definedOnly({
    ...same,
    id: instrument,
    ...presentTicks(ticks),
    dynamicRange: dynamicRange && formatRange(dynamicRange),
    staticRange: staticRange && formatRange(staticRange),
    extendedRange: extendedRange && formatRange(extendedRange),
    aceRanges: hasAce ? aceRanges.map(formatRange) : undefined,
    acePhases: hasAce ? [...definition.acePhases] : undefined,
    aceDurations: aceDurationsMs?.map((ms) => `${ms}ms`),
    providerRequirements:
      same.providerRequirements && presentRequirements(same.providerRequirements),
    legs: same.legs && [...same.legs],
    interruption: `${interruptionMs}ms`,
    randomEnd: randomEndMs === undefined ? undefined : `${randomEndMs}ms`,
    offBookRange: same.offBookRange && formatRange(same.offBookRange),
    mistradeRange: same.mistradeRange && formatRange(same.mistradeRange),
    mistradeWindow: mistradeWindowMs === undefined ? undefined : `${mistradeWindowMs}ms`,
    priceCheck: same.priceCheck && formatRange(same.priceCheck),
    respondents: same.respondents && [...same.respondents],
    smartRespondents: same.smartRespondents && [...same.smartRespondents],
    maximumRfqDuration: rfqMs === undefined ? undefined : `${rfqMs}ms`,
    designatedSponsors: [...definition.designatedSponsors],
    marketMakers: [...definition.marketMakers],
    sponsorRequirements: same.sponsorRequirements && presentRequirements(same.sponsorRequirements),
    marketMakerRequirements:
      same.marketMakerRequirements && presentRequirements(same.marketMakerRequirements),
    subscriptionRight: subscriptionRight && presentRight(subscriptionRight),
    maximumCall: maximumCallMs === undefined ? undefined : `${maximumCallMs}ms`,
    marketOrderRange: same.marketOrderRange && formatRange(same.marketOrderRange),
    marketBalancing: marketBalancing && presentBalancing(marketBalancing),
    crossRequests: crossRequests && presentCrossRules(crossRequests),
  });
}
