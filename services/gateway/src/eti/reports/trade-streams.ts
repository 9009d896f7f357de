import {
  isDesk,
  PACKED,
  parseSignedPrice,
  parseTradeId,
  readTradeRecord,
  scaleOf,
  SIDES,
  strategyPartOf,
  TRADE_RECORD,
  type Confirmation,
  type Side,
  type TermValues,
} from '@parkett/schema';
import type { Listing } from '@parkett/reference';
import { ETI, matchIdOf, SIDE_CODES, toT7Date } from '@parkett/t7';
import { dayAt } from '@parkett/store';
import type { OutputReader } from '../../session/output-reader.js';
import { clampAmount } from '../amounts.js';
import { clientIdIn, firmOf, numberOfRef, sessionIdOf, toOrderId, traderOf } from '../ids.js';
import type { EtiValues } from '../request.js';
import { ordTypeOf, showLabels } from '../terms.js';
import { listingAt, reportTo, type Audience, type Channel, type Stream } from './channel.js';
import { execIdOf, liquidityOf, matchTypeOf } from './order-fields.js';
import { newsOfSide } from './order-news.js';

const SUBMIT = 0;
const TRADE_BREAK = 7;
const OFF_BOOK_TYPES: Record<string, number> = { otc: 54, lis: 1005, enlight: 1006 };

/** These are mandatory, and Parkett has no settlement. */
const FIXED: EtiValues = {
  LastMkt: 3,
  TransferReason: 1,
  DeliveryType: 2,
  RootPartyExecutingFirmKVNumber: '0000',
  RootPartyContraFirmKVNumber: '0000',
  RootPartySettlementAccount: '0',
  RootPartyContraSettlementAccount: '0',
  RootPartySettlementLocation: 'CBF',
};

/** One side of a trade. */
interface Deal {
  listing: Listing;
  tradeId: number;
  side: Side;
  user: string;
  price: number;
  quantity: number;
  settlementDate: string;
  terms: Partial<TermValues>;
}

function showDeal(
  { gateway, party, memberNumber }: Audience,
  { timeUs, timeMs }: OutputReader,
  deal: Deal,
): EtiValues {
  const { names, participants } = gateway.control.state;
  const { listing, tradeId, side, price, quantity } = deal;
  const member = party.member!;
  const clearer = participants.clearerOf(member) ?? member;
  const value = clampAmount(
    BigInt(price) * BigInt(quantity) * BigInt(scaleOf(listing.definition ?? listing)),
  );
  const date = toT7Date(dayAt(timeMs, gateway.control.state.zoneOf(listing)));
  return {
    ...FIXED,
    ...showLabels(deal.terms),
    SecurityID: listing.securityId,
    MarketSegmentID: listing.marketSegmentId,
    LastPx: price,
    LastQty: quantity,
    SettlCurrAmt: value,
    SideGrossTradeAmt: value,
    Currency: listing.currency.toUpperCase(),
    SettlCurrency: listing.currency.toUpperCase(),
    TransactTime: timeUs,
    TradeID: matchIdOf(tradeId),
    TrdMatchID: matchIdOf(tradeId),
    SideTradeID: execIdOf(tradeId, side),
    SideTradeReportID: execIdOf(tradeId, side),
    MatchDate: date,
    TradeDate: date,
    SettlDate: toT7Date(deal.settlementDate),
    Side: SIDE_CODES[side],
    TradeReportType: SUBMIT,
    Account: deal.terms.account,
    RootPartyIDExecutingUnit: memberNumber,
    RootPartyIDExecutingTrader: names.userNumber(member, deal.user),
    RootPartyIDClearingUnit: names.memberNumber(clearer),
    RootPartyIDSettlementUnit: names.memberNumber(clearer),
    RootPartyExecutingFirm: firmOf(names, member),
    RootPartyExecutingTrader: traderOf(names, member, deal.user),
    RootPartyClearingFirm: firmOf(names, clearer),
    RootPartySettlementFirm: firmOf(names, clearer),
  };
}

/** The session's own sides of a desk's trade or reversal, each with its place among the two. */
function* confirmed(
  audience: Audience,
  events: OutputReader,
): Generator<[number, Confirmation, EtiValues]> {
  const report = events.record.kind === PACKED && isDesk(events.log) && reportTo(audience, events);
  if (!report || (report.event !== 'trade' && report.event !== 'trade-reversed')) return;
  const trade = report as Confirmation;
  const listing = audience.gateway.control.state.listings.find(trade.instrument)!;
  const tradeId = parseTradeId(trade.tradeId)!.number;
  for (const [part, side] of SIDES.entries()) {
    const own = trade[side];
    if (own?.member !== audience.party.member) continue;
    const { quantity, settlementDate } = trade;
    const deal = {
      listing,
      tradeId,
      side,
      user: own.user ?? own.member,
      price: parseSignedPrice(trade.price)!,
      quantity,
      settlementDate,
      terms: own,
    };
    const reversal = report.event === 'trade-reversed' && {
      TradeReportType: TRADE_BREAK,
      OrigTradeID: matchIdOf(tradeId),
    };
    yield [
      part,
      trade,
      {
        ...showDeal(audience, events, deal),
        ...reversal,
        ClOrdID: clientIdIn(own.id),
        PackageID: numberOfRef(own.orderId),
      },
    ];
  }
}

/** Trades on the book, of lean orders and quotes too, and their reversals. */
export class TradeStream implements Stream {
  constructor(private readonly channel: Channel) {}

  take(events: OutputReader): void {
    const { channel } = this;
    if (events.record.kind === TRADE_RECORD)
      return SIDES.forEach((side) => this.takeSide(events, side));
    for (const [part, { kind }, fields] of confirmed(channel.audience, events)) {
      if (!(kind in OFF_BOOK_TYPES)) channel.sendOfDesk(ETI.TradeBroadcast, events, part, fields);
    }
  }

  private takeSide(events: OutputReader, side: Side): void {
    const { audience } = this.channel;
    const trade = readTradeRecord(events.record);
    const count = side === 'buy' ? trade.buyCount : trade.sellCount;
    // The first release did not count them.
    if (
      (side === 'buy' ? trade.buyMember : trade.sellMember) !== audience.memberNumber ||
      count === 0
    )
      return;
    const order = newsOfSide(trade, side);
    const { names } = audience.gateway.control.state;
    const { user } = names.user(order.user)!;
    const step = strategyPartOf(trade)?.synthetic;
    const home = step?.side === side ? names.instrumentNumber(step.spread) : order.instrument;
    if (order.session !== audience.party.session && !audience.visibility.seesUser(user)) return;
    const { tradeId, price, quantity, settlementDate } = trade;
    const deal = {
      listing: listingAt(audience, trade.instrument),
      tradeId,
      side,
      user,
      price,
      quantity,
      settlementDate,
      terms: order.terms,
    };
    this.channel.sendNumbered(ETI.TradeBroadcast, events, count, showDeal(audience, events, deal), {
      OrderID: toOrderId(home, order.orderId),
      OrderIDSfx: 1 + (order.terms.revision ?? 0),
      ClOrdID: clientIdIn(order.id),
      Price: order.price,
      OrdType: ordTypeOf(order.type, order.price),
      OrderCategory: order.type === 'quote' ? '2' : '1',
      LeavesQty: order.remaining,
      CumQty: order.executed,
      RootPartyIDSessionID: sessionIdOf(order.session),
      MatchType: matchTypeOf(order.fills[0]!, side),
      SideLiquidityInd: liquidityOf(order.fills[0]!, side),
    });
  }
}

const PUBLISHED = 3;

/** Trades off the book, and their reversals. */
export class OffBookTradeStream implements Stream {
  constructor(private readonly channel: Channel) {}

  take(events: OutputReader): void {
    const { channel } = this;
    const { names } = channel.audience.gateway.control.state;
    for (const [part, { kind, counterparty }, fields] of confirmed(channel.audience, events)) {
      if (!(kind in OFF_BOOK_TYPES)) continue;
      channel.sendOfDesk(ETI.TESTradeBroadcast, events, part, fields, {
        TrdType: OFF_BOOK_TYPES[kind],
        NegotiationID: kind === 'enlight' ? fields.PackageID : undefined,
        TradePublishIndicator: PUBLISHED,
        RootPartyContraFirm: counterparty && firmOf(names, counterparty),
        RootPartyIDContraUnit:
          counterparty === undefined ? undefined : names.memberNumber(counterparty),
      });
    }
  }
}
