import { DAY_PHASES, NO_PRICE, type DayPhase, type PhaseRequest } from '@parkett/schema';
import { leaveCall } from '../auction/call.js';
import type { HoldPhase, Interruption, Scope } from '../core/day-state.js';
import type { Instrument } from '../core/instrument.js';
import { cancelAll } from '../core/ledger.js';
import { endTradeAtClose } from '../forms/trade-at-close.js';
import { runningAuction } from '../order-types/restricted.js';
import { resumeInterruption } from '../safeguards/interruption.js';
import { withdrawStanding } from '../standing-quotes/standing.js';
import { changePhase, enterPhase, takesOver, type Requester } from './phases.js';
import { beginDay, endDay, hasStoppedTrading } from './trading-day.js';

function phaseBeneath({ hold, interruption, stage, phase }: Instrument): DayPhase {
  const own = phase === 'ipo-auction' ? phase : DAY_PHASES.find((day) => day === phase);
  return hold?.resumeIn ?? interruption?.next ?? stage?.next ?? own ?? 'continuous';
}

/** Stops trading at once, with no price. No order is deleted yet. */
export function stopTrading(
  instrument: Instrument,
  phase: HoldPhase,
  scope: Scope,
  fault?: string,
): void {
  const owed = runningAuction(instrument) ? instrument.interruption : instrument.hold?.owed;
  instrument.hold = { scope, resumeIn: phaseBeneath(instrument), owed };
  instrument.form.course?.abandon?.(instrument);
  leaveCall(instrument);
  endTradeAtClose(instrument, false);
  instrument.setPhase(phase, fault);
}

function hold(instrument: Instrument, phase: HoldPhase, scope: Scope): void {
  // What holds for the market never weakens what holds for the instrument itself.
  const own = scope === 'market' && instrument.hold?.scope === 'instrument';
  if (own && phase === 'halted') return;
  stopTrading(instrument, phase, own ? 'instrument' : scope);
  const orders = instrument.allOrders();
  cancelAll(
    instrument,
    phase === 'suspended' ? orders : orders.filter(({ terms }) => !terms.persistent),
    phase,
  );
  withdrawStanding(instrument, phase);
  if (phase !== 'suspended') return;
  const suspensions = ++instrument.suspensions;
  for (const desk of ['tes', 'enlight'] as const) {
    instrument.context.tell(desk, { kind: 'suspended', instrument: instrument.id, suspensions });
  }
}

/** Asks for a phase without lifting a halt. */
export function moveDay(instrument: Instrument, asked: DayPhase, requester: Requester): void {
  const next = instrument.strategy?.phase ?? asked;
  if (!instrument.hold) return changePhase(instrument, next, requester);
  const owed = next === 'closed' || takesOver(next) ? undefined : instrument.hold.owed;
  instrument.hold = { ...instrument.hold, resumeIn: next, owed };
  if (next !== 'trade-at-close') instrument.closingPrice = NO_PRICE;
  if (next === 'closed') endDay(instrument);
  else beginDay(instrument);
}

/** Ends the day, and whatever call is running with no price. */
export function closeAtOnce(instrument: Instrument): void {
  if (instrument.hold) return moveDay(instrument, 'closed', 'schedule');
  instrument.form.course?.abandon?.(instrument);
  leaveCall(instrument);
  enterPhase(instrument, 'closed');
}

/** Lifts a halt. An auction that it caught in an interruption goes on, and the phase follows that. */
function resume(instrument: Instrument, owed: Interruption | undefined, next: DayPhase): void {
  instrument.hold = undefined;
  if (!owed || takesOver(next) || !instrument.dayIsOpen) return enterPhase(instrument, next);
  resumeInterruption(instrument, owed, next);
  instrument.restricted?.activate(runningAuction(instrument)!);
}

/** The operator's `phase` command, for this instrument or as a part of the market. */
export function requestPhase(instrument: Instrument, request: PhaseRequest, scope: Scope): void {
  if (request === 'halted' || request === 'suspended') return hold(instrument, request, scope);
  const held = instrument.hold;
  const asked = request === 'resume' ? held?.resumeIn : request;
  if (!asked) return;
  const next = hasStoppedTrading(instrument) ? 'closed' : asked;
  if (held && (scope === 'instrument' || held.scope === 'market')) {
    // An operator who closes does not want the auction back.
    resume(instrument, request === 'closed' ? undefined : held.owed, next);
  } else {
    moveDay(instrument, next, 'operator');
  }
}
