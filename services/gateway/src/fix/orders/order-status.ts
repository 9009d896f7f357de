import { Rejection } from '@parkett/schema';
import { rejectBusiness, type HandlerContext, type Handlers } from '../handler-context.js';
import type { Note } from '../note.js';
import { findSecurity } from '../security.js';
import type { FixOrder } from '../store/order.js';
import type { Fields } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import type { Chains } from './chains.js';
import { sendBareExecution, sendExecution } from './executions.js';
import { noteOf } from './request.js';

/** FIX gives every status report the ExecID 0. */
const STATUS: Fields = { ExecID: '0', ExecType: 'I' };
const UNDISCLOSED_SIDE = '7';

export function sendStatus(host: HandlerContext, order: FixOrder, fields: Fields): void {
  sendExecution(host, order, { ...STATUS, ...fields });
}

function sendPending(host: HandlerContext, note: Note, fields: Fields): void {
  sendBareExecution(host, note, { ...STATUS, OrdStatus: 'A', LeavesQty: note.quantity, ...fields });
}

/** For a request that was rejected when it first came. */
export function sendRefused(host: HandlerContext, note: Note, Text: string): void {
  sendBareExecution(host, note, { ...STATUS, OrdStatus: '8', Text });
}

function sendUnknown(host: HandlerContext, note: Note, fields: Fields): void {
  sendBareExecution(host, note, { ...STATUS, OrdStatus: '8', OrdRejReason: 5, ...fields });
}

function reportOne(host: HandlerContext, chains: Chains, message: Message): void {
  const note = noteOf(host, message);
  const fields = { OrdStatusReqID: message.get('OrdStatusReqID') };
  const pending = chains.get(note.id);
  const byOrderId = message.get('OrderID');
  const order =
    (byOrderId && host.orders.get(byOrderId)) || host.orders.named(pending?.root ?? note.id);
  if (pending?.type === 'D') {
    sendPending(host, pending, fields);
  } else if (order) {
    sendStatus(host, order, fields);
  } else {
    const text = `unknown-order: this session knows no order with the ClOrdID ${note.id}`;
    sendUnknown(host, note, { ...fields, Text: text });
  }
}

/** Goes at the reader's pace, so each report shows its order as it is by then. */
async function reportMany(host: HandlerContext, chains: Chains, message: Message): Promise<void> {
  const id = message.get('MassStatusReqID')!;
  const kind = message.get('MassStatusReqType');
  const listing = kind === '1' ? findSecurity(host, message) : undefined;
  const request = { number: message.number, type: message.type, id };
  if (listing instanceof Rejection) {
    return rejectBusiness(host, request, 'unknownSecurity', listing.message);
  }
  if (kind !== '1' && kind !== '7') {
    return rejectBusiness(host, request, 'other', 'MassStatusReqType (585) must be 1 or 7');
  }
  const wanted = (instrument: string, side: string): boolean =>
    instrument === (listing?.id ?? instrument) && side === (message.get('Side') ?? side);
  const found = [
    ...host.orders
      .open()
      .filter(({ instrument, terms }) => wanted(instrument, terms.side === 'buy' ? '1' : '2')),
    ...chains.all().filter((note) => note.type === 'D' && wanted(note.instrument, note.side)),
  ];
  const fields = { MassStatusReqID: id, TotNumReports: found.length };
  if (found.length === 0) {
    const note = { ...noteOf(host, message), side: message.get('Side') ?? UNDISCLOSED_SIDE };
    sendUnknown(host, note, { ...fields, LastRptRequested: 'Y', Text: 'no order is open' });
  }
  for (const [index, one] of found.entries()) {
    const last = { ...fields, LastRptRequested: index === found.length - 1 ? 'Y' : 'N' };
    if ('orderId' in one) {
      sendStatus(host, one, last);
    } else {
      sendPending(host, one, last);
    }
    await host.outbox.pace();
  }
}

export function statusHandlers(host: HandlerContext, chains: Chains): Handlers {
  return {
    H: (message) => reportOne(host, chains, message),
    AF: (message) => host.hold(reportMany(host, chains, message)),
  };
}
