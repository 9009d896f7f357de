import { NO_CROSS_ID } from '@parkett/schema';
import type { Order } from './order.js';

export function isSelfMatch(incoming: Order, resting: Order): boolean {
  const { crossId } = incoming.terms;
  return (
    crossId !== NO_CROSS_ID &&
    crossId === resting.terms.crossId &&
    incoming.trader.firm === resting.trader.firm &&
    incoming.trader.unit === resting.trader.unit
  );
}
