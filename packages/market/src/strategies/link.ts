import type { InstrumentList } from '../core/instrument-list.js';
import type { Instrument } from '../core/instrument.js';
import { pathFrom, spreadOf } from './spread.js';
import { Strategy } from './strategy.js';
import { Synthetic } from './synthetic.js';

function findSpreads(instrument: Instrument): void {
  const spreads = (instrument.strategy ? [instrument] : instrument.strategies).flatMap(
    (one) => spreadOf(one) ?? [],
  );
  if (spreads.length === 0 && !instrument.synthetic) return;
  instrument.synthetic =
    spreads.length > 0
      ? new Synthetic(
          instrument,
          spreads.map((spread) => pathFrom(instrument, spread)),
        )
      : undefined;
  instrument.context.changedBooks.add(instrument);
}

/** To be called when an instrument's ticks may have changed, or it has been listed or delisted. */
export function relink(instrument: Instrument): void {
  const strategies = instrument.strategy ? [instrument] : instrument.strategies;
  const legs = strategies.flatMap(({ strategy }) => strategy!.legs.map((leg) => leg.instrument));
  new Set([...strategies, ...legs]).forEach(findSpreads);
}

/** Joins a new strategy to its legs. The control log has checked them, and never lets them change. */
export function linkLegs(instrument: Instrument, listing: InstrumentList): void {
  const legs = instrument.rules.definition.legs?.map((leg) => ({
    ...leg,
    instrument: listing.find(leg.instrument)!,
  }));
  if (!legs) return;
  instrument.strategy = new Strategy(instrument, legs);
  instrument.calendar = legs[0]!.instrument.calendar;
  for (const { instrument: leg } of legs)
    leg.strategies = [...leg.strategies, instrument].sort((a, b) => a.number - b.number);
}
