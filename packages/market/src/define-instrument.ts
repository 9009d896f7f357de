import { NO_PRICE, type DayPhase, type InstrumentCommand } from '@parkett/schema';
import { beginCall, leaveCall } from './auction/call.js';
import { NO_SCHEDULE, type Calendar } from './calendar/calendar.js';
import { watchProviders } from './commands/liquidity.js';
import type { MarketContext } from './core/context.js';
import type { InstrumentList } from './core/instrument-list.js';
import { Instrument } from './core/instrument.js';
import { setBothReferencePrices, updateRanges } from './core/price-ranges.js';
import { reassignSpecialist } from './core/reports.js';
import { Rules } from './core/rules.js';
import { phaseFor } from './core/trading-model.js';
import { closeAtOnce } from './day/halt.js';
import { cancelUnpriced, endAuction, enterPhase } from './day/phases.js';
import { followSchedule } from './day/schedule.js';
import { deleteOrders, hasStoppedTrading } from './day/trading-day.js';
import { PublicView } from './feed/public-view.js';
import { modelOf } from './models/index.js';
import { stopsOf } from './order-types/stops.js';
import { withdrawQuote } from './standing-quotes/provision.js';
import { linkLegs, relink } from './strategies/link.js';

function rulesOf(definition: InstrumentCommand): Rules {
  return new Rules(definition, modelOf(definition));
}

export function createInstrument(
  context: MarketContext,
  definition: InstrumentCommand,
  calendar: Calendar,
  listing: InstrumentList,
): Instrument {
  const instrument = new Instrument(
    definition.instrument,
    context,
    rulesOf(definition),
    calendar,
    (made) => new PublicView(made),
  );
  listing.add(instrument);
  linkLegs(instrument, listing);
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

function followLastDay(instrument: Instrument): void {
  const { context, strategies } = instrument;
  if (context.isFormat1) return;
  if (hasStoppedTrading(instrument)) closeAtOnce(instrument);
  for (const one of [instrument, ...strategies]) context.timers.update(one);
  for (const strategy of strategies) context.unsettled.add(strategy);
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
  if (
    instrument.calendar !== NO_SCHEDULE ||
    (instrument.strategy && instrument.strategy.phase !== 'continuous')
  ) {
    instrument.phase = 'closed';
    instrument.form = instrument.rules.model.forms.closed;
    instrument.dayIsOpen = false;
  }
  reassignSpecialist(instrument, undefined);
  if (!instrument.dayIsOpen) followSchedule(instrument);
  planLastDay(instrument);
  watchProviders(instrument);
  followLastDay(instrument);
  relink(instrument);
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
  const wasDelisted = instrument.isDelisted;
  instrument.isDelisted = false;
  reassignSpecialist(instrument, wasDelisted ? undefined : old.specialist);
  if (!instrument.strategy) instrument.setCalendar(calendar);
  relink(instrument);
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
  if (
    wasDelisted ||
    changed('schedule') ||
    changed('subscriptionRight') ||
    changed('lastTradingDay')
  )
    followSchedule(instrument);
  if (wasDelisted && calendar === NO_SCHEDULE && !hasStoppedTrading(instrument))
    enterPhase(instrument, definition.model === 'auction' ? 'pre-trading' : 'continuous');
  if (instrument.referencePrice === NO_PRICE) cancelUnpriced(instrument, instrument.phase);
  if (instrument.phase === phaseFor(old.model, 'continuous')) enterPhase(instrument, 'continuous');
  // The old range may have held back market orders that the new rules would not.
  if (instrument.phase === 'continuous' && instrument.isExecutable) {
    beginCall(instrument);
    endAuction(instrument, 'continuous', 'continuous');
  }
  followLastDay(instrument);
}

/** Deletes its orders and ends its day. The control log delists its strategies first. */
export function delistInstrument(instrument: Instrument): void {
  instrument.isDelisted = true;
  deleteOrders(instrument, { reason: 'delisted' });
  instrument.deletions = [];
  instrument.hold = instrument.step = undefined;
  closeAtOnce(instrument);
  reassignSpecialist(instrument, instrument.rules.specialist);
  instrument.feed.announce();
  instrument.context.timers.update(instrument);
  relink(instrument);
}
