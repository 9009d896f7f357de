import type { DayPhase, InstrumentCommand } from '@parkett/schema';
import { leaveCall } from './auction/call.js';
import { NO_SCHEDULE, type Calendar } from './calendar/calendar.js';
import { watchProviders } from './commands/liquidity.js';
import type { MarketContext } from './core/context.js';
import { Instrument } from './core/instrument.js';
import { setBothReferencePrices, updateRanges } from './core/price-ranges.js';
import { Rules } from './core/rules.js';
import { phaseFor } from './core/trading-model.js';
import { enterPhase } from './day/phases.js';
import { followSchedule } from './day/schedule.js';
import { PublicView } from './feed/public-view.js';
import { modelOf } from './models/index.js';
import { stopsOf } from './order-types/stops.js';
import { withdrawQuote } from './standing-quotes/provision.js';

function rulesOf(definition: InstrumentCommand): Rules {
  return new Rules(definition, modelOf(definition));
}

export function createInstrument(
  context: MarketContext,
  definition: InstrumentCommand,
  calendar: Calendar,
): Instrument {
  const instrument = new Instrument(
    definition.instrument,
    context,
    rulesOf(definition),
    calendar,
    (made) => new PublicView(made),
  );
  context.risk.list(instrument);
  if (context.alarms.has(instrument.id)) stopsOf(instrument);
  return instrument;
}

/** Orders entered before a subscription right's last day are not carried into it. */
function planLastDay(instrument: Instrument): void {
  const day = instrument.rules.definition.subscriptionRight?.lastTradingDay;
  const others = instrument.deletions.filter(({ reason }) => reason !== 'subscription-right');
  const ahead = day !== undefined && (day > instrument.today || !instrument.dayIsOpen);
  instrument.deletions = ahead ? [...others, { day, reason: 'subscription-right' }] : others;
}

function takeReferencePrice(instrument: Instrument): void {
  const { referencePrice } = instrument.rules.definition;
  if (referencePrice === undefined) updateRanges(instrument);
  else setBothReferencePrices(instrument, referencePrice);
}

/** Starts a new instrument, in its model's first phase or in the present phase of its schedule. */
export function listInstrument(instrument: Instrument): void {
  instrument.raiseIds();
  takeReferencePrice(instrument);
  if (instrument.calendar !== NO_SCHEDULE) {
    instrument.phase = 'closed';
    instrument.form = instrument.rules.model.forms.closed;
    instrument.dayIsOpen = false;
    followSchedule(instrument);
  }
  planLastDay(instrument);
  watchProviders(instrument);
}

/** Ends what only the old model or provider can go on with. Gives the phase that was to follow. */
function leaveModel(instrument: Instrument): DayPhase | undefined {
  const next = instrument.stage?.next;
  withdrawQuote(instrument, 'expired');
  if (!next) return undefined;
  instrument.form.course?.abandon?.(instrument);
  leaveCall(instrument);
  return next;
}

/** Gives an instrument new rules. Its orders stay, even those that the new rules would refuse. */
export function redefineInstrument(
  instrument: Instrument,
  definition: InstrumentCommand,
  calendar: Calendar,
): void {
  const old = instrument.rules;
  const changed = (field: keyof InstrumentCommand): boolean =>
    JSON.stringify(old.definition[field]) !== JSON.stringify(definition[field]);
  const next = changed('model') || changed('provider') ? leaveModel(instrument) : undefined;
  instrument.rules = rulesOf(definition);
  instrument.calendar = calendar;
  // The fast path, which the new rules may allow, would not keep it up to date.
  instrument.levelIndex = undefined;
  watchProviders(instrument);
  instrument.context.risk.list(instrument, old.definition);
  instrument.form = instrument.rules.model.forms[instrument.phase];
  takeReferencePrice(instrument);

  if (next) enterPhase(instrument, next);
  if (changed('ticks')) instrument.stops?.ticksChanged();
  if (instrument.midpoint && old.minimumMidpointValue !== instrument.rules.minimumMidpointValue) {
    for (const order of instrument.allOrders()) order.attachment?.refresh?.();
  }
  if (changed('subscriptionRight')) planLastDay(instrument);
  if (changed('schedule') || changed('subscriptionRight')) followSchedule(instrument);
  if (instrument.phase === phaseFor(old.model, 'continuous')) enterPhase(instrument, 'continuous');
}
