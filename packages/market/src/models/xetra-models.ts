import type { DayPhase, ModelName, Phase } from '@parkett/protocol';
import { continuousTrading } from '../forms/continuous.js';
import { callPhase, noTrading, orderEntry } from '../forms/no-matching.js';
import { tradeAtClose } from '../forms/trade-at-close.js';
import type { TradingForm, TradingModel } from './trading-model.js';

const FORMS: Record<Phase, TradingForm> = {
  'pre-trading': orderEntry,
  'opening-auction': callPhase,
  continuous: continuousTrading,
  'intraday-auction': callPhase,
  'between-auctions': orderEntry,
  'volatility-interruption': callPhase,
  'extended-interruption': callPhase,
  'closing-auction': callPhase,
  'trade-at-close': tradeAtClose,
  'post-trading': orderEntry,
  'ipo-auction': orderEntry,
  'pre-call': orderEntry,
  call: orderEntry,
  freeze: orderEntry,
  'pre-auction': orderEntry,
  'mini-auction': callPhase,
  'sponsor-balancing': noTrading,
  'market-balancing': noTrading,
  closed: noTrading,
  halted: noTrading,
  suspended: noTrading,
};

const continuousWithAuctions: TradingModel = {
  firstPhase: 'continuous',
  phaseFor: (request) => request,
  formOf: (phase) => FORMS[phase],
};

const WITHOUT_CONTINUOUS_MATCHING: Partial<Record<DayPhase, Phase>> = {
  continuous: 'between-auctions',
  'trade-at-close': 'post-trading',
};

const auctionsOnly: TradingModel = {
  firstPhase: 'pre-trading',
  phaseFor: (request) => WITHOUT_CONTINUOUS_MATCHING[request] ?? request,
  formOf: (phase) => FORMS[phase],
};

export const TRADING_MODELS: Record<ModelName, TradingModel> = {
  continuous: continuousWithAuctions,
  auction: auctionsOnly,
  'mini-auction': auctionsOnly,
  issuer: auctionsOnly,
  specialist: auctionsOnly,
};
