import { Rejection } from '@parkett/schema';
import { publishIndicative } from '../auction/indicative.js';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import type { TradingForm } from '../core/trading-model.js';
import { book } from '../order-types/hidden.js';

function refuseCondition({ phase }: Instrument, { condition }: Order): Rejection {
  return new Rejection(
    'not-in-this-phase',
    `condition ${condition} needs continuous matching, which this order does not get in ${phase}`,
  );
}

/** Before and after trading, and between auctions: orders are booked, and nothing else happens. */
export const orderEntry: TradingForm = {
  takesOrders: true,

  checkCondition(instrument, order) {
    return order.condition === 'gtx' ? undefined : refuseCondition(instrument, order);
  },

  enter(instrument, order) {
    book(instrument, order, 0);
  },

  settle() {},
};

/** The call of an auction or of a volatility interruption. */
export const callPhase: TradingForm = {
  ...orderEntry,
  checkCondition: refuseCondition,
  settle: publishIndicative,
};

/** Closed, halted or suspended. Only stops that the last auction triggered still enter the book. */
export const noTrading: TradingForm = { ...orderEntry, takesOrders: false };
