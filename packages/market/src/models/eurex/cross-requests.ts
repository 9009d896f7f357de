import {
  NO_PRICE,
  Rejection,
  UNCHANGED,
  type CrossRequestCommand,
  type CrossRules,
  type InstrumentLevelCommand,
} from '@parkett/schema';
import { findOrder } from '../../commands/cancel-order.js';
import { modified } from '../../commands/modify-order.js';
import { requestsOf } from '../../commands/quote.js';
import type { Instrument } from '../../core/instrument.js';
import type { AnnouncedCross } from '../../core/model-state.js';
import type { Actor, Order, OrderRequest } from '../../core/order.js';
import { isSelfMatch } from '../../core/self-match.js';
import type { Gate, Handler } from '../../core/trading-model.js';
import { quantityBefore, quantityInReach } from '../../forms/reach.js';
import { isStop } from '../../order-types/entry.js';
import { takeLimit } from '../../order-types/market-to-limit.js';

const MAX_OPEN_REQUESTS = 100;

function rulesOf({ rules }: Instrument): CrossRules {
  return rules.definition.crossRequests!;
}

function openCrosses({ crosses = [], context }: Instrument): AnnouncedCross[] {
  return crosses.filter(({ untilMs }) => untilMs >= context.nowMs);
}

function announceCross(
  instrument: Instrument,
  actor: Actor,
  command: CrossRequestCommand,
  pass: Handler,
): Rejection | void {
  const { fromMs, untilMs, minimumQuantity, maximumQuantity = Infinity } = rulesOf(instrument);
  const { member } = actor;
  const { quantity } = command;
  if (quantity < minimumQuantity) {
    return new Rejection(
      'below-minimum',
      `a cross needs at least ${minimumQuantity}, not ${quantity}`,
    );
  }
  if (quantity > maximumQuantity) {
    return new Rejection(
      'above-maximum',
      `a cross has at most ${maximumQuantity}, not ${quantity}`,
    );
  }
  const open = openCrosses(instrument);
  if (open.filter((cross) => cross.member === member).length >= MAX_OPEN_REQUESTS) {
    return new Rejection(
      'limit-reached',
      `a member has at most ${MAX_OPEN_REQUESTS} open cross requests in an instrument`,
    );
  }
  const rejection = pass(instrument, actor, command);
  if (rejection) return rejection;
  const { nowMs } = instrument.context;
  instrument.crosses = [
    ...open,
    { member, quantity, fromMs: nowMs + fromMs, untilMs: nowMs + untilMs },
  ];
}

/** What the command would send into the book. */
function incomingOf(
  instrument: Instrument,
  actor: Actor,
  command: InstrumentLevelCommand,
): OrderRequest[] {
  if (command.op === 'quote') return requestsOf(command);
  if (command.op === 'modify') {
    const order = findOrder(instrument, actor, command.id);
    const moves = order?.isInBook && order.price !== NO_PRICE && command.price !== UNCHANGED;
    return moves ? [modified(order, order.terms, command)] : [];
  }
  if (command.op !== 'order' || isStop(command) || command.type === 'on-event') return [];
  const request = command.type === 'market-to-limit' ? takeLimit(instrument, command) : command;
  return request instanceof Rejection || request.terms.restriction ? [] : [request];
}

/** What of the member's own orders an incoming one would meet, and when the oldest of them came. */
interface Cross {
  readonly request: OrderRequest;
  readonly quantity: number;
  readonly sinceMs: number;
}

function crossOf(instrument: Instrument, actor: Actor, request: OrderRequest): Cross | undefined {
  const order = instrument.draft(actor, request);
  // A quote replaces the session's other side, or else must not reach it.
  const isOwnQuote = (resting: Order): boolean =>
    order.type === 'quote' && resting.type === 'quote' && resting.session === actor.session;
  const isCross = (resting: Order): boolean =>
    resting.member === actor.member && !isSelfMatch(order, resting) && !isOwnQuote(resting);
  const executable = Math.min(order.remaining, quantityInReach(instrument, order));
  if (executable <= 0) return undefined;
  order.remaining = executable;
  const own: Order[] = [];
  let before = executable;
  quantityBefore(instrument, order, (resting, ahead) => {
    if (isCross(resting) && own.push(resting) === 1) before = ahead;
    return false;
  });
  if (own.length === 0) return undefined;
  const quantity = Math.min(
    own.reduce((sum, { remaining }) => sum + remaining, 0),
    executable - before,
  );
  return {
    request,
    quantity,
    sinceMs: own.reduce((first, { time }) => Math.min(first, time), Infinity) / 1000,
  };
}

/** The incoming order has at least the announced quantity, and the cross at most. Both its orders lie in the window. */
function covers({ context }: Instrument, announced: AnnouncedCross, cross: Cross): boolean {
  if (announced.fromMs > context.nowMs || announced.quantity > cross.request.quantity) return false;
  return (
    context.isFormat1 || (cross.quantity <= announced.quantity && cross.sinceMs >= announced.fromMs)
  );
}

/** In continuous trading a member may meet its own order only as a cross request has announced. */
export const enforceCrossRequests: Gate = (instrument, actor, command, pass) => {
  if (command.op === 'cross-request') return announceCross(instrument, actor, command, pass);
  const incoming = instrument.phase === 'continuous' ? incomingOf(instrument, actor, command) : [];
  const [cross] = incoming.flatMap((request) => crossOf(instrument, actor, request) ?? []);
  if (!cross) return pass(instrument, actor, command);
  const crossing = cross.request;

  const { fromMs, untilMs, maximumQuantity = Infinity } = rulesOf(instrument);
  if (crossing.quantity > maximumQuantity) {
    return new Rejection(
      'above-maximum',
      `a cross has at most ${maximumQuantity}, not ${crossing.quantity}`,
    );
  }
  const open = openCrosses(instrument);
  const used = open.find(
    (announced) => announced.member === actor.member && covers(instrument, announced, cross),
  );
  if (!used) {
    const need = instrument.context.isFormat1
      ? `at most ${crossing.quantity}, between ${fromMs}ms and ${untilMs}ms earlier`
      : `${cross.quantity}, between ${fromMs}ms and ${untilMs}ms before both orders`;
    return new Rejection(
      'cross-not-announced',
      `this would trade with an order of ${actor.member}; that needs a cross-request for ${need}`,
    );
  }
  const rejection = pass(instrument, actor, command);
  if (!rejection) instrument.crosses = open.filter((announced) => announced !== used);
  return rejection;
};
