import type { InstrumentCommand, ModelName } from '@parkett/schema';
import { withGate, type TradingModel } from '../core/trading-model.js';
import { withIssuer } from './continuous-auction/issuer.js';
import { withSpecialist } from './continuous-auction/specialist.js';
import { enforceCrossRequests } from './eurex/cross-requests.js';
import { proRata, timeWithRange } from './eurex/index.js';
import { miniAuction } from './mini-auction/index.js';
import { strategyModel } from './strategy/index.js';
import { auctionsOnly, continuousWithAuctions } from './xetra/index.js';

const MODELS: Record<ModelName, TradingModel> = {
  continuous: continuousWithAuctions,
  auction: auctionsOnly,
  'mini-auction': miniAuction,
  issuer: withIssuer,
  specialist: withSpecialist,
};

const ENFORCING = new Map(
  [continuousWithAuctions, proRata, timeWithRange, strategyModel].map((model) => [
    model,
    withGate(model, enforceCrossRequests),
  ]),
);

function matchingOf({
  model,
  allocation,
  marketOrderRange,
  legs,
}: InstrumentCommand): TradingModel {
  if (legs) return strategyModel;
  if (allocation === 'pro-rata') return proRata;
  return marketOrderRange ? timeWithRange : MODELS[model];
}

/** Each option is a model of its own, so an instrument without it never tests for it. */
export function modelOf(definition: InstrumentCommand): TradingModel {
  const model = matchingOf(definition);
  return definition.crossRequests ? ENFORCING.get(model)! : model;
}
