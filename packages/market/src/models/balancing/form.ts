import {
  formatPrice,
  NO_PRICE,
  Rejection,
  type DayPhase,
  type OrderCommand,
} from '@parkett/schema';
import type { Instrument } from '../../core/instrument.js';
import { cancel, execute } from '../../core/ledger.js';
import type { Balancing } from '../../core/model-state.js';
import type { Order } from '../../core/order.js';
import { announce } from '../../core/reports.js';
import type { TradingForm } from '../../core/trading-model.js';
import { leaveAuction } from '../../day/phases.js';
import { checkFillOrKill } from '../../forms/conditions.js';
import { orderEntry } from '../../forms/no-matching.js';
import { enterTriggered } from '../../order-types/entry.js';
import { triggerAt } from '../../order-types/stops.js';

function balancingOf({ stage }: Instrument): Balancing {
  return stage as Balancing;
}

function surplusOf(instrument: Instrument): number {
  const { side, price } = balancingOf(instrument);
  return instrument.sideOf(side).quantityThrough(price);
}

function takenBy(instrument: Instrument, member: string): number {
  return balancingOf(instrument).taken.find(([taker]) => taker === member)?.[1] ?? 0;
}

function refuseOther(instrument: Instrument): Rejection {
  const { side, price } = balancingOf(instrument);
  const wanted = side === 'buy' ? 'sell' : 'buy';
  return new Rejection(
    'not-in-this-phase',
    `${instrument.phase} takes only cancels, and plain market or limit orders to ${wanted} at ${formatPrice(price)}`,
  );
}

function acceptsSurplus({ side, price }: Balancing, order: OrderCommand): boolean {
  if (order.side === side || order.condition === 'boc' || order.terms.restriction) return false;
  if (order.type !== 'limit' && order.type !== 'market') return false;
  return order.price === NO_PRICE || (side === 'buy' ? order.price <= price : order.price >= price);
}

function checkSponsor(
  instrument: Instrument,
  member: string,
  quantity: number,
): Rejection | undefined {
  if (instrument.phase !== 'sponsor-balancing') return undefined;
  const { designatedSponsors, sponsorRequirements, marketBalancing } = instrument.rules.definition;
  if (!designatedSponsors.includes(member)) {
    return new Rejection(
      'not-in-this-phase',
      'designated sponsors come first; wait for market-balancing',
    );
  }
  const most =
    (sponsorRequirements?.minimumQuantity ?? Infinity) * (marketBalancing?.sponsorMultiple ?? 1);
  const left = most - takenBy(instrument, member);
  if (quantity <= left) return undefined;
  return new Rejection(
    'above-maximum',
    `quantity ${quantity} is too large; in sponsor-balancing a sponsor may take ${most}, of which ${left} is left`,
  );
}

function takeSurplus(instrument: Instrument, order: Order): void {
  const balancing = balancingOf(instrument);
  const { price, side } = balancing;
  const surplus = instrument.sideOf(side);
  while (order.remaining > 0 && surplus.first?.accepts(price)) {
    const [buy, sell] = side === 'buy' ? [surplus.first, order] : [order, surplus.first];
    execute(instrument, buy, sell, price, Math.min(buy.remaining, sell.remaining), 'auction');
  }
  if (order.remaining > 0) cancel(instrument, order, 'ioc');
  if (instrument.phase !== 'sponsor-balancing') return;
  const { member } = order;
  const others = balancing.taken.filter(([taker]) => taker !== member);
  const total = takenBy(instrument, member) + order.executed;
  instrument.stage = { ...balancing, taken: [...others, [member, total]] };
}

function end(instrument: Instrument, next: DayPhase): void {
  leaveAuction(instrument, balancingOf(instrument).price, next);
}

/** After an auction, orders can take its surplus at its price. Its stops wait until that is over. */
export const marketBalancing: TradingForm = {
  takesOrders: true,

  gate(instrument, actor, command, pass) {
    if (command.op === 'modify' || command.op === 'quote') return refuseOther(instrument);
    if (command.op !== 'order') return pass(instrument, actor, command);
    if (!acceptsSurplus(balancingOf(instrument), command)) return refuseOther(instrument);
    return (
      checkSponsor(instrument, actor.member, command.quantity) ??
      pass(instrument, actor, { ...command, condition: command.condition ?? 'ioc' })
    );
  },

  checkCondition(instrument, order) {
    return order.condition === 'fok' ? checkFillOrKill(order, surplusOf(instrument)) : undefined;
  },

  enter(instrument, order) {
    // An order with no condition has not passed the gate: it is one that an event has triggered.
    if (order.condition) takeSurplus(instrument, order);
    else orderEntry.enter(instrument, order);
  },

  settle(instrument) {
    const balancing = balancingOf(instrument);
    const surplus = surplusOf(instrument);
    if (surplus === 0) return end(instrument, balancing.next);
    if (surplus === balancing.announced) return;
    instrument.stage = { ...balancing, announced: surplus };
    announce(instrument, {
      event: 'surplus',
      instrument: instrument.id,
      price: formatPrice(balancing.price),
      surplus,
      surplusSide: balancing.side,
    });
  },

  course: {
    request: end,

    timeOut(instrument) {
      const balancing = balancingOf(instrument);
      if (instrument.phase === 'market-balancing') return end(instrument, balancing.next);
      const endsAtMs = instrument.context.nowMs + balancing.durationMs;
      instrument.setStage({ ...balancing, endsAtMs, announced: 0 });
      instrument.setPhase('market-balancing');
    },

    abandon(instrument) {
      triggerAt(instrument, balancingOf(instrument).price);
      enterTriggered(instrument);
    },
  },
};
