import type { AuctionResult, DayPhase, Side } from '@parkett/schema';
import type { Instrument } from '../../core/instrument.js';
import type { Stage } from '../trading-model.js';

export interface Balancing extends Stage {
  /** The auction's price, and the side that it left a surplus on. */
  readonly price: number;
  readonly side: Side;
  /** How long all members have after the sponsors' time. */
  readonly durationMs: number;
  /** What each sponsor has taken in the sponsors' time. */
  readonly taken: readonly (readonly [member: string, quantity: number])[];
  /** The surplus that the market was last told of. */
  readonly announced: number;
}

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
