import { DAY_PHASES, NO_PRICE, type DayPhase, type PhaseRequest } from '@parkett/protocol';
import { leaveCall } from '../auction/call.js';
import type { Instrument } from '../core/instrument.js';
import { cancelAll } from '../core/ledger.js';
import { endTradeAtClose } from '../forms/trade-at-close.js';
import { changePhase, enterPhase, type Requester } from './phases.js';
import { beginDay, endDay, hasStoppedTrading } from './trading-day.js';

export type HoldPhase = 'halted' | 'suspended';
export type Scope = 'instrument' | 'market';

/** A halt or a suspension. The day goes on beneath it. */
export interface Hold {
  readonly scope: Scope;
  readonly resumeIn: DayPhase;
}

function phaseBeneath({ hold, interruption, phase }: Instrument): DayPhase {
  return (
    hold?.resumeIn ?? interruption?.next ?? DAY_PHASES.find((day) => day === phase) ?? 'continuous'
  );
}

/** Stops trading at once, with no price. No order is deleted yet. */
export function stopTrading(
  instrument: Instrument,
  phase: HoldPhase,
  scope: Scope,
  fault?: string,
): void {
  instrument.hold = { scope, resumeIn: phaseBeneath(instrument) };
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
  if (phase !== 'suspended') return;
  const suspensions = ++instrument.suspensions;
  for (const desk of ['tes', 'enlight'] as const) {
    instrument.context.tell(desk, { kind: 'suspended', instrument: instrument.id, suspensions });
  }
}

/** Asks for a phase without lifting a halt. */
export function moveDay(instrument: Instrument, next: DayPhase, requester: Requester): void {
  if (!instrument.hold) return changePhase(instrument, next, requester);
  instrument.hold = { ...instrument.hold, resumeIn: next };
  if (next !== 'trade-at-close') instrument.closingPrice = NO_PRICE;
  if (next === 'closed') endDay(instrument);
  else beginDay(instrument);
}

/** The operator's `phase` command, for this instrument or as a part of the market. */
export function requestPhase(instrument: Instrument, request: PhaseRequest, scope: Scope): void {
  if (request === 'halted' || request === 'suspended') return hold(instrument, request, scope);
  const held = instrument.hold;
  const asked = request === 'resume' ? held?.resumeIn : request;
  if (!asked) return;
  const next = hasStoppedTrading(instrument) ? 'closed' : asked;
  if (held && (scope === 'instrument' || held.scope === 'market')) {
    instrument.hold = undefined;
    enterPhase(instrument, next);
  } else {
    moveDay(instrument, next, 'operator');
  }
}
