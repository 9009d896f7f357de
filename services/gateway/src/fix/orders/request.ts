import { Rejection } from '@parkett/schema';
import { LAST_STANDARD_TAG, type FieldName } from '../dictionary/fields.js';
import type { HandlerContext } from '../handler-context.js';
import { findStrategy } from '../legs.js';
import type { Note } from '../note.js';
import { echoSecurity, findSecurity } from '../security.js';
import type { Message } from '../wire/message.js';
import { fixTimeOf } from '../wire/values.js';
import { sendRejection } from './executions.js';

/** Multi-leg requests are answered like these. */
const MULTILEG_TYPES: Record<string, string> = { AB: 'D', AC: 'G' };
const ID_FIELDS: Record<string, FieldName> = { AE: 'TradeReportID', AJ: 'QuoteRespID' };

/** `entry` is where the message names its instrument, side and quantity, if that is in a group. */
export function noteOf(host: HandlerContext, message: Message, entry = message): Note {
  const id =
    message.get(ID_FIELDS[message.type] ?? 'ClOrdID') ??
    message.get('QuoteID') ??
    message.get('QuoteReqID')!;
  return {
    generation: host.outbox.generation,
    number: message.number,
    type: MULTILEG_TYPES[message.type] ?? message.type,
    id,
    target: message.get('OrigClOrdID') ?? '',
    root: id,
    instrument: '',
    side: entry.get('Side') ?? '',
    quantity: entry.get('OrderQty') ?? '',
    extended: message.tags.some((tag) => tag > LAST_STANDARD_TAG),
    forOtherMember: message.get('OnBehalfOfMember') !== undefined,
    account: message.get('Account') ?? '',
    unkept: '',
    security: echoSecurity(entry),
  };
}

/** Gives the id of the instrument that the message names, and puts it in the note. */
export function instrumentOf(
  host: HandlerContext,
  message: Message,
  note: Note,
): string | Rejection {
  const listing = (message.type in MULTILEG_TYPES ? findStrategy : findSecurity)(host, message);
  if (listing instanceof Rejection) {
    return listing;
  }
  const currency = message.get('Currency') ?? listing.currency;
  if (currency.toUpperCase() !== listing.currency.toUpperCase()) {
    return new Rejection(
      'invalid-value',
      `${listing.id} trades in ${listing.currency}, not ${currency}`,
    );
  }
  return (note.instrument = listing.id);
}

export function refuse(
  host: HandlerContext,
  note: Note,
  rejection: Pick<Rejection, 'reason' | 'message'>,
): void {
  const nowMs = host.marketMs();
  const at = { ExecID: `R${nowMs}-${host.outbox.nextOut}`, TransactTime: fixTimeOf(nowMs) };
  sendRejection(host, note, rejection, at);
}

/** Sends the command to the venue, or refuses the request. Tells which. */
export function submitOrRefuse(
  host: HandlerContext,
  note: Note,
  command: object | Rejection,
): boolean {
  if (command instanceof Rejection) {
    refuse(host, note, command);
    return false;
  }
  host.submit(note, [command]);
  return true;
}
