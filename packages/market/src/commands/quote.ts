import {
  formatPrice,
  Refusal,
  SIDES,
  type QuoteCommand,
  type QuoteSide,
  type Side,
} from '@parkett/protocol';
import { enter } from '../core/entry.js';
import type { QuoteSides } from '../core/holdings.js';
import type { Instrument } from '../core/instrument.js';
import { cancelAll } from '../core/ledger.js';
import type { Actor, OrderRequest } from '../core/order.js';
import { checkGuards, checkStop } from '../risk/guards.js';
import { checkReach } from './cancel-order.js';
import { checkPhase, checkRequest, checkRoom, refuseDuplicate } from './checks.js';
import { accept } from './new-order.js';

function sideOf(command: QuoteCommand, side: Side): QuoteSide | undefined {
  return side === 'buy' ? command.bid : command.ask;
}

function requestsOf(command: QuoteCommand): OrderRequest[] {
  const { id, terms } = command;
  return SIDES.flatMap((side) => {
    const given = sideOf(command, side);
    if (!given || given.quantity === 0) return [];
    return {
      id,
      side,
      type: 'quote',
      price: given.price,
      quantity: given.quantity,
      condition: undefined,
      terms,
    };
  });
}

/** The session's bid must stay below its ask, counting a side that the command leaves standing. */
function checkSpread(command: QuoteCommand, old: QuoteSides | undefined): Refusal | undefined {
  const [bid, ask] = SIDES.map((side) => {
    const given = sideOf(command, side);
    if (!given) return old?.[side]?.price;
    return given.quantity > 0 ? given.price : undefined;
  });
  if (bid === undefined || ask === undefined || bid < ask) return undefined;
  return new Refusal(
    'crossed-quote',
    `the bid ${formatPrice(bid)} must be below the session's ask ${formatPrice(ask)}`,
  );
}

/** Replaces the given sides of the session's quote in one step: both old ones go before any new one enters. */
export function quote(
  instrument: Instrument,
  actor: Actor,
  command: QuoteCommand,
): Refusal | undefined {
  const holdings = instrument.holdingsOf(actor.member);
  const old = holdings.quotes.get(actor.session);
  const namesake = holdings.orders.find(command.id);
  const requests = requestsOf(command);
  const seat = holdings.seatOf(actor.user);
  let refusal = checkStop(seat) ?? checkPhase(instrument);
  if (namesake && namesake.type !== 'quote') refusal ??= refuseDuplicate(command.id);
  for (const request of requests) {
    refusal ??=
      checkRequest(instrument, actor.member, request) ??
      checkRoom(instrument, request, old?.[request.side]);
  }
  refusal ??= checkSpread(command, old);
  for (const request of requests) {
    refusal ??= checkGuards(instrument, seat, request, old?.[request.side]);
  }
  const replaced = SIDES.flatMap((side) => (sideOf(command, side) && old?.[side]) ?? []);
  for (const side of replaced) refusal ??= checkReach(instrument, actor, side);
  if (refusal) return refusal;

  if (requests.length === 0 && replaced.length === 0) {
    return new Refusal(
      'unknown-order',
      'quantity 0 withdraws a side, but the session has no quote there',
    );
  }
  const orders = requests.map((request) => holdings.draft(actor.user, actor.session, request));
  for (const order of orders) accept(instrument, order);
  cancelAll(instrument, replaced, orders.length > 0 ? 'replaced' : 'requested');
  for (const order of orders) enter(instrument, order);
  return undefined;
}
