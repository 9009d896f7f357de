import type { AuctionResult, BestLimit, IndicativeEvent } from '@parkett/schema';
import type { Instrument, InstrumentSide } from '../core/instrument.js';
import { determineAuction } from './auction-price.js';

function bestLimitOf({ bestVisible: best }: InstrumentSide): BestLimit | undefined {
  return best && { price: best.price, quantity: best.quantity - best.hidden };
}

function sameLimit(a: BestLimit | undefined, b: BestLimit | undefined): boolean {
  return a?.price === b?.price && a?.quantity === b?.quantity;
}

function sameAuction(a: AuctionResult | undefined, b: AuctionResult | undefined): boolean {
  return sameLimit(a, b) && a?.surplus === b?.surplus && a?.surplusSide === b?.surplusSide;
}

/** Tells the market what the call would give now, or else its best limits, if that has changed. */
export function publishIndicative(instrument: Instrument): void {
  const auction = determineAuction(instrument);
  const bid = auction ? undefined : bestLimitOf(instrument.bids);
  const ask = auction ? undefined : bestLimitOf(instrument.asks);
  const last = instrument.indicative;
  if (sameAuction(auction, last?.auction) && sameLimit(bid, last?.bid) && sameLimit(ask, last?.ask))
    return;
  const indicative: IndicativeEvent = {
    event: 'indicative',
    instrument: instrument.id,
    auction,
    bid,
    ask,
  };
  instrument.indicative = indicative;
  instrument.context.emit(indicative);
}

/** After an auction with no price, the market goes on seeing its best limits. */
export function keepBestLimits(instrument: Instrument): void {
  const [bid, ask] = [bestLimitOf(instrument.bids), bestLimitOf(instrument.asks)];
  const isPublic = instrument.phase !== 'ipo-auction' && !instrument.context.isFormat1;
  if (isPublic && (bid ?? ask)) instrument.unpriced = { bid, ask, isShown: false };
}
