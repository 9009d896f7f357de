import type {
  BookTrade,
  FeedTrade,
  InstrumentState,
  PublicListener,
  PublicNews,
  ShownOrder,
} from '@parkett/feed';
import { parsePrice, parseTradeId, SIDES, TRADE_KINDS, type TradeKind } from '@parkett/schema';
import { EOBI, matchIdOf, MessageWriter, SIDE_CODES, type EobiField } from '@parkett/t7';
import {
  bodiesOf,
  numberAfter,
  type Channel,
  type EobiMessage,
  type EobiValues,
} from './channel.js';
import {
  PHASE_CODES,
  showOrder,
  showPhase,
  showSession,
  showCorrected,
  showSummary,
} from './fields.js';
import type { Listed, Product, Products } from './products.js';

const TRADE_CONDITIONS: Partial<Record<TradeKind, number>> = {
  midpoint: 155,
  'trade-at-close': 624,
  best: 743,
};
const OFF_BOOK_TYPES: Partial<Record<TradeKind, number>> = { lis: 1, otc: 54, enlight: 1006 };
const MATCH_TYPES = { callAuction: 7, continuousAuction: 14 };
const ORIGINS = { book: 0, offBook: 1 };
const CROSS_ANNOUNCEMENT = 1;

/** An order as a trade has left it. The feed tells the trade just afterwards. */
interface Fill {
  order: ShownOrder;
  before: number;
}

/** All that one incoming order has traded so far. */
interface Match {
  LastQty: number;
  LastPx: number;
  RestingHiddenQty: number;
}

/** Turns one partition's public records into the messages of the incremental channel. */
export class Incremental implements PublicListener {
  timeUs = 0;
  /** They wait for the end of the log's entry, since a match's summary comes before its executions. */
  private readonly waiting = new Map<Product, EobiMessage[]>();
  private readonly writer = new MessageWriter<EobiField>();
  private fills: Fill[] = [];
  private match: Match | undefined = undefined;

  constructor(
    private readonly products: Products,
    private readonly partition: number,
    private readonly channel: Channel | undefined,
  ) {}

  /** Tells an instrument's state and book afresh, unless they are known under its present ids. */
  list(state: InstrumentState): void {
    const old = this.products.find(state.id);
    if (old && old.state.move > state.move) return;
    const listed = this.products.enter(state, this.partition);
    if (listed === old) return;
    if (old) this.tell(old, EOBI.OrderMassDelete);
    this.tellPhase(listed);
    for (const order of state.book.orders.values()) this.onAdd(state, order);
    if (state.summary.some(Boolean)) this.tell(listed, ...showSummary(state, state.summary));
  }

  onAdd(state: InstrumentState, order: ShownOrder): void {
    this.tell(this.listedOf(state), EOBI.OrderAdd, showOrder(order));
  }

  onReduce(state: InstrumentState, order: ShownOrder, before: number, byTrade: boolean): void {
    if (byTrade) this.fills.push({ order, before });
    else this.tellReduced(this.listedOf(state), { order, before });
  }

  onTrade(state: InstrumentState, trade: BookTrade, continues: boolean): void {
    const listed = this.listedOf(state);
    const [tradeId, LastPx, LastQty, kindCode, aggressor] = trade;
    const kind = TRADE_KINDS[kindCode]!;
    const { fills } = this;
    this.fills = [];
    if (kind === 'continuous' && SIDES[aggressor])
      return this.tellMatch(listed, trade, fills, continues);
    this.match = undefined;
    // As executions, the volume would count twice.
    for (const fill of fills) this.tellReduced(listed, fill);
    const report = {
      LastPx,
      LastQty,
      TrdMatchID: matchIdOf(tradeId),
      TradeCondition: TRADE_CONDITIONS[kind],
    };
    const isContinuousAuction =
      state.definition.model === 'issuer' || state.definition.model === 'specialist';
    const auction = {
      MatchType: isContinuousAuction ? MATCH_TYPES.continuousAuction : MATCH_TYPES.callAuction,
      MatchSubType: listed.auction,
    };
    this.tell(listed, EOBI.TradeReport, report, kind === 'auction' ? auction : {});
  }

  onNews(state: InstrumentState, news: PublicNews): void {
    if (news[0] === 'definition') return this.list(state);
    if (news[0] === 'arrival' || news[0] === 'departure') return;
    const listed = this.listedOf(state);
    if (news[0] === 'phase') {
      this.tellPhase(listed);
    } else if (news[0] === 'summary') {
      this.tell(listed, ...showSummary(state, news[2]));
    } else if (news[0] === 'request') {
      const request = news[2];
      const side = 'side' in request ? request.side : undefined;
      const fields = {
        LastQty: request.quantity,
        Side: side && SIDE_CODES[side],
        CrossRequestType: CROSS_ANNOUNCEMENT,
      };
      this.tell(
        listed,
        request.event === 'cross-request' ? EOBI.CrossRequest : EOBI.QuoteRequest,
        fields,
      );
    } else if (news[0] === 'reversal') {
      const [tradeId, LastPx, LastQty, kind] = news[2];
      this.tell(listed, EOBI.TradeReversal, {
        LastPx,
        LastQty,
        TrdMatchID: matchIdOf(tradeId),
        TradeCondition: TRADE_CONDITIONS[TRADE_KINDS[kind]!],
        MDOriginType: ORIGINS.book,
        groups: { MDTradeEntryGrp: showCorrected(state) },
      });
    }
  }

  tellOffBook(listed: Listed, { event, time, tradeId, price, quantity, kind }: FeedTrade): void {
    this.timeUs = 1000 * Date.parse(time);
    this.tell(listed, event === 'trade' ? EOBI.TESTradeReport : EOBI.TradeReversal, {
      LastPx: parsePrice(price),
      LastQty: quantity,
      TrdMatchID: matchIdOf(parseTradeId(tradeId)!.number),
      TrdType: OFF_BOOK_TYPES[kind],
      MDOriginType: ORIGINS.offBook,
    });
    this.onEnd();
  }

  onEnd(): void {
    const { writer, channel } = this;
    for (const [product, messages] of this.waiting) {
      for (const [layout, ...values] of messages) {
        product.number = numberAfter(product.number);
        writer.add(layout, { MsgSeqNum: product.number }, ...values);
      }
      product.isQuiet = false;
      for (const [body, isLast] of bodiesOf(writer.take())) channel?.send(product, body, isLast);
    }
    this.waiting.clear();
    this.match = undefined;
  }

  private listedOf({ id }: InstrumentState): Listed {
    return this.products.find(id)!;
  }

  private tell(
    { product, securityId }: Listed,
    layout: EobiMessage[0],
    ...values: EobiValues[]
  ): void {
    const message: EobiMessage = [
      layout,
      { SecurityID: securityId, TransactTime: this.timeUs },
      ...values,
    ];
    if (!this.waiting.get(product)?.push(message)) this.waiting.set(product, [message]);
  }

  /** A new phase takes all orders out of view. Those that it shows follow. */
  private tellPhase(listed: Listed): void {
    const { state, product } = listed;
    const { session, auction } = PHASE_CODES[state.phase.phase];
    // An interruption that prolongs a scheduled auction still ends in that auction's price.
    if (!state.phase.phase.endsWith('-interruption') || listed.auction === undefined)
      listed.auction = auction;
    if (
      !product.session ||
      (session ?? product.session.TradingSessionSubID) !== product.session.TradingSessionSubID
    ) {
      product.session = showSession(session);
      this.tell(listed, EOBI.ProductStateChange, product.session);
    }
    this.tell(listed, EOBI.OrderMassDelete);
    this.tell(listed, EOBI.InstrumentStateChange, showPhase(state));
  }

  private tellReduced(listed: Listed, { order, before }: Fill): void {
    if (order.quantity === 0)
      this.tell(listed, EOBI.OrderDelete, showOrder(order), { DisplayQty: before });
    else this.tell(listed, EOBI.OrderModifySamePrio, showOrder(order), { PrevDisplayQty: before });
  }

  private tellMatch(
    listed: Listed,
    [tradeId, LastPx, quantity, , aggressor]: BookTrade,
    fills: Fill[],
    continues: boolean,
  ): void {
    if (!continues || this.match === undefined) {
      this.match = { LastQty: 0, LastPx, RestingHiddenQty: 0 };
      this.tell(
        listed,
        EOBI.ExecutionSummary,
        { ExecID: this.timeUs, AggressorSide: aggressor + 1, RestingCxlQty: 0 },
        this.match,
      );
    }
    const { match } = this;
    match.LastPx = LastPx;
    match.LastQty += quantity;
    match.RestingHiddenQty += quantity;
    for (const fill of fills) {
      const { order, before } = fill;
      if (order.side === aggressor) {
        this.tellReduced(listed, fill);
        continue;
      }
      const LastQty = before - order.quantity;
      match.RestingHiddenQty -= LastQty;
      const layout = order.quantity === 0 ? EOBI.FullOrderExecution : EOBI.PartialOrderExecution;
      this.tell(listed, layout, showOrder(order), {
        TrdMatchID: matchIdOf(tradeId),
        LastQty,
        LastPx,
      });
    }
  }
}
