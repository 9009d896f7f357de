import { NO_ROW } from '@parkett/book';
import { Rejection, type OrderCommand } from '@parkett/schema';
import { executeAtBest } from '../best/execution.js';
import type { Instrument } from '../core/instrument.js';
import type { Actor } from '../core/order.js';
import { accept, enter } from '../order-types/entry.js';
import { takeLimit } from '../order-types/market-to-limit.js';
import { deriveTrail } from '../order-types/trailing.js';
import { checkGuards } from '../risk/guards.js';
import { checkPhase, checkRequest, refuseDuplicate } from './checks.js';
import { checkRoom, checkShares } from './room.js';

export function newOrder(
  instrument: Instrument,
  actor: Actor,
  command: OrderCommand,
): Rejection | undefined {
  if (command.type === 'market-to-limit') {
    const limited = takeLimit(instrument, command);
    if (limited instanceof Rejection) return limited;
    command = limited;
  }
  const trader = instrument.traderOf(actor);
  const book = instrument.bookOf(trader);
  const order = book.draft(trader, actor.session, command);
  const isIdInUse = instrument.context.orders.ids.find() !== NO_ROW;
  const rejection =
    checkPhase(instrument) ??
    (isIdInUse ? refuseDuplicate(command.id) : undefined) ??
    checkRequest(instrument, actor.member, command) ??
    checkRoom(instrument, book, command) ??
    checkShares(book, actor.session, command) ??
    checkGuards(instrument, book, trader, command) ??
    (order.condition && instrument.form.checkCondition(instrument, order));
  if (rejection) return rejection;
  if (order.type === 'trailing-stop' && !order.terms.trail)
    order.terms = deriveTrail(instrument, order.terms);
  accept(instrument, order);
  if (!order.terms.best || !executeAtBest(instrument, order)) enter(instrument, order);
  return undefined;
}
