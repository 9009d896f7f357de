import {
  formatPrice,
  Rejection,
  SIDES,
  type QuoteCommand,
  type QuoteSide,
  type Side,
  type Text,
} from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { cancelAll } from '../core/ledger.js';
import type { QuoteSides } from '../core/member-book.js';
import type { Trader } from '../core/members.js';
import { OPERATOR_SESSION, type Actor, type Order, type OrderRequest } from '../core/order.js';
import { accept, enter } from '../order-types/entry.js';
import { checkGuards, checkStop, checkStrategyLimits } from '../risk/guards.js';
import { checkReach } from './cancel-order.js';
import { checkPhase, checkRequest, refuseDuplicate } from './checks.js';
import { checkOpenOrders, checkRoom } from './room.js';

function sideOf(command: QuoteCommand, side: Side): QuoteSide | undefined {
  return side === 'buy' ? command.bid : command.ask;
}

export function requestsOf(command: QuoteCommand): OrderRequest[] {
  const { id, terms } = command;
  const requests: OrderRequest[] = [];
  for (const side of SIDES) {
    const given = sideOf(command, side);
    if (!given || given.quantity === 0) continue;
    const { price, quantity } = given;
    requests.push({ id, side, type: 'quote', price, quantity, condition: undefined, terms });
  }
  return requests;
}

/** The session's bid must stay below its ask, counting a side that the command leaves standing. */
function checkSpread(command: QuoteCommand, old: QuoteSides | undefined): Rejection | undefined {
  const [bid, ask] = SIDES.map((side) => {
    const given = sideOf(command, side);
    if (!given) return old?.[side]?.price;
    return given.quantity > 0 ? given.price : undefined;
  });
  if (bid === undefined || ask === undefined || bid < ask) return undefined;
  return new Rejection(
    'crossed-quote',
    `the bid ${formatPrice(bid)} must be below the session's ask ${formatPrice(ask)}`,
  );
}

/** The checks of any quote. A fault of its `spread` comes before the guards' refusals. */
export function checkQuote(
  instrument: Instrument,
  trader: Trader,
  id: Text,
  requests: readonly OrderRequest[],
  old: QuoteSides | undefined,
  spread: Rejection | undefined,
): Rejection | undefined {
  const book = instrument.bookOf(trader);
  const namesake = book.find(id);
  let rejection = checkStop(trader) ?? checkPhase(instrument);
  if (namesake && namesake.type !== 'quote') rejection ??= refuseDuplicate(id);
  for (const request of requests) {
    rejection ??=
      checkRequest(instrument, trader.member, request) ??
      checkRoom(instrument, book, request, old?.[request.side]);
  }
  rejection ??= spread;
  for (const request of requests) {
    rejection ??= checkGuards(instrument, book, trader, request, old?.[request.side]);
  }
  if (instrument.strategy)
    rejection ??= checkStrategyLimits(
      instrument,
      trader,
      requests.map((request) => [request, old?.[request.side]]),
    );
  return rejection;
}

/** If the first side makes peaks refill, the second comes behind those, and so needs a new time. */
export function enterSides(instrument: Instrument, sides: readonly Order[]): void {
  const { lastTime } = instrument;
  for (const side of sides) {
    if (instrument.lastTime !== lastTime) side.time = instrument.nextTime();
    enter(instrument, side);
  }
}

/** Replaces the given sides of the session's quote in one step: both old ones go before any new one enters. */
export function quote(
  instrument: Instrument,
  actor: Actor,
  command: QuoteCommand,
): Rejection | undefined {
  if (command.kind !== 'standard') {
    return new Rejection(
      'not-supported',
      `only an issuer or specialist has ${command.kind} quotes`,
    );
  }
  const trader = instrument.traderOf(actor);
  const old = instrument.bookOf(trader).quoteOf(actor.session);
  const requests = requestsOf(command);
  let rejection = checkQuote(
    instrument,
    trader,
    command.id,
    requests,
    old,
    checkSpread(command, old),
  );
  const replaced = [command.bid && old.buy, command.ask && old.sell].filter(
    (side) => side !== undefined,
  );
  for (const side of replaced) rejection ??= checkReach(instrument, actor, side);
  if (actor.session !== OPERATOR_SESSION) {
    rejection ??= checkOpenOrders(instrument.bookOf(trader), requests.length - replaced.length);
  }
  if (rejection) return rejection;

  if (requests.length === 0 && replaced.length === 0) {
    return new Rejection(
      'unknown-order',
      'quantity 0 withdraws a side, but the session has no quote there',
    );
  }
  const orders = requests.map((request) => instrument.draft(actor, request));
  for (const order of orders) accept(instrument, order);
  cancelAll(instrument, replaced, orders.length > 0 ? 'replaced' : 'requested');
  enterSides(instrument, orders);
  return undefined;
}
