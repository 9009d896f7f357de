import type { PublicControl, Report } from '@parkett/schema';
import { formatMoney, formatNumber } from '../lib/format.js';
import type { Tone } from '../ui/notices.js';
import { CANCEL_CAUSES, ENDINGS, isEnding, type Ending } from './endings.js';
import { percentUsed } from './limit-use.js';

const ASKED_FOR = ['requested', 'replaced', 'mass-cancel'];

type Announcement = [text: string, tone: Tone, topic?: string];

/** Whom a kill switch holds. */
export function subjectOf({ member, businessUnit, user }: PublicControl): string {
  return user ?? businessUnit ?? member;
}

function ended(subject: string, ending: Ending, reason?: string): Announcement {
  const { told, tone } = ENDINGS[ending];
  return [`${subject} ${told}${reason ? `: ${reason}` : ''}`, tone, subject];
}

/** What a trader should hear of, whichever tab is open. */
export function announcementOf(report: Report, self: string): Announcement | undefined {
  switch (report.event) {
    case 'trade': {
      const { buy, sell, quantity, instrument, price } = report;
      const verb = buy && sell ? 'Crossed' : buy ? 'Bought' : 'Sold';
      return [`${verb} ${formatNumber(quantity)} ${instrument} at ${formatMoney(price)}`, 'good'];
    }
    case 'cancelled':
      return ASKED_FOR.includes(report.reason)
        ? undefined
        : [
            `${formatNumber(report.quantity)} of ${report.id} cancelled ${CANCEL_CAUSES[report.reason]}`,
            'warn',
          ];
    case 'held':
      return ['The book is frozen. Your command is held until the freeze ends', 'warn'];
    case 'rejected':
      // A direct answer is shown where it was asked for. This one ends a command that was held.
      return report.requestId === undefined
        ? [`${report.id} was rejected: ${report.message}`, 'bad']
        : undefined;
    case 'limit-warning': {
      // The report's `percent` is the threshold, and one order can pass several.
      const limit = `a ${report.side} limit in ${report.product}`;
      const topic = `${limit} of ${report.limit}`;
      return [`${percentUsed(report.use, report.limit)}% of ${limit} is used`, 'warn', topic];
    }
    case 'stopped':
      return [`The ${report.setBy} has stopped ${subjectOf(report)}`, 'bad', subjectOf(report)];
    case 'released':
      return [`The ${report.setBy} has released ${subjectOf(report)}`, 'plain', subjectOf(report)];
    case 'trade-reversed':
      return ended(`Trade ${report.tradeId}`, 'reversed', report.message);
    case 'mistrade':
      if (isEnding(report.status)) {
        return ended(
          `The mistrade application for ${report.tradeId}`,
          report.status,
          report.message,
        );
      }
      return report.status === 'applied' && report.requestId === undefined
        ? [`The operator has been asked to reverse ${report.tradeId}`, 'warn']
        : undefined;
    case 'rfq':
      if (report.id === undefined) {
        return report.status === 'open'
          ? [`${report.ref} asks for your quote`, 'plain', report.ref]
          : undefined;
      }
      return isEnding(report.status) && !['executed', 'cancelled'].includes(report.status)
        ? ended(report.ref, report.status, report.message)
        : undefined;
    case 'rfq-quote':
      // Only the respondent is told a quote's `id`.
      return report.id !== undefined && (report.status === 'expired' || report.status === 'stopped')
        ? ended(`Your quote on ${report.ref}`, report.status)
        : undefined;
    case 'tes-entry':
      if (isEnding(report.status)) {
        const isNews = report.status !== 'executed' && report.requestId === undefined;
        return isNews ? ended(report.ref, report.status) : undefined;
      }
      return report.member !== self && ['entered', 'changed'].includes(report.status)
        ? [`${report.ref} waits for your approval`, 'plain', report.ref]
        : undefined;
    default:
      return undefined;
  }
}
