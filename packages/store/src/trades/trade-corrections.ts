import {
  definedOnly,
  SIDES,
  type Confirmation,
  type MarketEvent,
  type Side,
  type TradeAttributes,
  type TradeKind,
  type TradeTerms,
} from '@parkett/schema';

/** The log that decides on the corrections of all logs' trades, always on the trade's own day. */
export const CORRECTING_LOG = 'tes';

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

/** A row of the record that corrects an earlier trade. The record itself is only ever added to. */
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

/** What one day's corrections come to. */
export class Amendments {
  private readonly reversed = new Set<string>();
  private readonly changes = new Map<string, Change>();

  get size(): number {
    return this.reversed.size + this.changes.size;
  }

  add(correction: Correction): void {
    if (correction.event === 'trade-reversed') this.reversed.add(correction.tradeId);
    else this.changes.set(correction.tradeId, correction);
  }

  isReversed(tradeId: string): boolean {
    return this.reversed.has(tradeId);
  }

  /** Brings a confirmation up to date. It gains no side that it did not have. */
  applyTo(trade: Confirmation): Confirmation {
    const change = this.changes.get(trade.tradeId);
    if (change) {
      for (const side of SIDES) Object.assign(trade[side] ?? {}, change[side]);
    }
    if (this.reversed.has(trade.tradeId)) trade.reversed = true;
    return trade;
  }
}
