import { SIDES, type Side } from '@parkett/schema';
import { formatNumber, labelOf } from '../lib/format.js';
import type { Outcome } from '../ui/form.js';
import type { Follower } from './draft.js';
import { CANCEL_CAUSES, ENDINGS, isEnding } from './endings.js';

interface Sent {
  side: Side;
  quantity: number;
  state: string;
  /** Why it was cancelled, or how much of it is left. */
  detail?: string | undefined;
}

function describe(id: string, sides: Sent[]): Outcome {
  const parts = sides.map(
    ({ state, side, quantity, detail }) =>
      `${state}: ${id}, ${side} ${formatNumber(quantity)}${detail ? ` (${detail})` : ''}`,
  );
  const isGone = sides.every(({ state }) => state === 'Cancelled');
  return { tone: isGone ? 'warn' : 'good', text: parts.join('. ') };
}

/** Follows an order, or the sides of a quote. `summary` stands for it until it is accepted. */
export function followEntry(instrument: string, id: string, summary: string): Follower {
  // By the venue's id, since the member's own may be used again.
  const sides = new Map<string, Sent>();

  function update(orderId: string | undefined, change: Partial<Sent>): Outcome | undefined {
    const sent = orderId && sides.get(orderId);
    if (!sent) return undefined;
    Object.assign(sent, { detail: undefined }, change);
    return describe(id, [...sides.values()]);
  }

  return (report) => {
    switch (report.event) {
      case 'held':
        return sides.size === 0 && report.instrument === instrument
          ? { tone: 'warn', text: `Held: ${id}, ${summary}` }
          : undefined;
      case 'rejected':
        return sides.size === 0 && report.id === id
          ? { tone: 'bad', text: `Rejected: ${report.message}` }
          : undefined;
      case 'accepted': {
        const { side, quantity, orderId } = report;
        const isKnown = [...sides.values()].some((sent) => sent.side === side);
        if (report.id !== id || report.instrument !== instrument || isKnown) return undefined;
        sides.set(orderId, { side, quantity, state: 'Accepted' });
        return update(orderId, {});
      }
      case 'modified':
      case 'triggered':
        return update(report.orderId, { state: labelOf(report.event), quantity: report.quantity });
      case 'cancelled':
        return update(report.orderId, {
          state: report.remaining > 0 ? 'Partly cancelled' : 'Cancelled',
          detail: [`${formatNumber(report.quantity)} taken off`, CANCEL_CAUSES[report.reason]].join(
            ' ',
          ),
        });
      case 'trade':
        return SIDES.flatMap((side) => report[side] ?? [])
          .map(({ orderId, remaining }) =>
            remaining > 0
              ? update(orderId, {
                  state: 'Partly filled',
                  detail: `${formatNumber(remaining)} open`,
                })
              : update(orderId, { state: 'Filled' }),
          )
          .findLast(Boolean);
      default:
        return undefined;
    }
  };
}

const WHILE_OPEN = {
  rfq: 'is open. Its quotes appear under RFQs.',
  'tes-entry': 'is entered. It trades once both parties approve it.',
};

/** Follows an RFQ or a TES entry by the id that the ticket gave it. */
export function followOffBook(event: keyof typeof WHILE_OPEN, id: string): Follower {
  return (report) => {
    if (report.event !== event || report.id !== id) return undefined;
    const { ref, status } = report;
    return isEnding(status)
      ? { tone: ENDINGS[status].tone, text: `${ref} ${ENDINGS[status].told}.` }
      : { tone: 'good', text: `${ref} ${WHILE_OPEN[event]}` };
  };
}
