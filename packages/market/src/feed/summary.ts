import type { StoredAuction, StoredLevel, Summary } from '@parkett/feed';
import type { Side } from '@parkett/protocol';
import type { Instrument } from '../core/instrument.js';
import { sideCode } from './tape.js';
import type { Transparency } from './transparency.js';

export const NO_SUMMARY: Summary = [null, null, null];

/** In a call, the best limit and its visible volume show only while nothing is executable. */
function bestLimit(instrument: Instrument, side: Side): StoredLevel | null {
  if (instrument.indicative?.auction) return null;
  let level = instrument.sideOf(side).limits.best;
  while (level && level.quantity === level.hidden) level = level.worse;
  return level ? [level.price, level.quantity - level.hidden, 0] : null;
}

function atClosingPrice(
  { tradeAtClose, closingPrice }: Instrument,
  side: Side,
): StoredLevel | null {
  const queue = tradeAtClose?.oppositeOf(side === 'buy' ? 'sell' : 'buy');
  return queue?.best ? [closingPrice, queue.quantity, queue.size] : null;
}

function levelOf(instrument: Instrument, { book }: Transparency, side: Side): StoredLevel | null {
  switch (book) {
    case 'call':
      return bestLimit(instrument, side);
    case 'closing-price':
      return atClosingPrice(instrument, side);
    default:
      return null;
  }
}

function auctionOf({ indicative }: Instrument): StoredAuction | null {
  if (!indicative?.auction) return null;
  const { price, quantity, surplus, surplusSide } = indicative.auction;
  return [price, quantity, surplus, sideCode(surplusSide)];
}

export function summarise(instrument: Instrument, view: Transparency): Summary {
  return [
    levelOf(instrument, view, 'buy'),
    levelOf(instrument, view, 'sell'),
    view.auction ? auctionOf(instrument) : null,
  ];
}

export function isSameSummary(a: Summary, b: Summary): boolean {
  return a.every((part, index) => {
    const other = b[index];
    return part && other ? part.every((value, at) => value === other[at]) : part === other;
  });
}
