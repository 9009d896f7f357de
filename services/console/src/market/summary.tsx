import type { FeedPhase } from '@parkett/feed';
import type { ReactNode } from 'react';
import { Exact, formatNumber, labelOf } from '../lib/format.js';
import { Badge, Figure, SideLabel } from '../ui/bits.js';
import { InstrumentLink } from '../ui/instrument-link.js';
import { Change } from './change.js';
import { DayPlan } from './day-plan.js';
import type { Instrument } from './instruments.js';
import { PhaseBadge } from './phases.js';
import { useLatest } from './use-topic.js';

interface SummaryProps {
  instrument: Instrument;
  phase: FeedPhase | undefined;
  stale: boolean;
}

/** The strip above the chart: what the instrument is, and its day so far. */
export function Summary({ instrument, phase, stale }: SummaryProps): ReactNode {
  const { id, symbol, name, model, currency, quotation, places, legs } = instrument;
  const day = useLatest('statistics', id).data;
  const quote = useLatest('quote', id).data;
  const price = (value: string | null | undefined): string => formatNumber(value, places);
  const facts = [
    name,
    id !== symbol && id,
    legs ? 'Strategy' : `${labelOf(model)} model`,
    phase?.levelsOnly && 'Pro-rata',
  ];
  return (
    <section className={`panel area-summary summary ${stale ? 'stale' : ''}`} aria-label="Summary">
      <div className="identity">
        <div>
          <h1>{symbol}</h1>
          <PhaseBadge phase={phase?.delisted ? 'delisted' : (phase?.phase ?? instrument.phase)} />
          {phase?.knockedOut && <Badge tone="bad">Knocked out: sell only</Badge>}
        </div>
        <p>{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <div className="last">
        <strong>{price(day?.last)}</strong>
        <span className="dim">{quotation === 'percent' ? '%' : currency}</span>
        {day?.last && <Change instrument={instrument} from={day.previousClose} to={day.last} />}
      </div>
      <dl className="figures">
        {legs && (
          <Figure label="Legs, for one bought">
            <span className="legs">
              {legs.map((leg) => (
                <span key={leg.instrument}>
                  <SideLabel side={leg.side} /> {leg.ratio} <InstrumentLink id={leg.instrument} />
                </span>
              ))}
            </span>
          </Figure>
        )}
        {!phase?.delisted && <DayPlan key={id} instrument={instrument} />}
        {phase?.range && (
          <Figure label="Price range">{`${price(phase.range.low)} to ${price(phase.range.high)}`}</Figure>
        )}
        {quote && (
          <Figure label={`${labelOf(model)}'s quote`}>
            <span className="buy">{price(quote.bid.price)}</span> /{' '}
            <span className="sell">{price(quote.ask?.price)}</span>
          </Figure>
        )}
        <Figure label="Previous">{price(day?.previousClose)}</Figure>
        <Figure label="Open">{price(day?.open)}</Figure>
        <Figure label="High">{price(day?.high)}</Figure>
        <Figure label="Low">{price(day?.low)}</Figure>
        <Figure label="Volume">{formatNumber(day?.volume)}</Figure>
        <Figure label="Turnover">{formatNumber(day && new Exact(day.turnover).toFixed(0))}</Figure>
        <Figure label="Trades">{formatNumber(day?.trades)}</Figure>
      </dl>
    </section>
  );
}
