import { changedTerms, PACKED, SIDES, type HeldEvent, type RejectedEvent } from '@parkett/schema';
import { ETI, matchIdOf, SIDE_CODES } from '@parkett/t7';
import type { OutputReader } from '../../session/output-reader.js';
import { clientIdIn, firmOf, sessionIdOf } from '../ids.js';
import type { EtiValues, Request } from '../request.js';
import { listingAt, reportTo, type Channel } from './channel.js';
import { MASS_REASONS } from './mass-deletion.js';
import { execIdOf, liquidityOf, REASONS } from './order-fields.js';
import type { OrderNews } from './order-news.js';
import { OrderStream } from './order-stream.js';

const END_OF_RESTATEMENT = 103;
const AUCTION = 110;
const IMBALANCES = { buy: 7, sell: 8 };
const QUOTE_EVENTS = { removed: 3, partlyFilled: 4, filled: 5, reduced: 6 };
const CROSS_REJECTED = 16;
const PENDING_DISCARDED = 100;
/** For an order that the venue has not numbered, and for one whose number the log does not tell. */
const NO_ORDER_ID = 0;

export interface SessionListener {
  /** A freeze has held the request, and the venue has now refused it. */
  onHeldRejected(request: Request, rejection: RejectedEvent): void;
  onQuotesPulled(product: string): void;
}

/** The session's own orders and quotes, with the responses to its requests. */
export class SessionStream extends OrderStream {
  private readonly held = new Map<string, Request>();
  /** The product and the event after which its last quotes were said to be gone. */
  private pulled = '';

  constructor(
    channel: Channel,
    private readonly listener?: SessionListener,
  ) {
    super(channel);
  }

  protected get tellsWhole(): boolean {
    return this.channel.isResend;
  }

  /** An order that was not taken since it could not be filled whole, or would have traded. */
  answerNotTaken(events: OutputReader, request: Request, reason: number): void {
    const layout = request.order!.isLean ? ETI.NewOrderNRResponse : ETI.NewOrderResponse;
    const end = {
      OrdStatus: '4',
      ExecType: '4',
      ExecRestatementReason: reason,
      LeavesQty: 0,
      CxlQty: request.order!.quantity,
    };
    this.channel.send(layout, events, 0, request, this.showRequest(events, request), end);
  }

  protected concerns(news: OrderNews, events: OutputReader): boolean {
    const { session } = this.channel.audience.party;
    const isCause = events.session === session;
    if (news.what === 'restated') return isCause && news.session === session;
    return (
      news.session === session || (isCause && (events.isAnswer || news.reason === 'mass-cancel'))
    );
  }

  protected override takeQuote(
    events: OutputReader,
    news: OrderNews,
    request: Request | undefined,
  ): void {
    const { audience } = this.channel;
    const { reason, side, fills, remaining } = news;
    if (news.session !== audience.party.session) return;
    const {
      id: instrument,
      securityId,
      marketSegmentId,
      product,
    } = listingAt(audience, news.instrument);
    const [fill] = fills;
    if (reason === 'mass-cancel' && request?.onQuoteCancelled) {
      const { id, price, cancelled: quantity } = news;
      return request.onQuoteCancelled({
        instrument,
        id,
        side,
        price,
        quantity,
        terms: changedTerms(news.terms),
      });
    }
    if (reason !== undefined && reason !== 'mass-cancel' && reason in MASS_REASONS) {
      return this.tellPulled(events, product, marketSegmentId, MASS_REASONS[reason]!);
    }
    const isOwnDoing =
      events.session === audience.party.session &&
      (reason === 'replaced' || reason === 'requested');
    if (!fill && (news.what !== 'cancelled' || isOwnDoing)) return;
    const event: EtiValues = fill
      ? {
          QuoteEventType: remaining > 0 ? QUOTE_EVENTS.partlyFilled : QUOTE_EVENTS.filled,
          QuoteEventPx: fill.price,
          QuoteEventQty: fill.quantity,
          QuoteEventMatchID: matchIdOf(fill.tradeId),
          QuoteEventExecID: execIdOf(fill.tradeId, side),
          QuoteEventLiquidityInd: liquidityOf(fill, side),
        }
      : {
          QuoteEventType: remaining > 0 ? QUOTE_EVENTS.reduced : QUOTE_EVENTS.removed,
          QuoteEventPx: news.price,
          QuoteEventQty: news.cancelled,
          QuoteEventReason: reason === 'self-match' ? CROSS_REJECTED : undefined,
        };
    const named = {
      SecurityID: securityId,
      QuoteMsgID: clientIdIn(news.id) ?? 0,
      QuoteEventSide: SIDE_CODES[side],
    };
    this.channel.send(ETI.QuoteExecutionReport, events, fill ? SIDES.indexOf(side) : 0, undefined, {
      ExecID: events.timeUs,
      MarketSegmentID: marketSegmentId,
      groups: { QuoteEventGrp: [{ ...named, ...event }] },
    });
  }

  protected override takeOther(events: OutputReader, request: Request | undefined): void {
    if (events.record.kind !== PACKED) return;
    const { event } = events.delivery;
    const isCause = events.session === this.channel.audience.party.session;
    if (event.event === 'done' && event.op === 'sync' && isCause) {
      const end = { TradSesEvent: END_OF_RESTATEMENT };
      this.channel.send(ETI.TradingSessionStatusBroadcast, events, 0, undefined, end);
    } else if (event.event === 'rejected' && event.heldId) {
      this.takeHeldRejection(events, event);
    } else if (event.event === 'addressed' && event.body.event === 'held') {
      if (request && events.isAnswer) this.answerHeld(events, request, event.body);
    } else if (event.event === 'addressed' && !(isCause && events.isAnswer)) {
      this.takeRequestForQuote(events);
    }
  }

  private tellPulled(
    events: OutputReader,
    product: string,
    MarketSegmentID: number,
    MassActionReason: number,
  ): void {
    const pulled = `${events.frame} ${events.causeAt} ${product}`;
    if (pulled === this.pulled) return;
    this.pulled = pulled;
    this.listener?.onQuotesPulled(product);
    const TargetPartyIDSessionID = sessionIdOf(this.channel.audience.party.session);
    const fields = {
      MassActionReportID: events.timeUs,
      MarketSegmentID,
      TargetPartyIDSessionID,
      MassActionReason,
    };
    this.channel.send(ETI.DeleteAllQuoteBroadcast, events, 0, undefined, fields);
  }

  private takeRequestForQuote(events: OutputReader): void {
    const { audience } = this.channel;
    const report = reportTo(audience, events);
    if (report?.event !== 'quote-request' && report?.event !== 'matching-quote-request') return;
    const { listings, names } = audience.gateway.control.state;
    const { securityId, marketSegmentId } = listings.find(report.instrument)!;
    const named = {
      SecurityID: securityId,
      MarketSegmentID: marketSegmentId,
      ExecID: events.timeUs,
      TransactTime: events.timeUs,
    };
    if (report.event === 'matching-quote-request') {
      const SecurityTradingStatus = report.surplusSide ? IMBALANCES[report.surplusSide] : undefined;
      const call = { EventType: AUCTION, ImbalanceQty: report.surplus, SecurityTradingStatus };
      this.channel.send(ETI.IssuerNotification, events, 0, undefined, named, call);
    } else if (report.audience !== 'all') {
      // One for all members is in EOBI.
      const { quantity, side, member } = report;
      const asked = {
        OrderQty: quantity,
        Side: side && SIDE_CODES[side],
        PartyExecutingFirm: member && firmOf(names, member),
      };
      this.channel.send(ETI.RFQBroadcast, events, 0, undefined, named, asked);
    }
  }

  private answerHeld(
    events: OutputReader,
    request: Request,
    { op, instrument, heldId }: HeldEvent,
  ): void {
    if (op === 'mass-cancel') return;
    const [layout, state, ExecRestatementReason] = {
      order: [ETI.NewOrderResponse, 'A', REASONS.pendingNew] as const,
      modify: [ETI.ModifyOrderResponse, 'E', REASONS.pendingReplace] as const,
      cancel: [ETI.DeleteOrderResponse, '6', REASONS.pendingCancel] as const,
    }[op];
    this.held.set(`${heldId} ${instrument}`, request);
    const pending = {
      OrdStatus: state,
      ExecType: state,
      ExecRestatementReason,
      LeavesQty: request.order!.quantity,
      CxlQty: 0,
    };
    this.channel.send(layout, events, 0, request, this.showRequest(events, request), pending);
  }

  protected override onHeldApplied(heldId: number, instrument: string): void {
    this.held.delete(`${heldId} ${instrument}`);
  }

  private takeHeldRejection(events: OutputReader, rejection: RejectedEvent): void {
    const request = this.held.get(`${rejection.heldId} ${rejection.instrument}`);
    this.onHeldApplied(rejection.heldId!, rejection.instrument!);
    if (request === undefined) return;
    if (request.layout !== ETI.NewOrderRequest && request.layout !== ETI.NewOrderShortRequest) {
      return this.listener?.onHeldRejected(request, rejection);
    }
    const { marketSegmentId } = this.channel.audience.gateway.control.state.listings.find(
      rejection.instrument!,
    )!;
    this.channel.send(
      ETI.DeleteOrderBroadcast,
      events,
      0,
      undefined,
      this.showRequest(events, request),
      {
        MarketSegmentID: marketSegmentId,
        Side: SIDE_CODES[request.order!.side!],
        CxlQty: request.order!.quantity,
        OrdStatus: '4',
        ExecType: '4',
        ExecRestatementReason: REASONS.cancelled,
        OrderEventType: PENDING_DISCARDED,
      },
    );
  }

  private showRequest(
    { timeUs }: OutputReader,
    { order, clOrdId, origClOrdId }: Request,
  ): EtiValues {
    return {
      OrderID: order!.orderId ?? NO_ORDER_ID,
      ClOrdID: clOrdId,
      OrigClOrdID: origClOrdId,
      SecurityID: order!.securityId,
      ExecID: timeUs,
      TrdRegTSEntryTime: timeUs,
      TrdRegTSTimePriority: timeUs,
      CumQty: 0,
      OrderIDSfx: 1,
      CrossedIndicator: 0,
      Triggered: 0,
      TransactionDelayIndicator: 0,
    };
  }
}
