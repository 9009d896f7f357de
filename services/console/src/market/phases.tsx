import type { ReactNode } from 'react';
import { labelOf } from '../lib/format.js';
import { Badge } from '../ui/bits.js';
import type { Tone } from '../ui/notices.js';

/** Whether orders gather for an auction price. */
export function isCall(phase: string): boolean {
  return phase !== 'pre-auction' && /(auction|interruption|^call|freeze)$/.test(phase);
}

export function toneOf(phase: string): Tone {
  if (/^(halted|suspended|extended-interruption)$/.test(phase)) return 'bad';
  if (isCall(phase) || phase.endsWith('balancing')) return 'warn';
  return /^(continuous|trade-at-close|pre-call|pre-auction)$/.test(phase) ? 'good' : 'plain';
}

export function PhaseBadge({ phase }: { phase: string }): ReactNode {
  return <Badge tone={toneOf(phase)}>{labelOf(phase)}</Badge>;
}
