import {
  parsePrice,
  parseTradeId,
  SIDES,
  type PublicTrade,
  type RfqEvent,
  type RfqQuoteEvent,
} from '@parkett/schema';
import { ETI, matchIdOf, SIDE_CODES, toT7Date } from '@parkett/t7';
import type { OutputReader } from '../../session/output-reader.js';
import { firmOf, numberOfRef, traderOf } from '../ids.js';
import type { EtiValues } from '../request.js';
import { reportTo, type Channel, type Stream } from './channel.js';

const QUOTING = { active: 1, idle: 2, closed: 3 };
const RESPONDENT_TYPES = { named: 2, smart: 100 };
const MAX_TARGETS = 50;
const TRADEABLE = 1;
const LOW_FREQUENCY = 1;
const EXPIRED = 5;
/** The log tells neither the quote that a deal took nor the terms of who agreed it, and all are mandatory. */
const DEAL: EtiValues = {
  QuoteID: 0,
  TradingCapacity: 5,
  TrdRptStatus: 0,
  AllocMethod: 3,
  OrderAttributeLiquidityProvision: 0,
  ExecutingTraderQualifier: 24,
};

const priceOf = (text: string | undefined): number | undefined =>
  text === undefined ? undefined : parsePrice(text);
const timeUsOf = (time: string | undefined): number | undefined =>
  time === undefined ? undefined : 1000 * Date.parse(time);

/** The negotiations in which the member is the requester or a respondent. */
export class EnlightStream implements Stream {
  /** The last RFQ of the member's own that has ended in a deal, which comes just behind. */
  private requested = '';

  constructor(private readonly channel: Channel) {}

  take(events: OutputReader): void {
    const report = events.log === 'enlight' ? reportTo(this.channel.audience, events) : undefined;
    if (report === undefined || ('status' in report && report.status === 'restated')) return;
    if (report.event === 'rfq') this.takeRfq(events, report);
    else if (report.event === 'rfq-quote') this.takeQuote(events, report);
    else if (report.event === 'trade') this.takeDeal(events, report);
    else if (report.event === 'rfq-declined')
      this.sendQuote(events, report, { QuotingStatus: QUOTING.closed });
  }

  private get member(): string {
    return this.channel.audience.party.member!;
  }

  private partyOf(member: string | undefined): { firm?: string; trader?: string } {
    const { names } = this.channel.audience.gateway.control.state;
    return member === undefined
      ? {}
      : { firm: firmOf(names, member), trader: traderOf(names, member) };
  }

  private showParty(member: string | undefined): EtiValues {
    const { firm, trader } = this.partyOf(member);
    return { PartyExecutingFirm: firm, PartyExecutingTrader: trader, PartyEnteringTrader: trader };
  }

  private showTarget(member: string | undefined): EtiValues {
    const { firm, trader } = this.partyOf(member);
    return { TargetPartyExecutingFirm: firm, TargetPartyExecutingTrader: trader };
  }

  private show({ timeUs }: OutputReader, instrument: string, ref: string): EtiValues {
    const { securityId, marketSegmentId } =
      this.channel.audience.gateway.control.state.listings.find(instrument)!;
    return {
      TransactTime: timeUs,
      SecurityID: securityId,
      MarketSegmentID: marketSegmentId,
      NegotiationID: numberOfRef(ref),
    };
  }

  private takeRfq(events: OutputReader, rfq: RfqEvent): void {
    const { status, quantity } = rfq;
    const isRequester = rfq.member === this.member;
    if (isRequester && status === 'executed') this.requested = rfq.ref;
    const isLive = status === 'open' || status === 'changed';
    const fields: EtiValues = {
      ...this.show(events, rfq.instrument, rfq.ref),
      ...this.showParty(rfq.member),
      ...this.showTarget(this.member),
      OrderQty: quantity,
      LeavesQty: isLive ? quantity : 0,
      Side: rfq.side && SIDE_CODES[rfq.side],
      ExpireTime: timeUsOf(rfq.endsAt),
      QuoteType: TRADEABLE,
      QuoteCondition: isLive ? 'A' : 'B',
      RespondentType: rfq.smart ? RESPONDENT_TYPES.smart : RESPONDENT_TYPES.named,
      NumberOfRespDisclosureInstruction: 0,
      AutoExecLimitPrice: priceOf(rfq.autoEx?.limit),
      FirmNegotiationID: rfq.id,
      FreeText5: rfq.client,
      ClosureReason: isLive ? undefined : (rfq.message ?? status),
      groups: {
        XetraEnLightTargetParties: (rfq.respondents ?? [])
          .slice(0, MAX_TARGETS)
          .map((one) => this.showTarget(one)),
      },
    };
    if (status === 'open') {
      const layout = isRequester
        ? ETI.XetraEnLightOpenNegotiationRequesterNotification
        : ETI.XetraEnLightOpenNegotiationNotification;
      this.channel.sendOfDesk(layout, events, 0, fields);
    } else if (isRequester) {
      this.channel.sendOfDesk(ETI.XetraEnLightNegotiationRequesterNotification, events, 0, fields);
    } else if (!isLive) {
      // A respondent is not told how it has ended.
      this.channel.sendOfDesk(ETI.XetraEnLightNegotiationStatusNotification, events, 0, fields, {
        QuoteCondition: '8',
      });
    }
  }

  private takeQuote(events: OutputReader, quote: RfqQuoteEvent): void {
    const isFirm = quote.status === 'firm';
    const size = (price: string | undefined): number | undefined =>
      price && isFirm ? quote.quantity : undefined;
    this.sendQuote(events, quote, {
      [isFirm ? 'QuoteID' : 'SecondaryQuoteID']:
        quote.quote === undefined ? undefined : numberOfRef(quote.quote),
      BidPx: isFirm ? priceOf(quote.bid) : undefined,
      BidSize: size(quote.bid),
      OfferPx: isFirm ? priceOf(quote.ask) : undefined,
      OfferSize: size(quote.ask),
      ExpireTime: timeUsOf(quote.expiresAt),
      QuotingStatus: isFirm ? QUOTING.active : QUOTING.idle,
      QuoteCancelReason: quote.status === 'expired' ? EXPIRED : undefined,
    });
  }

  private sendQuote(
    events: OutputReader,
    { instrument, ref, member }: Pick<RfqQuoteEvent, 'instrument' | 'ref' | 'member'>,
    state: EtiValues,
  ): void {
    const named = this.show(events, instrument, ref);
    const quote = {
      ...state,
      ...this.showParty(member),
      TransactTime: events.timeUs,
      QuotingFrequency: LOW_FREQUENCY,
    };
    if (member === this.member)
      this.channel.sendOfDesk(ETI.XetraEnLightQuoteNotification, events, 0, named, quote);
    else
      this.channel.sendOfDesk(ETI.XetraEnLightQuoteRequesterNotification, events, 0, named, {
        groups: { SRQSQuoteEntryGrp: [{ ...quote, ExpireTime: undefined }] },
      });
  }

  private takeDeal(events: OutputReader, trade: PublicTrade): void {
    const side = SIDES.find((one) => trade[one]?.member === this.member)!;
    this.channel.sendOfDesk(
      ETI.XetraEnLightCreateDealNotification,
      events,
      0,
      DEAL,
      this.show(events, trade.instrument, trade[side]!.orderId),
      {
        LastPx: parsePrice(trade.price),
        LastQty: trade.quantity,
        Side: SIDE_CODES[side],
        TradeID: matchIdOf(parseTradeId(trade.tradeId)!.number),
        SettlDate: toT7Date(trade.settlementDate),
        MessageEventSource: this.requested === trade[side]!.orderId ? 'R' : 'Q',
      },
    );
  }
}
