import { parsePrice, SIDES, type TesEntryEvent } from '@parkett/schema';
import { ETI, SIDE_CODES } from '@parkett/t7';
import type { OutputReader } from '../../session/output-reader.js';
import { firmOf, numberOfRef, traderOf } from '../ids.js';
import type { EtiValues } from '../request.js';
import { reportTo, type Channel, type Stream } from './channel.js';

const TRADE_TYPES = { otc: 54, lis: 1005 };
const REPORT_TYPES = {
  submit: 0,
  accept: 2,
  replaced: 5,
  cancel: 6,
  alleged: 11,
  allegedReplaced: 13,
};
const STATUSES = { accepted: 0, cancelled: 2, pending: 4 };
const ALLOCATION_STATUSES = { pending: 1, approved: 2 };
const DELETE_REASONS: Record<string, number> = {
  withdrawn: 100,
  suspended: 100,
  expired: 102,
  stopped: 104,
};
const PRINCIPAL = 5;

function reportTypeOf(status: TesEntryEvent['status'], isInitiator: boolean): number {
  if (status === 'approved') return REPORT_TYPES.accept;
  if (status === 'entered') return isInitiator ? REPORT_TYPES.submit : REPORT_TYPES.alleged;
  return isInitiator ? REPORT_TYPES.replaced : REPORT_TYPES.allegedReplaced;
}

/** Each step of the TES entries that the member takes part in. */
export class TesStream implements Stream {
  constructor(private readonly channel: Channel) {}

  take(events: OutputReader): void {
    const { channel } = this;
    const entry = events.log === 'tes' ? reportTo(channel.audience, events) : undefined;
    if (entry?.event !== 'tes-entry' || entry.status === 'restated') return;
    const { status } = entry;
    const { member } = channel.audience.party;
    const fields = this.show(entry, events.timeUs);
    const allocations = SIDES.map((side) => this.showAllocation(entry, side));
    const own = allocations[[entry.buyer, entry.seller].indexOf(member!)];
    const isApproval =
      own && (status === 'executed' || status === 'approved') && entry.approvedBy.at(-1) === member;
    const accepted = { TradeReportType: REPORT_TYPES.accept, MessageEventSource: 'A' };
    if (status in DELETE_REASONS) {
      const end = {
        DeleteReason: DELETE_REASONS[status],
        TradeReportType: REPORT_TYPES.cancel,
        TrdRptStatus: STATUSES.cancelled,
      };
      return channel.sendOfDesk(ETI.TESDeleteBroadcast, events, 0, fields, end);
    }
    if (isApproval) {
      const approver = {
        TradingCapacity: PRINCIPAL,
        PartyIDEnteringFirm: 1,
        PartyEnteringTrader: own.PartyExecutingTrader,
      };
      channel.sendOfDesk(ETI.TESApproveBroadcast, events, 0, fields, own, accepted, approver);
    }
    if (!isApproval || entry.member === member) {
      const isDone = status === 'executed';
      channel.sendOfDesk(ETI.TESBroadcast, events, 1, fields, {
        TradeReportType: reportTypeOf(isDone ? 'approved' : status, entry.member === member),
        TrdRptStatus: isDone ? STATUSES.accepted : STATUSES.pending,
        groups: { SideAllocGrpBC: allocations },
      });
    }
    if (own && status === 'executed') {
      channel.sendOfDesk(ETI.TESExecutionBroadcast, events, 2, fields, own, accepted, {
        TrdRptStatus: STATUSES.accepted,
      });
    }
  }

  private show(entry: TesEntryEvent, timeUs: number): EtiValues {
    const { gateway, party } = this.channel.audience;
    const { listings, names } = gateway.control.state;
    const { securityId, marketSegmentId } = listings.find(entry.instrument)!;
    return {
      SecurityID: securityId,
      MarketSegmentID: marketSegmentId,
      PackageID: numberOfRef(entry.ref),
      TESExecID: entry.revision,
      LastPx: parsePrice(entry.price),
      TransactTime: timeUs,
      TrdType: TRADE_TYPES[entry.type],
      TrdRptStatus: STATUSES.pending,
      TradePublishIndicator: Number(entry.type === 'lis'),
      TradeReportID: entry.id,
      MessageEventSource: entry.member === party.member ? 'I' : 'A',
      RootPartyExecutingFirm: firmOf(names, entry.member),
      RootPartyExecutingTrader: traderOf(names, entry.member),
    };
  }

  private showAllocation(
    { buyer, seller, quantity, approvedBy }: TesEntryEvent,
    side: 'buy' | 'sell',
  ): EtiValues {
    const { names } = this.channel.audience.gateway.control.state;
    const member = side === 'buy' ? buyer : seller;
    return {
      AllocQty: quantity,
      AllocID: SIDE_CODES[side],
      IndividualAllocID: SIDE_CODES[side],
      Side: SIDE_CODES[side],
      PartyExecutingFirm: firmOf(names, member),
      PartyExecutingTrader: traderOf(names, member),
      TradeAllocStatus: approvedBy.includes(member)
        ? ALLOCATION_STATUSES.approved
        : ALLOCATION_STATUSES.pending,
    };
  }
}
