import {
  NO_CROSS_ID,
  NO_PRICE,
  Rejection,
  type Account,
  type Condition,
  type EntryType,
  type OrderTerms,
  type OrderType,
  type Restriction,
  type Side,
  type TermValues,
  type Validity,
  definedOnly,
} from '@parkett/schema';
import { toT7Date, type EtiField } from '@parkett/t7';
import { choice, need, refuseGiven, type EtiMessage, type EtiValues } from './request.js';

// An order's type and terms, from ETI's fields and back.

export const SIDES: Record<number, Side> = { 1: 'buy', 2: 'sell' };
const YES_OR_NO = { 0: false, 1: true };
const ORD_TYPES: Record<number, OrderType> = {
  1: 'market',
  2: 'limit',
  3: 'stop',
  4: 'stop-limit',
};
const ACCOUNTS: Record<number, Account> = { 1: 'A', 3: 'I', 5: 'P', 6: 'M', 9: 'R' };
const AGENT_KINDS = { 22: 'algorithm', 24: 'person' } as const;
const ACCESSES = { 5: 'direct', 105: 'sponsored' } as const;
const RESTRICTIONS: Record<number, Restriction> = {
  2: 'opening-auction',
  4: 'closing-auction',
  6: 'intraday-auction',
  8: 'auction',
};
const TIMES_IN_FORCE: Record<number, [Validity, Condition?]> = {
  0: ['day'],
  1: ['gtc'],
  3: ['day', 'ioc'],
  4: ['day', 'fok'],
  6: ['gtd'],
};
const EXEC_INSTS: Record<number, [persistent: boolean, Condition?]> = {
  1: [true],
  2: [false],
  5: [true, 'boc'],
  6: [false, 'boc'],
};
/** Self-match prevention takes the quantity off both orders. */
const CROSS_MATCH_INSTRUCTIONS = { 3: true };

const UNSUPPORTED: EtiField[] = [
  'MinQty',
  'MidPointType',
  'BrokerInternalizationID',
  'QuoteID',
  'EnrichmentRuleID',
  'PartyExecutingFirm',
];

/** They share the order's `text`. ETI's free text never has this character. */
const TEXT_SEPARATOR = '|';
const TEXTS = ['FreeText1', 'FreeText2', 'FreeText4', 'FIXClOrdID'] as const;
const TEXT_SIZES = /^(.{0,12})(.{0,12})(.{0,16})/s;
/** PegOffsetValuePct has four decimals, and the venue's percentages six. */
const PERCENT_FACTOR = 100;

function codeIn<Meaning>(
  meanings: Record<number, Meaning>,
  meaning: Meaning | undefined,
): number | undefined {
  for (const code in meanings) if (meanings[code] === meaning) return Number(code);
  return undefined;
}

function readText(message: EtiMessage): string | undefined {
  if (!TEXTS.some((name) => message.has(name))) return undefined;
  const texts = TEXTS.map((name) => {
    const text = message.text(name) ?? '';
    if (/^[ -{}~]*$/.test(text)) return text;
    throw new Rejection('invalid-value', `${name} must be ASCII, with no ${TEXT_SEPARATOR}`);
  });
  const joined = texts.join(TEXT_SEPARATOR).replace(/\|+$/, '');
  return joined || undefined;
}

/** The terms that orders and quotes share. One that the message has no value for is undefined. */
export function readLabels(message: EtiMessage): Partial<TermValues> {
  choice(message, 'CrossMatchInstruction', CROSS_MATCH_INSTRUCTIONS);
  return {
    account: choice(message, 'TradingCapacity', ACCOUNTS),
    client: message.number('PartyIDClientID'),
    decisionMaker: message.number('PartyIdInvestmentDecisionMaker'),
    decisionMakerKind: choice(message, 'PartyIdInvestmentDecisionMakerQualifier', AGENT_KINDS),
    executor: message.number('ExecutingTrader'),
    executorKind: choice(message, 'ExecutingTraderQualifier', AGENT_KINDS),
    liquidityProvision: choice(message, 'OrderAttributeLiquidityProvision', YES_OR_NO) ?? false,
    text: readText(message),
  };
}

/** Those of the member's own side of a trade off the book. */
export function readTradeLabels(message: EtiMessage): object {
  const { liquidityProvision, ...labels } = readLabels(message);
  const electronicAccess = choice(message, 'OrderOrigination', ACCESSES);
  return definedOnly({
    ...labels,
    liquidityProvision: liquidityProvision || undefined,
    electronicAccess,
  });
}

function readTrail(message: EtiMessage): OrderTerms['trail'] {
  const amount = message.number('PegOffsetValueAbs');
  const percent = message.number('PegOffsetValuePct');
  if (percent === undefined) return amount === undefined ? undefined : { relative: false, amount };
  if (!Number.isSafeInteger(percent * PERCENT_FACTOR))
    throw new Rejection('invalid-value', `PegOffsetValuePct ${percent} is too large`);
  if (amount === undefined) return { relative: true, amount: percent * PERCENT_FACTOR };
  throw new Rejection('field-not-allowed', 'give either PegOffsetValueAbs or PegOffsetValuePct');
}

/** T7 has four values of OrdType, and tells the other types by their fields. */
function typeOf(message: EtiMessage, { trail, stopPrice }: Partial<TermValues>): OrderType {
  const type = choice(message, 'OrdType', ORD_TYPES) ?? 'limit';
  if (type === 'stop' && trail !== undefined) return 'trailing-stop';
  if (type !== 'limit') return type;
  if (stopPrice !== NO_PRICE) return 'oco';
  const peak = message.number('DisplayQty');
  if (peak === undefined) return type;
  return peak === 0 ? 'hidden' : 'iceberg';
}

export interface OrderParts {
  side: Side;
  type: OrderType;
  condition: Condition | undefined;
  terms: Partial<TermValues>;
}

export function readOrderParts(message: EtiMessage): OrderParts {
  refuseGiven(message, UNSUPPORTED);
  const [validity, immediate] = need('TimeInForce', choice(message, 'TimeInForce', TIMES_IN_FORCE));
  const [persistent, passive] = need('ExecInst', choice(message, 'ExecInst', EXEC_INSTS));
  if (immediate && passive) {
    throw new Rejection('condition-not-allowed', `a book-or-cancel order can't be ${immediate}`);
  }
  const expires = message.number('ExpireDate');
  const terms = readLabels(message);
  terms.validity = validity;
  terms.expires = expires === undefined ? undefined : fromT7Date('ExpireDate', expires);
  terms.persistent = persistent;
  terms.lean = !need('ApplSeqIndicator', choice(message, 'ApplSeqIndicator', YES_OR_NO));
  terms.restriction = choice(message, 'TradingSessionSubID', RESTRICTIONS);
  terms.tradeAtClose = choice(message, 'TradeAtCloseOptIn', YES_OR_NO) ?? false;
  terms.crossId = message.number('MatchInstCrossID') ?? NO_CROSS_ID;
  terms.electronicAccess = choice(message, 'OrderOrigination', ACCESSES);
  terms.stopPrice = message.number('StopPx') ?? NO_PRICE;
  terms.trail = readTrail(message);
  terms.peak = message.number('DisplayQty') ?? 0;
  terms.peakMin = message.number('DisplayLowQty') ?? 0;
  terms.peakMax = message.number('DisplayHighQty') ?? 0;
  const side = need('Side', choice(message, 'Side', SIDES));
  return { side, type: typeOf(message, terms), condition: immediate ?? passive, terms };
}

function fromT7Date(name: EtiField, date: number): string {
  const text = String(date).replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const timeMs = Date.parse(`${text}T00:00:00Z`);
  if (timeMs > 0 && new Date(timeMs).toISOString().startsWith(text)) return text;
  throw new Rejection('invalid-value', `${name} ${date} is no date like 20260130`);
}

export function showLabels(terms: Partial<TermValues>): EtiValues {
  const { text } = terms;
  const parts = text?.includes(TEXT_SEPARATOR)
    ? text.split(TEXT_SEPARATOR)
    : text && TEXT_SIZES.exec(text)!.slice(1);
  return {
    // The field is mandatory, and ETI has no code for a specialist's extra liquidity.
    TradingCapacity: codeIn(ACCOUNTS, terms.account) ?? codeIn(ACCOUNTS, 'P'),
    RootPartyIDClientID: terms.client,
    RootPartyIDInvestmentDecisionMaker: terms.decisionMaker,
    RootPartyIDInvestmentDecisionMakerQualifier: codeIn(AGENT_KINDS, terms.decisionMakerKind),
    ExecutingTrader: terms.executor,
    ExecutingTraderQualifier: codeIn(AGENT_KINDS, terms.executorKind),
    OrderAttributeLiquidityProvision: Number(terms.liquidityProvision ?? false),
    OrderOrigination: codeIn(ACCESSES, terms.electronicAccess),
    FreeText1: parts?.[0],
    FreeText2: parts?.[1],
    FreeText4: parts?.[2],
    FIXClOrdID: parts?.[3],
  };
}

export function isWaitingStop(type: EntryType): boolean {
  return type === 'stop' || type === 'stop-limit' || type === 'trailing-stop';
}

export function ordTypeOf(type: EntryType, price: number): number {
  return (isWaitingStop(type) ? 3 : 1) + Number(price !== NO_PRICE);
}

export function showTerms(terms: OrderTerms, condition: Condition | undefined): EtiValues {
  const { trail, validity } = terms;
  const timeInForce =
    { ioc: 3, fok: 4 }[condition as string] ?? { day: 0, gtc: 1, gtd: 6 }[validity];
  return {
    ...showLabels(terms),
    TimeInForce: timeInForce,
    ExpireDate: terms.expires && toT7Date(terms.expires),
    ExecInst: (condition === 'boc' ? 5 : 1) + Number(!terms.persistent),
    ApplSeqIndicator: Number(!terms.lean),
    TradingSessionSubID: codeIn(RESTRICTIONS, terms.restriction),
    TradeAtCloseOptIn: Number(terms.tradeAtClose),
    MatchInstCrossID: terms.crossId >= 0 && terms.crossId < 0xffff_ffff ? terms.crossId : undefined,
    PegOffsetValueAbs: trail?.relative === false ? trail.amount : undefined,
    PegOffsetValuePct: trail?.relative
      ? BigInt(Math.round(trail.amount / PERCENT_FACTOR))
      : undefined,
    DisplayLowQty: terms.peakMin || undefined,
    DisplayHighQty: terms.peakMax || undefined,
  };
}
