import {
  commandOfPlain,
  definedOnly,
  formatPrice,
  NO_PRICE,
  plainCommand,
  Rejection,
  UNCHANGED,
  type CancelCommand,
  type HeldEntry,
  type MassCancelCommand,
  type ModifyCommand,
  type OrderCommand,
} from '@parkett/schema';
import { dispatch } from '../../commands/dispatch.js';
import type { Instrument } from '../../core/instrument.js';
import type { HeldCommand } from '../../core/model-state.js';
import type { Actor } from '../../core/order.js';
import { provisionOf } from '../../standing-quotes/provision.js';
import { triggerStops } from './pricing.js';

// The commands that a freeze keeps back.

const MAX_HELD = 10_000;

export type Holdable = OrderCommand | ModifyCommand | CancelCommand | MassCancelCommand;

export function commandOf({ command }: HeldCommand): Holdable {
  return commandOfPlain(command) as Holdable;
}

function idOf(command: Holdable): string | undefined {
  return 'id' in command ? String(command.id) : undefined;
}

export function hold(
  instrument: Instrument,
  { member, user, session }: Actor,
  command: Holdable,
): Rejection | void {
  const provision = provisionOf(instrument);
  const { op } = command;
  // Cancels have room of their own, so that orders can't crowd them out.
  const most = op === 'order' || op === 'modify' ? MAX_HELD : 2 * MAX_HELD;
  if (provision.held.length >= most) {
    return new Rejection(
      'overloaded',
      `the freeze holds ${most} commands; try again when it is over`,
    );
  }
  const heldId = ++provision.lastHeldId;
  provision.held.push({
    heldId,
    actor: { member, user, session },
    command: plainCommand(command),
  });
  instrument.context.emit({
    event: 'addressed',
    body: definedOnly({
      event: 'held',
      instrument: instrument.id,
      op,
      id: idOf(command),
      member,
      heldId,
    }),
    to: [{ member, user }],
  });
}

export function rejectHeld(
  instrument: Instrument,
  held: HeldCommand,
  { reason, message }: Rejection,
): void {
  const { member, user } = held.actor;
  instrument.context.emit({
    event: 'rejected',
    instrument: instrument.id,
    id: idOf(commandOf(held)),
    member,
    user,
    reason,
    message,
    heldId: held.heldId,
  });
}

/** Applies the held commands in the order of their arrival. After a fault the rest stay held. */
export function release(instrument: Instrument): void {
  const provision = provisionOf(instrument);
  let applied = 0;
  try {
    for (const held of provision.held) {
      applied++;
      instrument.context.answerHeld(held.heldId, () => {
        const rejection = dispatch(instrument, held.actor, commandOf(held));
        if (rejection) rejectHeld(instrument, held, rejection);
      });
      if (instrument.phase === 'pre-call') triggerStops(instrument);
    }
  } finally {
    provision.held = provision.held.slice(applied);
  }
}

/** A held command as the specialist sees it. */
export function describeHeld(held: HeldCommand): HeldEntry {
  const command = commandOf(held);
  const entry = {
    heldId: held.heldId,
    op: command.op,
    member: held.actor.member,
    id: idOf(command),
  };
  const price = (value: number): string | undefined =>
    value === NO_PRICE ? undefined : formatPrice(value);
  const given = (value: number): number | undefined => (value === UNCHANGED ? undefined : value);
  if (command.op === 'cancel') return definedOnly(entry);
  if (command.op === 'mass-cancel') return definedOnly({ ...entry, side: command.side });
  const sized = { ...entry, price: price(command.price), quantity: given(command.quantity) };
  return definedOnly(
    command.op === 'order'
      ? {
          ...sized,
          side: command.side,
          type: command.type,
          stopPrice: price(command.terms.stopPrice),
        }
      : { ...sized, remaining: given(command.remaining), stopPrice: price(command.stopPrice) },
  );
}
