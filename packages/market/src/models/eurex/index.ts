import { ORDER_TYPES, Rejection } from '@parkett/schema';
import { withGate, type Gate, type TradingModel } from '../../core/trading-model.js';
import { offering } from '../offer.js';
import { continuousWithAuctions, XETRA_FORMS } from '../xetra/index.js';
import { BY_TIME, continuousTradingBy, PRO_RATA, type Allocation } from './matching.js';

function allocating(allocation: Allocation): TradingModel {
  const forms = { ...XETRA_FORMS, continuous: continuousTradingBy(allocation) };
  return { ...continuousWithAuctions, forms };
}

const demandIoc: Gate = (instrument, actor, command, pass) => {
  const isMarketOrder = command.op === 'order' && command.type === 'market';
  if (!isMarketOrder || command.condition === 'ioc') return pass(instrument, actor, command);
  return new Rejection(
    'condition-not-allowed',
    'with pro-rata allocation a market order must be ioc',
  );
};

const WITH_HIDDEN_PART = ['iceberg', 'volume-discovery', 'hidden'];

export const proRata = withGate(
  withGate(allocating(PRO_RATA), demandIoc),
  offering(
    'pro-rata allocation',
    ORDER_TYPES.filter((type) => !WITH_HIDDEN_PART.includes(type)),
  ),
);

/** Price and time, for an instrument with a market order matching range. */
export const timeWithRange = allocating(BY_TIME);
