import type { FeedInstrument } from '@parkett/feed';
import { definedOnly, presentInstrument, type InstrumentCommand } from '@parkett/schema';

/** Each field is named, so that a new one in the definition stays private until it is added here. */
export function staticDataOf(definition: InstrumentCommand): FeedInstrument {
  const { tick, ticks } = presentInstrument(definition) as Pick<FeedInstrument, 'tick' | 'ticks'>;
  return definedOnly({
    id: definition.instrument,
    mnemonic: definition.mnemonic,
    name: definition.name,
    product: definition.product,
    securityId: definition.securityId,
    marketSegmentId: definition.marketSegmentId,
    currency: definition.currency,
    model: definition.model,
    quotation: definition.quotation,
    lot: definition.lot,
    minimumQuantity: definition.minimumQuantity,
    tick,
    ticks,
    settlementDays: definition.settlementDays,
    schedule: definition.schedule,
    multiplier: definition.multiplier,
    lastTradingDay: definition.lastTradingDay,
    legs: definition.legs && [...definition.legs],
  });
}
