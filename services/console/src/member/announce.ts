import type { Report } from '@parkett/schema';
import { formatMoney, formatNumber } from '../lib/format.js';
import type { Tone } from '../ui/notices.js';

const ASKED_FOR = ['requested', 'replaced', 'mass-cancel'];

/** What a trader should hear of, whichever tab is open. */
export function announcementOf(report: Report, self: string): [string, Tone] | undefined {
  switch (report.event) {
    case 'trade': {
      const { buy, sell, quantity, instrument, price } = report;
      const verb = buy && sell ? 'Crossed' : buy ? 'Bought' : 'Sold';
      return [`${verb} ${formatNumber(quantity)} ${instrument} at ${formatMoney(price)}`, 'good'];
    }
    case 'cancelled':
      return ASKED_FOR.includes(report.reason)
        ? undefined
        : [`${formatNumber(report.quantity)} of ${report.id} cancelled: ${report.reason}`, 'warn'];
    case 'held':
      return ['The book is frozen. Your command is held until the freeze ends', 'warn'];
    case 'rejected':
      // A direct answer is shown where it was asked for. This one ends a command that was held.
      return report.requestId === undefined
        ? [`${report.id} was rejected: ${report.message}`, 'bad']
        : undefined;
    case 'limit-warning':
      return [`${report.percent}% of a ${report.side} limit in ${report.product} is used`, 'warn'];
    case 'stopped':
      return [`The ${report.setBy} has stopped ${report.user ?? report.member}`, 'bad'];
    case 'released':
      return [`The ${report.setBy} has released ${report.user ?? report.member}`, 'plain'];
    case 'trade-reversed':
      return [`Trade ${report.tradeId} has been reversed`, 'warn'];
    case 'mistrade':
      return report.requestId === undefined
        ? [`Mistrade ${report.tradeId}: ${report.status}`, 'warn']
        : undefined;
    case 'rfq':
      if (report.id === undefined) {
        return report.status === 'open'
          ? [`${report.ref} asks for your quote`, 'plain']
          : undefined;
      }
      return ['timed-out', 'expired', 'stopped'].includes(report.status)
        ? [`${report.ref} has ended: ${report.message ?? report.status}`, 'warn']
        : undefined;
    case 'tes-entry':
      return report.member !== self && ['entered', 'changed'].includes(report.status)
        ? [`${report.ref} waits for your approval`, 'plain']
        : undefined;
    default:
      return undefined;
  }
}
