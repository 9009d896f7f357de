import { ORDER_TYPES, Rejection } from '@parkett/schema';
import { withGate, type Gate, type TradingModel } from '../../core/trading-model.js';
import { offering } from '../offer.js';
import { continuousWithAuctions, XETRA_FORMS } from '../xetra/index.js';
import { allocatingTrading } from './matching.js';

/** Price and time with a market order matching range, or pro-rata, as the instrument says. */
const allocating: TradingModel = {
  ...continuousWithAuctions,
  forms: { ...XETRA_FORMS, continuous: allocatingTrading },
};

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
  withGate(allocating, demandIoc),
  offering(
    'pro-rata allocation',
    ORDER_TYPES.filter((type) => !WITH_HIDDEN_PART.includes(type)),
  ),
);

/** Price and time, for an instrument with a market order matching range. */
export const timeWithRange = allocating;
