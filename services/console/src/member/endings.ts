import type { CancelReason } from '@parkett/schema';
import type { Tone } from '../ui/notices.js';

/** How an RFQ, a quote on one, a TES entry or a mistrade application can end. */
export const ENDINGS = {
  executed: { tone: 'good', told: 'has traded' },
  reversed: { tone: 'good', told: 'was reversed' },
  ended: { tone: 'plain', told: 'has ended' },
  replaced: { tone: 'plain', told: 'was replaced' },
  cancelled: { tone: 'plain', told: 'was cancelled' },
  withdrawn: { tone: 'warn', told: 'was withdrawn' },
  declined: { tone: 'warn', told: 'was declined' },
  'timed-out': { tone: 'warn', told: 'has timed out' },
  expired: { tone: 'warn', told: 'has expired' },
  stopped: { tone: 'bad', told: 'was ended by a kill switch' },
  suspended: { tone: 'bad', told: 'was ended by a suspension' },
} as const satisfies Record<string, { tone: Tone; told: string }>;

export type Ending = keyof typeof ENDINGS;

export function isEnding(status: string): status is Ending {
  return status in ENDINGS;
}

/** Each goes on from "100 cancelled". */
export const CANCEL_CAUSES: Record<CancelReason, string> = {
  requested: 'on request',
  'mass-cancel': 'on request',
  replaced: 'for a new quote',
  ioc: 'for want of an immediate match',
  'self-match': 'to prevent a self-match',
  expired: 'at the end of its validity',
  auction: 'because of an auction',
  disconnected: 'when its connection ended',
  halted: 'by a halt',
  suspended: 'by a suspension',
  'corporate-action': 'for a corporate action',
  'subscription-right': 'for a subscription right',
  stopped: 'by a kill switch',
  'market-order-range': 'at the end of the range for market orders',
  'quote-protection': 'by quote protection',
  delisted: 'by a delisting',
};
