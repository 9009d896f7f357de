import type { FieldName } from '../dictionary/fields.js';

// How an order's fields stand in FIX. Requests are read by this table and reports are written by
// it. Tests hold it against the protocol, the dictionary and the manual.

export type ValueKind = 'decimal' | 'quantity' | 'date' | 'text' | 'flag' | 'trail';

/** A field whose value a tag carries. */
export interface ValueRow {
  field: string;
  tag: FieldName;
  kind: ValueKind;
  /** Many engines send 0 for what they do not use. */
  zeroIsAbsent?: true;
}

/** One value of a field, and the tags that together stand for it. */
export interface ChoiceRow {
  field: string;
  value: string | boolean;
  tags: [FieldName, string][];
}

/** In a choice: the tag must be there, with whatever value. */
export const ANY = '*';

export const VALUES: ValueRow[] = [
  { field: 'price', tag: 'Price', kind: 'decimal', zeroIsAbsent: true },
  { field: 'stopPrice', tag: 'StopPx', kind: 'decimal', zeroIsAbsent: true },
  { field: 'expires', tag: 'ExpireDate', kind: 'date' },
  { field: 'trail', tag: 'PegOffsetValue', kind: 'trail' },
  { field: 'peak', tag: 'MaxFloor', kind: 'quantity', zeroIsAbsent: true },
  { field: 'peakMin', tag: 'DisplayLowQty', kind: 'quantity' },
  { field: 'peakMax', tag: 'DisplayHighQty', kind: 'quantity' },
  { field: 'midpointLimit', tag: 'MidpointLimit', kind: 'decimal' },
  { field: 'stopLimitPrice', tag: 'TriggerNewPrice', kind: 'decimal' },
  { field: 'eventPrice', tag: 'TriggerPrice', kind: 'decimal' },
  { field: 'eventInstrument', tag: 'TriggerSymbol', kind: 'text' },
  { field: 'eventIndex', tag: 'TriggerIndex', kind: 'text' },
  { field: 'crossId', tag: 'SelfMatchPreventionID', kind: 'quantity' },
  { field: 'tradeAtClose', tag: 'TradeAtClose', kind: 'flag' },
  { field: 'lean', tag: 'LeanOrder', kind: 'flag' },
  { field: 'best', tag: 'BestOrder', kind: 'flag' },
  { field: 'liquidityProvision', tag: 'LiquidityProvision', kind: 'flag' },
  { field: 'onBehalfOf', tag: 'OnBehalfOfMember', kind: 'text' },
];

function choice(
  field: string,
  value: ChoiceRow['value'],
  tags: Partial<Record<FieldName, string>>,
): ChoiceRow {
  return { field, value, tags: Object.entries(tags) as ChoiceRow['tags'] };
}

/**
 * In a request, of the rows that fit a field, the one with the most tags counts. In a report, each
 * field takes its first row whose tags are still free.
 */
export const CHOICES: ChoiceRow[] = [
  choice('side', 'buy', { Side: '1' }),
  choice('side', 'sell', { Side: '2' }),

  choice('type', 'limit', { OrdType: '2' }),
  choice('type', 'market', { OrdType: '1' }),
  choice('type', 'market-to-limit', { OrdType: 'K' }),
  choice('type', 'stop', { OrdType: '3' }),
  choice('type', 'stop-limit', { OrdType: '4' }),
  choice('type', 'trailing-stop', { OrdType: 'P', ExecInst: 'a' }),
  choice('type', 'trailing-stop', { OrdType: '3', ExecInst: 'a' }),
  choice('type', 'oco', { OrdType: '2', OneCancelsOther: 'Y' }),
  choice('type', 'iceberg', { OrdType: '2', MaxFloor: ANY }),
  choice('type', 'hidden', { OrdType: '2', MaxFloor: '0' }),
  choice('type', 'volume-discovery', { OrdType: '2', MaxFloor: ANY, MidpointLimit: ANY }),
  choice('type', 'on-event', { OrdType: '2', Price: ANY, TriggerPrice: ANY }),
  choice('type', 'on-event', { OrdType: '1', TriggerPrice: ANY }),

  choice('condition', 'ioc', { TimeInForce: '3' }),
  choice('condition', 'fok', { TimeInForce: '4' }),
  choice('condition', 'boc', { ExecInst: '6' }),
  choice('validity', 'gtc', { TimeInForce: '1' }),
  choice('validity', 'gtd', { TimeInForce: '6' }),
  choice('condition', 'gtx', { TimeInForce: '5' }),
  choice('condition', 'gtx', { GoodTillCrossing: 'Y' }),
  choice('restriction', 'opening-auction', { TimeInForce: '2' }),
  choice('restriction', 'closing-auction', { TimeInForce: '7' }),
  choice('restriction', 'opening-auction', { TradingSessionSubID: '2' }),
  choice('restriction', 'closing-auction', { TradingSessionSubID: '4' }),
  choice('restriction', 'intraday-auction', { TradingSessionSubID: '6' }),
  choice('restriction', 'auction', { TradingSessionSubID: '8' }),
  choice('validity', 'day', { TimeInForce: '0' }),

  choice('persistent', false, { ExecInst: 'Q' }),
  choice('persistent', true, { ExecInst: 'H' }),
  choice('eventDirection', 'up', { TriggerPriceDirection: 'U' }),
  choice('eventDirection', 'down', { TriggerPriceDirection: 'D' }),

  choice('account', 'A', { OrderCapacity: 'A' }),
  choice('account', 'A', { OrderCapacity: 'I' }),
  choice('account', 'A', { OrderCapacity: 'W' }),
  choice('account', 'P', { OrderCapacity: 'P' }),
  choice('account', 'P', { OrderCapacity: 'G' }),
  choice('account', 'R', { OrderCapacity: 'R' }),
  choice('account', 'M', { OrderCapacity: 'P', OrderRestrictions: '5' }),
  choice('account', 'M', { OrderRestrictions: '5' }),
  choice('account', 'M', { TradingAccount: 'M' }),
  choice('account', 'I', { TradingAccount: 'I' }),
  choice('account', 'L', { TradingAccount: 'L' }),

  choice('decisionMakerKind', 'algorithm', { DecisionMakerKind: 'A' }),
  choice('decisionMakerKind', 'person', { DecisionMakerKind: 'P' }),
  choice('executorKind', 'algorithm', { ExecutorKind: 'A' }),
  choice('executorKind', 'person', { ExecutorKind: 'P' }),
  choice('electronicAccess', 'direct', { OrderOrigination: '5' }),
  choice('electronicAccess', 'sponsored', { OrderOrigination: '105' }),

  choice('kind', 'standard', { QuoteKind: 'S' }),
  choice('kind', 'matching', { QuoteKind: 'M' }),
  choice('kind', 'no-turnover', { QuoteKind: 'N' }),
];

/** Codes that ask for nothing that the venue does not do anyway. Any other needs a row above. */
export const HARMLESS_CODES: Partial<Record<FieldName, string[]>> = {
  ExecInst: ['1', 'b'],
  OrderRestrictions: ['1', '2', '3', '4', '6', '7', '8', '9', 'A'],
  OneCancelsOther: ['N'],
  GoodTillCrossing: ['N'],
};

/** Standard tags that would change how an order trades. Ignoring one would misread the order. */
export const REFUSED_TAGS = new Map([
  [62, 'ValidUntilTime'],
  [110, 'MinQty'],
  [126, 'ExpireTime'],
  [152, 'CashOrderQty'],
  [168, 'EffectiveTime'],
  [210, 'MaxShow'],
  [388, 'DiscretionInst'],
  [389, 'DiscretionOffsetValue'],
  [516, 'OrderPercent'],
  [647, 'MinBidSize'],
  [648, 'MinOfferSize'],
  [847, 'TargetStrategy'],
]);
