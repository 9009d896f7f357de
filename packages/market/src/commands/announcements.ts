import {
  Rejection,
  type CorporateActionCommand,
  type CrossRequestCommand,
  type CrossRequestEvent,
} from '@parkett/schema';
import type { PlannedDeletion } from '../core/day-state.js';
import type { Instrument } from '../core/instrument.js';
import type { Actor } from '../core/order.js';
import { compareText } from '../core/text-order.js';
import { deleteOrders } from '../day/trading-day.js';
import { publishCrossRequest } from '../feed/public-news.js';
import { checkStop } from '../risk/guards.js';
import { checkPhase, checkQuantity } from './checks.js';

const MAX_PLANNED_DELETIONS = 100;

/** Tells the market of a coming cross. Anyone may then trade against its orders. */
export function requestCross(
  instrument: Instrument,
  { member, user }: Actor,
  { id, quantity }: CrossRequestCommand,
): Rejection | undefined {
  const rejection =
    checkStop(instrument.traderOf({ member, user })) ??
    checkPhase(instrument) ??
    checkQuantity(instrument, quantity);
  if (rejection) return rejection;
  const event: CrossRequestEvent = {
    event: 'cross-request',
    instrument: instrument.id,
    id,
    member,
    quantity,
    fromMs: instrument.rules.definition.crossRequests?.fromMs,
    untilMs: instrument.rules.definition.crossRequests?.untilMs,
  };
  instrument.context.emit(event);
  publishCrossRequest(instrument, event);
  return undefined;
}

function refuseWithdrawal({ deletions }: Instrument, exDay: string): Rejection {
  const planned = deletions
    .filter(({ reason }) => reason === 'corporate-action')
    .map(({ day }) => day);
  return new Rejection(
    'invalid-value',
    `no corporate action has the exDay ${exDay}; planned are: ${planned.join(', ') || 'none'}`,
  );
}

/** Deletes all orders, now or at the last close before the ex-day. A repeat for a day replaces it. */
export function planCorporateAction(
  instrument: Instrument,
  { exDay, referencePrice, withdraw }: CorporateActionCommand,
): Rejection | undefined {
  const deletion: PlannedDeletion = {
    day: exDay ?? instrument.today,
    reason: 'corporate-action',
    referencePrice,
  };
  const others = instrument.deletions.filter(
    ({ day, reason }) => day !== deletion.day || reason !== deletion.reason,
  );
  if (withdraw) {
    if (others.length === instrument.deletions.length)
      return refuseWithdrawal(instrument, deletion.day);
    instrument.deletions = others;
  } else if (deletion.day < instrument.today && !instrument.context.isFormat1) {
    return new Rejection(
      'invalid-value',
      `exDay ${exDay} has passed; leave it out to delete the orders now`,
    );
  } else if (deletion.day <= instrument.today) {
    instrument.deletions = others;
    deleteOrders(instrument, deletion);
  } else if (others.length < MAX_PLANNED_DELETIONS) {
    instrument.deletions = [...others, deletion].sort((a, b) => compareText(a.day, b.day));
  } else {
    return new Rejection(
      'limit-reached',
      `at most ${MAX_PLANNED_DELETIONS} ex-days can be planned ahead for one instrument`,
    );
  }
  return undefined;
}
