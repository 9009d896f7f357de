import { definedOnly, Rejection, type Report } from '@parkett/schema';
import type { HandlerContext, Handlers } from '../handler-context.js';
import { decodeNote, type Note } from '../note.js';
import { noteOf, submitOrRefuse } from '../orders/request.js';
import type { Message } from '../wire/message.js';
import {
  IS_SMART,
  readDecline,
  readResponse,
  readRfq,
  readRfqQuote,
  sendRfq,
  sendRfqQuote,
  sendStatus,
} from './enlight.js';
import { readTes, sendEntry } from './tes.js';
import { reportsOf } from './trade-capture.js';

const OFF_BOOK_KINDS = new Set(['lis', 'otc', 'enlight']);

type Read = (host: HandlerContext, message: Message, note: Note) => object | Rejection;

/** TES and EnLight. A session asks for them at its Logon, since other engines may not know their messages. */
export class OffBook {
  constructor(
    private readonly host: HandlerContext,
    private readonly isWanted: boolean,
  ) {}

  /** `onBook` has the handlers of the Quote and the QuoteRequest that are not for EnLight. */
  handlers(onBook: Handlers): Handlers {
    return {
      AE: (message) => this.submit(message, readTes),
      AG: (message) => this.submit(message, readDecline),
      AJ: (message) => this.submit(message, readResponse),
      R: (message) =>
        IS_SMART.has(message.get('QuoteAudience')!)
          ? this.submit(message, readRfq)
          : onBook.R!(message),
      S: (message) =>
        message.get('RfqRef') === undefined
          ? onBook.S!(message)
          : this.submit(message, readRfqQuote),
    };
  }

  onReport(report: Report): void {
    const { host } = this;
    if (!this.isWanted) return;
    if (report.event === 'tes-entry') {
      sendEntry(host, report, decodeNote(report.requestId));
    } else if (report.event === 'rfq') {
      sendRfq(host, report);
    } else if (report.event === 'rfq-quote') {
      sendRfqQuote(host, report);
    } else if (report.event === 'rfq-declined') {
      sendStatus(host, report, 'declined', { Text: report.member });
    } else if (
      (report.event === 'trade' || report.event === 'trade-reversed') &&
      OFF_BOOK_KINDS.has(report.kind)
    ) {
      for (const body of reportsOf(report, report.event === 'trade-reversed', {}))
        host.outbox.send('AE', body);
    }
  }

  private submit(message: Message, read: Read): void {
    const { host } = this;
    const note = noteOf(host, message);
    const command = this.isWanted
      ? read(host, message, note)
      : new Rejection('not-supported', 'TES and EnLight need SendOffBook (20025) Y in the Logon');
    submitOrRefuse(host, note, command instanceof Rejection ? command : definedOnly(command));
  }
}
