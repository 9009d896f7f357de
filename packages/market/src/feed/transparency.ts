import type { BookView } from '@parkett/feed';
import type { ModelName, Phase } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';

/** What the public sees of a book. Trades, phases and requests are public in every phase. */
export interface Transparency {
  readonly book: BookView;
  /** The figures of a call, or the surplus that an auction has left. */
  readonly auction?: 'indicative' | 'surplus';
  /** That of the issuer or specialist. */
  readonly quote?: true;
}

const CLOSED: Transparency = { book: 'none' };
const PARTLY_CLOSED: Transparency = { book: 'call', auction: 'indicative' };
const OPEN: Transparency = { book: 'orders' };
const OPEN_CALL: Transparency = { book: 'orders', auction: 'indicative' };
const QUOTE: Transparency = { book: 'quote', quote: true };
/** The best limits as an auction with no price has left them. */
const UNPRICED: Transparency = { book: 'call' };
const SURPLUS: Transparency = { book: 'none', auction: 'surplus' };

const BY_PHASE: Record<Phase, Transparency> = {
  'pre-trading': CLOSED,
  'opening-auction': PARTLY_CLOSED,
  continuous: OPEN,
  'intraday-auction': PARTLY_CLOSED,
  'between-auctions': CLOSED,
  'volatility-interruption': PARTLY_CLOSED,
  'extended-interruption': PARTLY_CLOSED,
  'closing-auction': PARTLY_CLOSED,
  'trade-at-close': { book: 'closing-price' },
  'post-trading': CLOSED,
  closed: CLOSED,
  halted: CLOSED,
  suspended: CLOSED,
  'ipo-auction': CLOSED,
  'pre-call': QUOTE,
  call: QUOTE,
  freeze: QUOTE,
  'pre-auction': OPEN,
  'mini-auction': PARTLY_CLOSED,
  'sponsor-balancing': SURPLUS,
  'market-balancing': SURPLUS,
};

/** Where a model differs from the table. */
const BY_MODEL: Partial<Record<ModelName, Partial<Record<Phase, Transparency>>>> = {
  issuer: { 'pre-trading': QUOTE, 'pre-call': { book: 'best', quote: true } },
  specialist: { 'pre-trading': QUOTE },
};

export function transparencyOf({
  phase,
  rules: { definition },
  unpriced,
}: Instrument): Transparency {
  if (unpriced?.isShown && (phase === 'between-auctions' || phase === 'post-trading'))
    return UNPRICED;
  const view = BY_MODEL[definition.model]?.[phase] ?? BY_PHASE[phase];
  return view === PARTLY_CLOSED && definition.openBook ? OPEN_CALL : view;
}
