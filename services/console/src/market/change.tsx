import type { ReactNode } from 'react';
import { Exact, formatChange, formatNumber, trendOf } from '../lib/format.js';
import type { Instrument } from './instruments.js';

interface ChangeProps {
  instrument: Instrument;
  from: string | null | undefined;
  to: string | null | undefined;
}

/** A strategy's price can be zero or below, so its change is a difference and not a percentage. */
export function Change({ instrument: { legs, places }, from, to }: ChangeProps): ReactNode {
  const difference = legs && from && to ? new Exact(to).minus(from) : undefined;
  return (
    <span className={trendOf(from, to)}>
      {difference
        ? (difference.gt(0) ? '+' : '') + formatNumber(difference.toFixed(), places)
        : formatChange(from, to)}
    </span>
  );
}
