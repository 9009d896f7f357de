import { Rejection, SIDES, type TesEntryEvent } from '@parkett/schema';
import { dayAt } from '@parkett/store';
import type { HandlerContext } from '../handler-context.js';
import { noticeOf, type Note } from '../note.js';
import { NO_ORDER } from '../orders/executions.js';
import { instrumentOf } from '../orders/request.js';
import { renderParty, readLabels } from '../terms/labels.js';
import { render, renderGroup } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import { toDecimal, toFixDate, toFixTime, toQuantity } from '../wire/values.js';
import { renderSide } from './trade-capture.js';

const EXECUTING_FIRM = 1;
const ALLEGED = 1;
const TYPES: Record<string, string> = { 0: 'otc', 1: 'lis', 54: 'otc' };
/** By TradeReportType, and for a submission by TradeReportTransType. */
const OPS: Record<string, string> = {
  '0 0': 'tes-enter',
  '0 1': 'tes-withdraw',
  '0 2': 'tes-change',
  2: 'tes-approve',
  3: 'tes-withdraw',
  6: 'tes-withdraw',
};
const EXEC_TYPES: Record<string, string> = {
  entered: '0',
  changed: '5',
  approved: 'D',
  'approval-voided': 'D',
  restated: 'D',
  executed: 'F',
  expired: 'C',
};
const TRANS_TYPES: Record<string, number> = { 0: 0, 4: 1, C: 1 };

/** Each revision has its own, so an approval names the terms that it is for. */
const reportIdOf = ({ ref, revision }: TesEntryEvent): string => `${ref}/${revision}`;

function memberOn(message: Message, code: string): string | undefined {
  const side = message.group('NoSides').find((one) => one.get('Side') === code);
  return side
    ?.group('NoPartyIDs')
    .find((party) => Number(party.get('PartyRole')) === EXECUTING_FIRM)
    ?.get('PartyID');
}

/** Those of the sender's own side. */
function ownLabels(message: Message): object {
  const isOwn = (side: Message): boolean =>
    memberOn(message, side.get('Side')!) === message.get('SenderCompID');
  const sides = message.group('NoSides');
  const own = sides.find(isOwn) ?? (sides.length === 1 ? sides[0] : undefined);
  return own ? readLabels(own) : {};
}

/** The command in a member's TradeCaptureReport. */
export function readTes(host: HandlerContext, message: Message, note: Note): object | Rejection {
  const kind = message.get('TradeReportType') ?? '0';
  const op = OPS[kind === '0' ? `0 ${message.get('TradeReportTransType') ?? 0}` : kind];
  const terms = {
    quantity: toQuantity(message.get('LastQty')!),
    price: toDecimal(message.get('LastPx')!),
  };
  if (op === undefined) {
    return new Rejection(
      'not-supported',
      'TradeReportType (856) must be 0, 2, 3 or 6, and TradeReportTransType (487) 0, 1 or 2',
    );
  }
  const labels = ownLabels(message);
  if (op !== 'tes-approve' && Object.keys(labels).length > 0)
    note.unkept = 'the short codes and the Text, which belong in the approval';
  if (op === 'tes-enter') {
    const instrument = instrumentOf(host, message, note);
    const type = TYPES[message.get('TrdType') ?? 1];
    if (type === undefined)
      return new Rejection('not-supported', 'TrdType (828) must be 0, 1 or 54');
    if (instrument instanceof Rejection) return instrument;
    return {
      op,
      instrument,
      id: note.id,
      type,
      buyer: memberOn(message, '1'),
      seller: memberOn(message, '2'),
      ...terms,
    };
  }
  const [, ref, revision] = /^(.+)\/(\d{1,9})$/.exec(message.get('TradeReportRefID') ?? '') ?? [];
  if (ref === undefined) {
    return new Rejection(
      'missing-field',
      "TradeReportRefID (572) must be the venue's TradeReportID of the entry, like ACME-TES1/1",
    );
  }
  return {
    op,
    ref,
    ...(op === 'tes-change' && terms),
    ...(op === 'tes-approve' && { revision: Number(revision), labels }),
  };
}

/** `note` is given if the entry is the answer to a request. */
export function sendEntry(
  { outbox }: HandlerContext,
  entry: TesEntryEvent & { time: string },
  note: Note | undefined,
): void {
  const ExecType = EXEC_TYPES[entry.status] ?? '4';
  const named = { ExecType, Symbol: entry.instrument };
  if (note) {
    outbox.send(
      'AR',
      render({
        TradeReportID: note.id,
        ...named,
        TrdRptStatus: 0,
        SecondaryTradeReportID: reportIdOf(entry),
        Text: noticeOf(note),
      }),
    );
  }
  const head = render({
    TradeReportID: reportIdOf(entry),
    TradeReportTransType: TRANS_TYPES[ExecType] ?? 2,
    TradeReportType: ALLEGED,
    TrdType: Number(entry.type === 'lis'),
    ...named,
    PreviouslyReported: entry.status === 'entered' ? 'N' : 'Y',
    LastQty: entry.quantity,
    LastPx: entry.price,
    TradeDate: toFixDate(dayAt(Date.parse(entry.time))),
    TransactTime: toFixTime(entry.time),
    OffBookStatus: entry.status,
  });
  const sides = SIDES.map((side) => {
    const member = side === 'buy' ? entry.buyer : entry.seller;
    const approval = render({ Text: entry.approvedBy.includes(member) ? 'approved' : undefined });
    return (
      renderSide(side, { OrderID: NO_ORDER }, [renderParty(member, EXECUTING_FIRM)]) + approval
    );
  });
  outbox.send('AE', head + renderGroup('NoSides', sides));
}
