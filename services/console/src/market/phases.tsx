import type { FeedPhase } from '@parkett/feed';
import type { ReactNode } from 'react';
import { labelOf } from '../lib/format.js';
import { Badge } from '../ui/bits.js';
import type { Tone } from '../ui/notices.js';

/** Whether orders gather for an auction price. */
function isCall(phase: string): boolean {
  return phase !== 'pre-auction' && /(auction|interruption|^call|freeze)$/.test(phase);
}

/** After an auction, its surplus is on offer at its price. */
export function isBalancing(phase: string): boolean {
  return phase.endsWith('balancing');
}

/** The call of an issuer or specialist shows only its quote, and never an indicative price. */
export function hasAuction({ phase, book }: FeedPhase): boolean {
  return (isCall(phase) && book !== 'quote') || isBalancing(phase);
}

export function toneOf(phase: string): Tone {
  if (/^(halted|suspended|delisted|extended-interruption)$/.test(phase)) return 'bad';
  if (isCall(phase) || isBalancing(phase)) return 'warn';
  return /^(continuous|trade-at-close|pre-call|pre-auction)$/.test(phase) ? 'good' : 'plain';
}

export function PhaseBadge({ phase }: { phase: string }): ReactNode {
  return <Badge tone={toneOf(phase)}>{labelOf(phase)}</Badge>;
}
