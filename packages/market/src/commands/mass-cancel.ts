import type { MassCancelCommand } from '@parkett/schema';
import { byInstrument, chooseOrders } from '../core/choose-orders.js';
import type { MarketContext } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import { cancelRows } from '../core/ledger.js';
import type { Actor } from '../core/order.js';
import { byId } from '../core/text-order.js';
import { riskOf } from '../risk/risk.js';
import { hasStanding, withdrawStanding } from '../standing-quotes/standing.js';
import { mayMaintain } from './cancel-order.js';

function sessionOf(actor: Actor, { scope, session }: MassCancelCommand): number | undefined {
  return scope === 'session' ? (session ?? actor.session) : undefined;
}

function reaches(
  context: MarketContext,
  actor: Actor,
  { owner }: MassCancelCommand,
  other: { user: string },
): boolean {
  return other.user === (owner ?? other.user) && mayMaintain(context, actor, other);
}

function chosenBy(
  context: MarketContext,
  actor: Actor,
  command: MassCancelCommand,
  instruments: ReadonlySet<Instrument> | undefined,
): number[] {
  return chooseOrders(context, actor.member, {
    isOwner: (trader) => reaches(context, actor, command, trader),
    session: sessionOf(actor, command),
    side: command.side,
    only: command.only,
    instruments,
  });
}

export function massCancel(instrument: Instrument, actor: Actor, command: MassCancelCommand): void {
  const { context } = instrument;
  const isMeant = (owner: Actor): boolean =>
    owner.member === actor.member &&
    owner.session === (sessionOf(actor, command) ?? owner.session) &&
    reaches(context, actor, command, owner);
  cancelRows(instrument, chosenBy(context, actor, command, new Set([instrument])), 'mass-cancel');
  if (command.only !== 'orders') withdrawStanding(instrument, 'mass-cancel', isMeant, command.side);
}

/** Where a mass cancel for a product or the whole market has something to do, by id. */
export function reachOfMassCancel(
  context: MarketContext,
  actor: Actor,
  command: MassCancelCommand,
): Instrument[] {
  const { product } = command;
  const named =
    product === undefined
      ? undefined
      : (riskOf(context).products.get(product)?.instruments ?? new Set<Instrument>());
  const reached = new Set(
    byInstrument(context.orders, chosenBy(context, actor, command, named)).keys(),
  );
  const isOwn = ({ member }: Actor): boolean => member === actor.member;
  // A freeze holds the command even if it would cancel nothing now.
  for (const instrument of [...context.provided, ...context.quotedAtBest]) {
    const isConcerned =
      instrument.findBook(actor.member)?.hasOrders ||
      hasStanding(instrument, isOwn) ||
      instrument.provision?.held.some((held) => isOwn(held.actor));
    if (isConcerned && (named?.has(instrument) ?? true)) reached.add(instrument);
  }
  return byId(reached);
}
