import {
  sideCode,
  type StoredAuction,
  type StoredLevel,
  type StoredQuote,
  type Summary,
} from '@parkett/feed';
import { NO_PRICE, type Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Balancing } from '../core/model-state.js';
import { transparencyOf, type Transparency } from './transparency.js';

/** In a call, the best limit and its visible volume show only while nothing is executable. */
function bestLimitInCall(instrument: Instrument, side: Side): StoredLevel | null {
  if (!transparencyOf(instrument).auction) {
    const left = instrument.unpriced![side === 'buy' ? 'bid' : 'ask'];
    return left ? [left.price, left.quantity, 0] : null;
  }
  const level = instrument.indicative?.auction ? undefined : instrument.sideOf(side).bestVisible;
  return level ? [level.price, level.quantity - level.hidden, 0] : null;
}

/** With a depth of one, market orders count towards the best limit. */
function bestLevel(instrument: Instrument, side: Side): StoredLevel | null {
  const { market, bestVisible: best } = instrument.sideOf(side);
  const quantity = market.quantity + (best ? best.quantity - best.hidden : 0);
  return quantity > 0 ? [best?.price ?? NO_PRICE, quantity, market.size + (best?.size ?? 0)] : null;
}

function quoteSide({ provision }: Instrument, side: Side): StoredLevel | null {
  const quoted = provision?.quote?.[side === 'buy' ? 'bid' : 'ask'];
  return quoted?.quantity ? [quoted.price, quoted.quantity, 1] : null;
}

function atClosingPrice(
  { tradeAtClose, closingPrice, rules, context }: Instrument,
  side: Side,
): StoredLevel | null {
  const queue = tradeAtClose?.oppositeOf(side === 'buy' ? 'sell' : 'buy');
  const hidesCount = rules.definition.allocation === 'pro-rata' && !context.isFormat1;
  return queue?.best ? [closingPrice, queue.quantity, hidesCount ? 0 : queue.size] : null;
}

const LEVELS: Record<
  Transparency['book'],
  (instrument: Instrument, side: Side) => StoredLevel | null
> = {
  call: bestLimitInCall,
  best: bestLevel,
  quote: quoteSide,
  'closing-price': atClosingPrice,
  orders: () => null,
  none: () => null,
};

function auctionOf({ indicative, stage }: Instrument, view: Transparency): StoredAuction | null {
  if (view.auction === 'surplus') {
    const { price, announced, side } = stage as Balancing;
    return [price, 0, announced, sideCode(side)];
  }
  if (!view.auction || !indicative?.auction) return null;
  const { price, quantity, surplus, surplusSide } = indicative.auction;
  return [price, quantity, surplus, sideCode(surplusSide)];
}

function quoteOf({ provision }: Instrument): StoredQuote | null {
  if (!provision?.quote) return null;
  const { bid, ask } = provision.quote;
  return [bid.price, bid.quantity, ask?.price ?? NO_PRICE, ask?.quantity ?? 0];
}

export function summarise(instrument: Instrument, view: Transparency): Summary {
  const levelOf = LEVELS[view.book];
  const quote = view.quote ? quoteOf(instrument) : null;
  return [
    levelOf(instrument, 'buy'),
    levelOf(instrument, 'sell'),
    auctionOf(instrument, view),
    quote,
  ];
}

export function isSameSummary(a: Summary, b: Summary): boolean {
  return a.every((part, index) => {
    const other = b[index];
    return part && other ? part.every((value, at) => value === other[at]) : part === other;
  });
}
