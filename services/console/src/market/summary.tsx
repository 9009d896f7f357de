import type { FeedPhase } from '@parkett/feed';
import type { ReactNode } from 'react';
import { Exact, formatChange, formatNumber, labelOf, trendOf } from '../lib/format.js';
import { Badge, Figure } from '../ui/bits.js';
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
  const { id, symbol, name, model, currency, quotation, places } = instrument;
  const day = useLatest('statistics', id).data;
  const quote = useLatest('quote', id).data;
  const price = (value: string | null | undefined): string => formatNumber(value, places);
  const facts = [name, id !== symbol && id, `${labelOf(model)} model`];
  return (
    <section className={`panel area-summary summary ${stale ? 'stale' : ''}`} aria-label="Summary">
      <div className="identity">
        <div>
          <h1>{symbol}</h1>
          <PhaseBadge phase={phase?.phase ?? instrument.phase} />
          {phase?.knockedOut && <Badge tone="bad">Knocked out: sell only</Badge>}
        </div>
        <p>{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <div className="last">
        <strong>{price(day?.last)}</strong>
        <span className="dim">{quotation === 'percent' ? '%' : currency}</span>
        {day?.last && (
          <span className={trendOf(day.previousClose, day.last)}>
            {formatChange(day.previousClose, day.last)}
          </span>
        )}
      </div>
      <dl className="figures">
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
