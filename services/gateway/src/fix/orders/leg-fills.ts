import type { PublicTrade, Side } from '@parkett/schema';
import type { HandlerContext } from '../handler-context.js';
import { SIDE_CODES } from '../legs.js';
import type { FixOrder } from '../store/order.js';
import { render, type Fields } from '../wire/encode.js';
import { toFixDate, toFixTime } from '../wire/values.js';

// A strategy order's fill is one report on the strategy, and then one for each leg.

export const MULTI_LEG = { leg: '2', strategy: '3' };

type Confirmation = Omit<PublicTrade, 'event'>;

/** The price at which the trade fills the order. Undefined for a step's second trade, which fills no more. */
export function fillPriceOf(trade: Confirmation, side: Side): string | undefined {
  const step = trade[side]!.strategy;
  return step?.leg === 2 ? undefined : (step?.price ?? trade.price);
}

/** `idsOf` gives the fields that tell a fill from its reversal, for a leg's own ExecID. */
export function sendLegFills(
  host: HandlerContext,
  order: FixOrder,
  trade: Confirmation,
  side: Side,
  idsOf: (suffix: string) => Fields,
): void {
  const { instrument, price, quantity } = trade;
  const legs = trade[side]!.strategy
    ? [{ instrument, side: 'buy', ratio: 1, price }]
    : (trade.legs ?? []);
  for (const [index, leg] of legs.entries()) {
    const fields = render({
      OrderID: order.orderId,
      ClOrdID: order.clOrdId,
      ...idsOf(`-L${trade[side]!.strategy?.leg ?? index + 1}`),
      SecondaryExecID: trade.tradeId,
      OrdStatus: order.status,
      Symbol: leg.instrument,
      Side: SIDE_CODES[leg.side === side ? 'buy' : 'sell'],
      OrderQty: order.quantity,
      LastQty: quantity * leg.ratio,
      LastPx: leg.price,
      LeavesQty: order.remaining,
      CumQty: order.executed,
      AvgPx: order.averagePrice,
      SettlDate: toFixDate(trade.settlementDate),
      TransactTime: toFixTime(trade.time),
      MultiLegReportingType: MULTI_LEG.leg,
    });
    host.outbox.send('8', fields);
  }
}
