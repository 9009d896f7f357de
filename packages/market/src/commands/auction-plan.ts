import {
  definedOnly,
  formatPrice,
  formatRange,
  formatTime,
  type AuctionPlan,
  type AuctionPlanCommand,
  type InstrumentCommand,
} from '@parkett/schema';
import type { Step } from '../calendar/calendar.js';
import type { Instrument } from '../core/instrument.js';
import { phaseFor } from '../core/trading-model.js';
import { stepsOn } from '../day/plan.js';

/** Only the ACE model's ranges are published. */
function aceOf(definition: InstrumentCommand): AuctionPlan['ace'] {
  const { dynamicRange, staticRange, acePhases, aceRanges, aceDurationsMs, interruptionMs } =
    definition;
  if (acePhases.length === 0) return undefined;
  return {
    dynamicRange: dynamicRange ? formatRange(dynamicRange) : null,
    staticRange: staticRange ? formatRange(staticRange) : null,
    phases: [...acePhases],
    corridors: aceRanges.map((range, round) => ({
      range: formatRange(range),
      duration: `${aceDurationsMs?.[round] ?? interruptionMs}ms`,
    })),
  };
}

/** A strategy trades in its legs' continuous phases, so it shows the plan of the first. */
export function showAuctionPlan(
  instrument: Instrument,
  { day = instrument.today }: AuctionPlanCommand,
): void {
  const planned = instrument.strategy?.legs[0]!.instrument ?? instrument;
  const { calendar, rules, step } = planned;
  const show = ({ atMs, phase }: Step): AuctionPlan['phases'][number] => ({
    at: formatTime(atMs),
    phase: phaseFor(rules.model, phase),
  });
  const phases = stepsOn(planned, day).map(show);
  const body: AuctionPlan = definedOnly({
    event: 'auction-plan',
    instrument: instrument.id,
    day,
    timeZone: calendar.schedule.timeZone,
    schedule: rules.definition.schedule ?? null,
    phase: instrument.phase,
    phases: phases.filter(({ phase }, index) => phase !== phases[index - 1]?.phase),
    next: step ? show(step) : null,
    randomEnd: `${rules.definition.randomEndMs ?? calendar.schedule.randomEndMs}ms`,
    ace: aceOf(instrument.rules.definition),
    corporateActions: instrument.deletions
      .filter(({ reason }) => reason === 'corporate-action')
      .map(({ day: exDay, referencePrice }) =>
        referencePrice === undefined
          ? { exDay }
          : { exDay, referencePrice: formatPrice(referencePrice) },
      ),
    lastTradingDay: instrument.lastTradingDay,
  });
  instrument.context.emit({ event: 'addressed', body, to: [], askerOnly: true });
}
