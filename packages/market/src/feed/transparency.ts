import type { BookView } from '@parkett/feed';
import type { Phase } from '@parkett/protocol';
import type { Instrument } from '../core/instrument.js';

/** What the public sees of a book. Trades, phases and requests are public in every phase. */
export interface Transparency {
  readonly book: BookView;
  /** Whether it shows the indicative price, the executable volume and the surplus. */
  readonly auction: boolean;
}

const CLOSED: Transparency = { book: 'none', auction: false };
const PARTLY_CLOSED: Transparency = { book: 'call', auction: true };
const OPEN: Transparency = { book: 'orders', auction: false };

/** A phase with no row is closed. */
const BY_PHASE: Partial<Record<Phase, Transparency>> = {
  'pre-trading': CLOSED,
  'opening-auction': PARTLY_CLOSED,
  continuous: OPEN,
  'intraday-auction': PARTLY_CLOSED,
  'between-auctions': CLOSED,
  'volatility-interruption': PARTLY_CLOSED,
  'extended-interruption': PARTLY_CLOSED,
  'closing-auction': PARTLY_CLOSED,
  'trade-at-close': { book: 'closing-price', auction: false },
  'post-trading': CLOSED,
  closed: CLOSED,
  halted: CLOSED,
  suspended: CLOSED,
};

export function transparencyOf({ phase }: Instrument): Transparency {
  return BY_PHASE[phase] ?? CLOSED;
}
