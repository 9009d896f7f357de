import {
  definedOnly,
  type MarketEvent,
  type Side,
  type TradeAttributes,
  type TradeKind,
  type TradeTerms,
} from '@parkett/schema';

/** All that is needed to take the trade out of the positions, and to publish that. */
export interface Reversal {
  event: 'trade-reversed';
  instrument: string;
  tradeId: string;
  tradeTime: string;
  price: string;
  quantity: number;
  kind: TradeKind;
  settlementDate: string;
  buy: [member: string, user: string];
  sell: [member: string, user: string];
}

/** The attributes of both sides as they stand after the change. */
export interface Change extends Record<Side, TradeAttributes> {
  event: 'trade-changed';
  tradeId: string;
}

/** A row that corrects an earlier trade. */
export type Correction = Reversal | Change;

function attributesOf(side: TradeTerms[Side]): TradeAttributes {
  const { account, settlementAccount, orderNumber, text } = side!;
  return definedOnly({ account, settlementAccount, orderNumber, text });
}

function ownerOf(side: TradeTerms[Side]): [member: string, user: string] {
  return [side!.member, side!.user ?? side!.member];
}

export function correctionOf(stored: MarketEvent): Correction | undefined {
  const body = stored.event === 'addressed' ? stored.body : undefined;
  if (body?.event === 'trade-changed') {
    const { event, tradeId, buy, sell } = body;
    return { event, tradeId, buy: attributesOf(buy), sell: attributesOf(sell) };
  }
  if (body?.event !== 'trade-reversed') return undefined;
  const { event, instrument, tradeId, tradeTime, price, quantity, kind, settlementDate } = body;
  const parties = { buy: ownerOf(body.buy), sell: ownerOf(body.sell) };
  return {
    event,
    instrument,
    tradeId,
    tradeTime,
    price,
    quantity,
    kind,
    settlementDate,
    ...parties,
  };
}
