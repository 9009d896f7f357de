import type { PublicRejected, RejectReason } from '@parkett/schema';
import { rejectBusiness, type HandlerContext } from '../handler-context.js';
import { echoOf, type Note } from '../note.js';
import type { FixOrder } from '../store/order.js';
import { renderShortCodes } from '../terms/labels.js';
import { renderTerms, withTagHints } from '../terms/terms.js';
import { render, renderGroup, type Fields } from '../wire/encode.js';

// The messages that tell a member what has become of its orders and requests.

export const NO_ORDER = 'NONE';
const OTHER = 99;

export const ORDER_REJECT_REASONS: Partial<Record<RejectReason, number>> = {
  'unknown-instrument': 1,
  'not-in-this-phase': 2,
  'risk-limit': 3,
  'above-maximum': 3,
  'unknown-order': 5,
  'duplicate-id': 6,
  'not-supported': 11,
  'condition-not-allowed': 11,
  'restriction-not-allowed': 11,
  'invalid-quantity': 13,
  'off-lot': 13,
  'below-minimum': 13,
};

/** A report on an order as it is now. `fields` adds what has happened, and may replace the rest. */
export function sendExecution(
  host: HandlerContext,
  order: FixOrder,
  fields: Fields,
  parties: readonly string[] = [],
): void {
  order.rendered ??= renderTerms(order.terms, order.extended || host.extended);
  const state = render({
    OrderID: order.orderId,
    ClOrdID: fields.ClOrdID === undefined ? order.clOrdId : undefined,
    OrdStatus: fields.OrdStatus === undefined ? order.status : undefined,
    OrderQty: order.quantity,
    LeavesQty: order.remaining,
    CumQty: order.executed,
    AvgPx: order.averagePrice,
    // A cancellation with no Text is one that was asked for, so even an empty Text outranks the note.
    Text: 'Text' in fields ? undefined : (order.terms.text as string | undefined),
  });
  // A trading session gets back only the roles that it has sent.
  const entries = parties.concat(renderShortCodes(order.terms, !host.isDropCopy || host.extended));
  const group = entries.length > 0 ? renderGroup('NoPartyIDs', entries) : '';
  host.outbox.send('8', state + render(fields) + order.echo + order.rendered + group);
}

/** A report on an order that the venue does not hold, or not yet. */
export function sendBareExecution(host: HandlerContext, note: Note, fields: Fields): void {
  const state = render({
    OrderID: NO_ORDER,
    ClOrdID: note.id,
    Side: note.side,
    OrderQty: note.quantity,
    LeavesQty: 0,
    CumQty: 0,
    AvgPx: 0,
    ...fields,
  });
  host.outbox.send('8', state + echoOf(note));
}

export function sendQuoteStatus(
  host: HandlerContext,
  note: Note,
  status: number,
  text?: string,
): void {
  const fields = render({ QuoteStatus: status, Text: text });
  host.outbox.send('AI', render({ QuoteID: note.id }) + note.security + fields);
}

export function sendMassCancelReport(host: HandlerContext, note: Note, fields: Fields): void {
  const request = render({
    ClOrdID: note.id,
    OrderID: `${note.generation}-${note.number}`,
    MassCancelRequestType: note.target,
    Side: note.side,
  });
  host.outbox.send('r', request + render(fields) + note.security);
}

/** Tells of a rejection, in the message that FIX has for this kind of request. */
export function sendRejection(
  host: HandlerContext,
  note: Note,
  { reason, message }: Pick<PublicRejected, 'reason' | 'message'>,
  at: { ExecID: string; TransactTime: string },
): void {
  const isAboutFields = ['malformed', 'missing-field', 'field-not-allowed'].includes(reason);
  const text = `${reason}: ${isAboutFields ? withTagHints(message) : message}`;
  const isUnknown = reason === 'unknown-instrument';
  if (['D', 'F', 'G'].includes(note.type)) host.orders.noteRefusal(note.id, text);
  switch (note.type) {
    case 'D':
      return sendBareExecution(host, note, {
        ...at,
        ExecType: '8',
        OrdStatus: '8',
        OrdRejReason: ORDER_REJECT_REASONS[reason] ?? OTHER,
        Text: text,
      });
    case 'F':
    case 'G':
      return sendCancelReject(host, note, reason, { TransactTime: at.TransactTime, Text: text });
    case 'q':
      return sendMassCancelReport(host, note, {
        MassCancelResponse: '0',
        // The standard's code for other reasons does not fit the field's type, so engines refuse it.
        MassCancelRejectReason: isUnknown ? '1' : reason === 'not-supported' ? '0' : undefined,
        Text: text,
      });
    case 'S':
    case 'Z':
      return sendQuoteStatus(host, note, reason === 'unknown-order' ? 9 : 5, text);
    case 'i':
      return host.outbox.send('b', render({ QuoteID: note.id, QuoteStatus: 5, Text: text }));
    case 'AE':
      return host.outbox.send(
        'AR',
        render({ TradeReportID: note.id, ExecType: '8', TrdRptStatus: 1, Text: text }) +
          note.security,
      );
    case 'R':
      return host.outbox.send(
        'AG',
        render({ QuoteReqID: note.id, QuoteRequestRejectReason: isUnknown ? 1 : OTHER }) +
          renderGroup('NoRelatedSym', [note.security]) +
          render({ Text: text }),
      );
    default:
      return rejectBusiness(host, note, isUnknown ? 'unknownSecurity' : 'other', text);
  }
}

function sendCancelReject(
  host: HandlerContext,
  note: Note,
  reason: RejectReason,
  fields: Fields,
): void {
  const order = host.orders.named(note.root);
  const whyUnknown = order?.remaining === 0 ? 0 : 1;
  const reject = render({
    OrderID: order?.orderId ?? NO_ORDER,
    ClOrdID: note.id,
    // FIX wants the last ClOrdID that was accepted, which the member may have got ahead of.
    OrigClOrdID: order?.clOrdId ?? note.target,
    OrdStatus: order?.status ?? '8',
    CxlRejResponseTo: note.type === 'F' ? '1' : '2',
    CxlRejReason: reason === 'unknown-order' ? whyUnknown : reason === 'duplicate-id' ? 6 : OTHER,
    ...fields,
  });
  host.outbox.send('9', reject);
}
