import type { DayPhase, InstrumentLevelCommand, Phase, Rejection } from '@parkett/schema';
import type { Instrument } from './instrument.js';
import type { Actor, Order } from './order.js';

export type Handler = (
  instrument: Instrument,
  actor: Actor,
  command: InstrumentLevelCommand,
) => Rejection | void;

/** Sees each command first. It refuses it, deals with it itself, or hands it to `pass`. */
export type Gate = (
  instrument: Instrument,
  actor: Actor,
  command: InstrumentLevelCommand,
  pass: Handler,
) => Rejection | void;

/** A phase that lasts for a time at most, and gives way to another. */
export interface Stage {
  readonly endsAtMs: number;
  readonly next: DayPhase;
}

/** How a phase ends that has rules of its own for that. */
export interface Course {
  /** The operator or the schedule has brought the instrument into the phase. */
  begin?(instrument: Instrument): void;
  /** The operator or the schedule asks for a phase. */
  request(instrument: Instrument, next: DayPhase): void;
  /** The end of the instrument's `stage` has come. */
  timeOut?(instrument: Instrument): void;
  /** A halt or a new model cuts the phase short. */
  abandon?(instrument: Instrument): void;
}

/** How orders are handled in a phase. */
export interface TradingForm {
  /** If not, members can only cancel. */
  readonly takesOrders: boolean;
  readonly gate?: Gate;
  readonly course?: Course;
  /** Whether an order's execution condition can be met now. Changes nothing. */
  checkCondition(instrument: Instrument, order: Order): Rejection | undefined;
  /** Matches an incoming order as far as the form allows, and books or cancels the rest. */
  enter(instrument: Instrument, order: Order): void;
  /** Runs after each command or timer that leaves the instrument in this form. */
  settle(instrument: Instrument): void;
}

/** Every model knows every phase, since an instrument may be given a new model in any of them. */
export type Forms = Readonly<Record<Phase, TradingForm>>;

/** A combination of trading forms through the day. */
export interface TradingModel {
  /** Where an instrument with no schedule starts. */
  readonly firstPhase: Phase;
  /** What the model makes of the phases that the operator or the schedule asks for, if it differs. */
  readonly phases: Readonly<Partial<Record<DayPhase, Phase>>>;
  readonly forms: Forms;
}

export function phaseFor({ phases }: TradingModel, request: DayPhase): Phase {
  return phases[request] ?? request;
}

export function mapForms(forms: Forms, change: (form: TradingForm) => TradingForm): Forms {
  const changed = Object.entries(forms).map(([phase, form]) => [phase, change(form)]);
  return Object.fromEntries(changed) as Forms;
}

/** The model with one more gate in all its phases, in front of those that they have. */
export function withGate(model: TradingModel, outer: Gate): TradingModel {
  const forms = mapForms(model.forms, (form) => {
    const inner = form.gate;
    if (!inner) return { ...form, gate: outer };
    const gate: Gate = (instrument, actor, command, pass) =>
      outer(instrument, actor, command, (...passed) => inner(...passed, pass));
    return { ...form, gate };
  });
  return { ...model, forms };
}
