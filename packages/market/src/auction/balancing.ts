import type { AuctionResult, DayPhase } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';

/** Offers an auction's surplus to the market, if there is one and the instrument does that. */
export function beginBalancing(
  instrument: Instrument,
  { price, surplusSide: side }: AuctionResult,
  next: DayPhase,
): boolean {
  const { marketBalancing, designatedSponsors } = instrument.rules.definition;
  if (!marketBalancing || !side) return false;
  const { durationMs, sponsorsFirstMs } = marketBalancing;
  const sponsorsFirst = sponsorsFirstMs > 0 && designatedSponsors.length > 0;
  const endsAtMs = instrument.context.nowMs + (sponsorsFirst ? sponsorsFirstMs : durationMs);
  // The auction's restricted orders belong to the surplus, so they stay in the book.
  instrument.interruption = undefined;
  instrument.setStage({ endsAtMs, next, price, side, durationMs, taken: [], announced: 0 });
  instrument.setPhase(sponsorsFirst ? 'sponsor-balancing' : 'market-balancing');
  return true;
}
