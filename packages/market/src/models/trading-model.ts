import type { DayPhase, Phase, Refusal } from '@parkett/protocol';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';

/** How orders are handled in a phase. */
export interface TradingForm {
  /** If not, members can only cancel. */
  readonly takesOrders: boolean;
  /** Whether an order's execution condition can be met now. Changes nothing. */
  checkCondition(instrument: Instrument, order: Order): Refusal | undefined;
  /** Matches an incoming order as far as the form allows, and books or cancels the rest. */
  enter(instrument: Instrument, order: Order): void;
  /** Runs after each command or timer that leaves the instrument in this form. */
  settle(instrument: Instrument): void;
}

/** A combination of trading forms through the day. */
export interface TradingModel {
  /** Where an instrument with no schedule starts. */
  readonly firstPhase: Phase;
  /** What the model makes of a phase that the operator or the schedule asks for. */
  phaseFor(request: DayPhase): Phase;
  formOf(phase: Phase): TradingForm;
}
