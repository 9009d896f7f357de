import type { Forms, TradingModel } from '../../core/trading-model.js';
import { continuousTrading } from '../../forms/continuous.js';
import { callPhase, noTrading, orderEntry } from '../../forms/no-matching.js';
import { tradeAtClose } from '../../forms/trade-at-close.js';
import { marketBalancing } from '../balancing/form.js';
import { ipoAuction } from '../ipo/form.js';

export const XETRA_FORMS: Forms = {
  'pre-trading': orderEntry,
  'ipo-auction': ipoAuction,
  'opening-auction': callPhase,
  continuous: continuousTrading,
  'intraday-auction': callPhase,
  'between-auctions': orderEntry,
  'volatility-interruption': callPhase,
  'extended-interruption': callPhase,
  'closing-auction': callPhase,
  'sponsor-balancing': marketBalancing,
  'market-balancing': marketBalancing,
  'trade-at-close': tradeAtClose,
  'post-trading': orderEntry,
  closed: noTrading,
  halted: noTrading,
  suspended: noTrading,
  // The other models' phases, which an instrument leaves as soon as it has lost that model.
  'pre-call': orderEntry,
  call: orderEntry,
  freeze: orderEntry,
  'pre-auction': orderEntry,
  'mini-auction': orderEntry,
};

export const continuousWithAuctions: TradingModel = {
  firstPhase: 'continuous',
  phases: {},
  forms: XETRA_FORMS,
};

export const auctionsOnly: TradingModel = {
  firstPhase: 'pre-trading',
  phases: { continuous: 'between-auctions', 'trade-at-close': 'post-trading' },
  forms: XETRA_FORMS,
};
