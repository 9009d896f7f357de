import type { HeldEvent, Report } from '@parkett/schema';
import type { Delivery } from '../../session/deliveries.js';
import type { HandlerContext } from '../handler-context.js';
import { SIDE_CODES } from '../legs.js';
import { decodeNote, noticeOf, type Note } from '../note.js';
import type { Head } from '../store/batch.js';
import { render, renderGroup } from '../wire/encode.js';
import { toFixTime } from '../wire/values.js';
import { HELD, type Chains } from './chains.js';
import {
  sendBareExecution,
  sendExecution,
  sendMassCancelReport,
  sendQuoteStatus,
  sendRejection,
} from './executions.js';
import { acknowledgeMassQuote } from './mass-quote.js';
import { bestMemo, OrderReports, QUOTING_TYPES, stampOf } from './order-reports.js';
import { refuse } from './request.js';

const PENDING: Record<string, string> = { D: 'A', F: '6', G: 'E' };
const SIDES_BY_CODE: Record<string, string> = { 1: 'buy', 2: 'sell' };

export interface Progress {
  /** The request has had an effect, so it must never be carried out again. */
  onEffect(note: Note): void;
  /** One of its commands has been answered. Tells whether that was the last. */
  onAnswer(note: Note): boolean;
}

/** Finds out which request each of the venue's reports belongs to, and answers it in FIX. */
export class Reporter {
  readonly orders: OrderReports;

  constructor(
    private readonly host: HandlerContext,
    private readonly chains: Chains,
    private readonly progress: Progress,
    public sweep: Head['sweep'],
  ) {
    this.orders = new OrderReports(host);
  }

  /** A report with no delivery is the gateway's own answer. */
  onReport(report: Report, delivery?: Delivery): void {
    const own = decodeNote(report.requestId);
    const isLast = own !== undefined && this.progress.onAnswer(own);
    if (report.event === 'held') {
      return this.onHeld(report, own ?? this.copiedNote(delivery), delivery!);
    }
    const note = own ?? this.takeHeldNote(report) ?? this.copiedNote(delivery);
    this.chains.remove(note);
    this.follow(report, note);
    if (note !== undefined && !this.host.isDropCopy && (isLast || own === undefined)) {
      this.answer(report, note);
    }
  }

  /** A mass cancel's answer is in no log, so it can be lost with a gateway. */
  finishSweep(): void {
    if (this.sweep !== null) {
      this.sendSwept(decodeNote(this.sweep[0])!);
    }
  }

  private follow(report: Report, note: Note | undefined): void {
    switch (report.event) {
      case 'accepted':
        // A quote's second side is no answer, but it is the session's own all the same.
        return this.orders.onAccepted(
          report,
          note ?? (report.type === 'quote' ? decodeNote(report.causedBy) : undefined),
        );
      case 'modified':
        return this.orders.onModified(report, note);
      case 'triggered':
        return this.orders.onTriggered(report);
      case 'restated':
        return this.orders.onRestated(report);
      case 'cancelled':
        return this.orders.onCancelled(report, note ?? this.causeOfCancel(report));
      case 'trade':
        this.orders.onTrade(report, 'buy');
        this.orders.onTrade(report, 'sell');
        return;
      case 'trade-reversed':
        this.orders.onReversed(report, 'buy');
        return this.orders.onReversed(report, 'sell');
      case 'matching-quote-request':
        return this.askForQuote(report, report.surplusSide, report.surplus, report.until);
      case 'quote-request':
        // Only those who quote are asked, since others may not know the message.
        if (report.id === undefined && (report.audience !== 'all' || this.quotes(report))) {
          this.askForQuote(report, report.side, report.quantity);
        }
    }
  }

  private answer(report: Report, note: Note): void {
    const { host } = this;
    if (report.event === 'rejected') {
      return report.cursor
        ? sendRejection(host, note, report, stampOf(host, report))
        : refuse(host, note, report);
    }
    if (note.type === 'q') {
      this.sendSwept(note);
    } else if (report.event === 'mass-quote') {
      acknowledgeMassQuote(host, note, report);
    } else if (report.event === 'rfq-quote') {
      sendQuoteStatus(host, note, 0);
    } else if (note.type === 'S') {
      host.bareQuotes.set(note.instrument, report.event === 'done' ? note.id : undefined);
      sendQuoteStatus(host, note, 0, noticeOf(note));
    } else if (note.type === 'Z') {
      sendQuoteStatus(host, note, Number(note.target));
    } else if (note.type.startsWith('U')) {
      for (const code of note.type === 'U2' ? note.side : '') {
        host.orders.setMemo(bestMemo(note.instrument, SIDES_BY_CODE[code]!), note.id);
      }
      const fields = {
        ClOrdID: note.id,
        RefMsgType: note.type,
        TransactTime: toFixTime(report.time),
      };
      host.outbox.send('U0', render(fields) + note.security);
    }
  }

  /** Counts a mass cancel's effects. Gives the note of a quote or quote cancel that was the cause. */
  private causeOfCancel(report: Extract<Report, { event: 'cancelled' }>): Note | undefined {
    const isAsked = report.reason === 'mass-cancel' || report.reason === 'requested';
    const cause = isAsked ? decodeNote(report.causedBy) : undefined;
    if (cause?.type === 'q') {
      this.progress.onEffect(cause);
      this.sweep = [report.causedBy as string, (this.sweep?.[1] ?? 0) + 1];
    }
    return QUOTING_TYPES.has(cause?.type) ? cause : undefined;
  }

  private sendSwept(note: Note, text?: string): void {
    const affected = text === undefined ? (this.sweep?.[1] ?? 0) : undefined;
    const fields = { MassCancelResponse: note.target, TotalAffectedOrders: affected, Text: text };
    this.sweep = null;
    sendMassCancelReport(this.host, note, fields);
  }

  /** A drop copy reads the notes of its member's FIX sessions, and so knows their ClOrdIDs. */
  private copiedNote(delivery: Delivery | undefined): Note | undefined {
    const note = this.host.isDropCopy && delivery?.isAnswer && decodeNote(delivery.requestId);
    return note && !note.forOtherMember ? note : undefined;
  }

  private onHeld(held: HeldEvent & Report, note: Note | undefined, { requestId }: Delivery): void {
    const { host } = this;
    if (note?.type === 'q' && !host.isDropCopy) {
      return this.sendSwept(note, 'held: it takes effect when the freeze ends');
    }
    const status = note && PENDING[note.type];
    if (note === undefined || status === undefined) {
      return;
    }
    if (note.forOtherMember) {
      // The final answer goes to the other member.
      this.chains.remove(note);
    } else {
      host.orders.setMemo(`${HELD}${held.heldId} ${held.instrument}`, requestId as string);
      this.chains.add(note);
    }
    const order = note.type === 'D' ? undefined : host.orders.named(note.root);
    const fields = {
      ...stampOf(this.host, held),
      ExecType: status,
      OrdStatus: status,
      Text: 'held',
    };
    if (order?.remaining) {
      sendExecution(host, order, { ...fields, ClOrdID: note.id, OrigClOrdID: order.clOrdId });
    } else {
      const open = { OrigClOrdID: note.target, LeavesQty: note.quantity || 0 };
      sendBareExecution(host, note, { ...fields, ...open });
    }
  }

  private takeHeldNote(report: Report): Note | undefined {
    const { heldId, instrument } = report as Partial<HeldEvent>;
    const name = heldId === undefined ? undefined : `${HELD}${heldId} ${instrument}`;
    const note = name === undefined ? undefined : decodeNote(this.host.orders.memo(name));
    if (note !== undefined) {
      this.host.orders.setMemo(name!, undefined);
    }
    return note;
  }

  private quotes({ instrument }: { instrument: string }): boolean {
    return [...this.host.orders.quotes].some((quote) => quote.instrument === instrument);
  }

  private askForQuote(
    { cursor, instrument }: Report & { instrument: string },
    side: 'buy' | 'sell' | null | undefined,
    quantity: number | undefined,
    until?: string,
  ): void {
    if (!this.host.isDropCopy) {
      const entry = render({
        Symbol: instrument,
        Side: side ? SIDE_CODES[side] : undefined,
        OrderQty: quantity,
        ExpireTime: until && toFixTime(until),
      });
      const text = render({ Text: until && 'matching-quote-request' });
      const body = render({ QuoteReqID: cursor }) + renderGroup('NoRelatedSym', [entry]) + text;
      this.host.outbox.sendOnce('R', body);
    }
  }
}
