// Made by `npm run generate`. To change it, change the declarations.

import { NO_CROSS_ID, NO_PRICE } from '../limits.js';
import { BlockCache } from '../encoding/block-cache.js';
import { upperOfPrice, upperOfWhole } from '../encoding/halves.js';
import { RecordError, RecordWriter } from '../encoding/record.js';
import {
  endOfPart,
  getChoice,
  getDate,
  getDistance,
  getString,
  putDate,
  putDistance,
  putTextPart,
  refuseValue,
} from '../encoding/stored-values.js';
import { maxBytesOf } from '../encoding/text.js';
import type { Range } from '../values/range.js';

const TERMS_VALIDITY_VALUES = ['day', 'gtd', 'gtc'] as const;

function termsValidityCode(value: string): number {
  switch (value) {
    case 'day':
      return 1;
    case 'gtd':
      return 2;
    case 'gtc':
      return 3;
    default:
      throw new RangeError(`${value} is not one of ${TERMS_VALIDITY_VALUES.join()}`);
  }
}

const TERMS_RESTRICTION_VALUES = [
  'opening-auction',
  'intraday-auction',
  'closing-auction',
  'auction',
] as const;

function termsRestrictionCode(value: string): number {
  switch (value) {
    case 'opening-auction':
      return 1;
    case 'intraday-auction':
      return 2;
    case 'closing-auction':
      return 3;
    case 'auction':
      return 4;
    default:
      throw new RangeError(`${value} is not one of ${TERMS_RESTRICTION_VALUES.join()}`);
  }
}

const TERMS_ACCOUNT_VALUES = ['A', 'P', 'M', 'R', 'I', 'L'] as const;

function termsAccountCode(value: string): number {
  switch (value) {
    case 'A':
      return 1;
    case 'P':
      return 2;
    case 'M':
      return 3;
    case 'R':
      return 4;
    case 'I':
      return 5;
    case 'L':
      return 6;
    default:
      throw new RangeError(`${value} is not one of ${TERMS_ACCOUNT_VALUES.join()}`);
  }
}

const TERMS_EVENT_DIRECTION_VALUES = ['up', 'down'] as const;

function termsEventDirectionCode(value: string): number {
  switch (value) {
    case 'up':
      return 1;
    case 'down':
      return 2;
    default:
      throw new RangeError(`${value} is not one of ${TERMS_EVENT_DIRECTION_VALUES.join()}`);
  }
}

const TERMS_DECISION_MAKER_KIND_VALUES = ['algorithm', 'person'] as const;

function termsDecisionMakerKindCode(value: string): number {
  switch (value) {
    case 'algorithm':
      return 1;
    case 'person':
      return 2;
    default:
      throw new RangeError(`${value} is not one of ${TERMS_DECISION_MAKER_KIND_VALUES.join()}`);
  }
}

const TERMS_ELECTRONIC_ACCESS_VALUES = ['direct', 'sponsored'] as const;

function termsElectronicAccessCode(value: string): number {
  switch (value) {
    case 'direct':
      return 1;
    case 'sponsored':
      return 2;
    default:
      throw new RangeError(`${value} is not one of ${TERMS_ELECTRONIC_ACCESS_VALUES.join()}`);
  }
}

export interface TermValues {
  /** How long the order stays in the book. */
  validity: 'day' | 'gtd' | 'gtc';
  /** The last day of a good-till-date order. */
  expires: string | undefined;
  /** The auctions to which the order is confined. */
  restriction: 'opening-auction' | 'intraday-auction' | 'closing-auction' | 'auction' | undefined;
  /** The price that triggers a stop. */
  stopPrice: number;
  /** How far a trailing stop follows the reference price. */
  trail: Range | undefined;
  /** The part of an iceberg that the book shows. */
  peak: number;
  /** The smallest random peak. */
  peakMin: number;
  /** The largest random peak. */
  peakMax: number;
  /** The limit for executions at the midpoint. */
  midpointLimit: number;
  /** A member's orders with the same one never trade with each other. */
  crossId: number;
  /** Whether the order takes part in Trade-at-Close. */
  tradeAtClose: boolean;
  /** If false, the order ends with its session, on a halt and at the close. */
  persistent: boolean;
  /** Keeps the order's reports, `modify` and `cancel` to its own session. It must not be persistent. */
  lean: boolean;
  /** The capacity: agent, proprietary, market maker, riskless principal, issuer or specialist, or a specialist's extra liquidity. */
  account: 'A' | 'P' | 'M' | 'R' | 'I' | 'L' | undefined;
  /** Whether the order goes to the member's BEST executor first. */
  best: boolean;
  /** The limit that a triggered one-cancels-other order takes. */
  stopLimitPrice: number;
  /** Whether `trail` was worked out from the stop price, and so follows a new one. */
  trailIsDerived: boolean;
  /** The instrument whose price an on-event order waits for. */
  eventInstrument: string | undefined;
  /** The index whose level an on-event order waits for. */
  eventIndex: string | undefined;
  /** The price or level that triggers an on-event order. */
  eventPrice: number;
  /** From which side it must be reached. */
  eventDirection: 'up' | 'down' | undefined;
  /** The log of `eventInstrument`. */
  eventLog: string | undefined;
  /** The log of an on-event order's own instrument. */
  ownLog: string | undefined;
  /** The MiFID short code of the client. */
  client: number | undefined;
  /** The MiFID short code of who made the investment decision. */
  decisionMaker: number | undefined;
  /** The MiFID short code of who executes the order. */
  executor: number | undefined;
  /** The member's own note, of up to 64 characters. */
  text: string | undefined;
  /** What `decisionMaker` stands for. */
  decisionMakerKind: 'algorithm' | 'person' | undefined;
  /** What `executor` stands for. */
  executorKind: 'algorithm' | 'person' | undefined;
  /** Whether it is part of a market making strategy. */
  liquidityProvision: boolean;
  /** The access of a client who sent it itself. */
  electronicAccess: 'direct' | 'sponsored' | undefined;
  /** How often an ETI session has replaced the order. */
  revision: number | undefined;
  /** What each unit of a strategy order uses of the other side's risk limits. */
  otherRiskPrice: number | undefined;
  /** Whether a triggered order was entered as one-cancels-other. */
  wasOco: boolean;
}

/** The attributes that most orders leave alone. To change one, use `withTerms`. */
export interface OrderTerms extends Readonly<TermValues> {
  /** Whether any term takes the order off the plain way through the market. */
  readonly special: boolean;
  /** The stored bytes, one to a character. */
  readonly block: string;
}

/** The one object that all orders with no terms of their own share. */
export const PLAIN_TERMS: OrderTerms = {
  validity: 'day',
  expires: undefined,
  restriction: undefined,
  stopPrice: NO_PRICE,
  trail: undefined,
  peak: 0,
  peakMin: 0,
  peakMax: 0,
  midpointLimit: NO_PRICE,
  crossId: NO_CROSS_ID,
  tradeAtClose: false,
  persistent: true,
  lean: false,
  account: undefined,
  best: false,
  stopLimitPrice: NO_PRICE,
  trailIsDerived: false,
  eventInstrument: undefined,
  eventIndex: undefined,
  eventPrice: NO_PRICE,
  eventDirection: undefined,
  eventLog: undefined,
  ownLog: undefined,
  client: undefined,
  decisionMaker: undefined,
  executor: undefined,
  text: undefined,
  decisionMakerKind: undefined,
  executorKind: undefined,
  liquidityProvision: false,
  electronicAccess: undefined,
  revision: undefined,
  otherRiskPrice: undefined,
  wasOco: false,
  special: false,
  block: '',
};

const draft: TermValues = {
  validity: 'day',
  expires: undefined,
  restriction: undefined,
  stopPrice: NO_PRICE,
  trail: undefined,
  peak: 0,
  peakMin: 0,
  peakMax: 0,
  midpointLimit: NO_PRICE,
  crossId: NO_CROSS_ID,
  tradeAtClose: false,
  persistent: true,
  lean: false,
  account: undefined,
  best: false,
  stopLimitPrice: NO_PRICE,
  trailIsDerived: false,
  eventInstrument: undefined,
  eventIndex: undefined,
  eventPrice: NO_PRICE,
  eventDirection: undefined,
  eventLog: undefined,
  ownLog: undefined,
  client: undefined,
  decisionMaker: undefined,
  executor: undefined,
  text: undefined,
  decisionMakerKind: undefined,
  executorKind: undefined,
  liquidityProvision: false,
  electronicAccess: undefined,
  revision: undefined,
  otherRiskPrice: undefined,
  wasOco: false,
};

/** The one draft, set to these terms. Change it, and then call `sealDraft`. */
export function draftOf(terms: OrderTerms): TermValues {
  draft.validity = terms.validity;
  draft.expires = terms.expires;
  draft.restriction = terms.restriction;
  draft.stopPrice = terms.stopPrice;
  draft.trail = terms.trail;
  draft.peak = terms.peak;
  draft.peakMin = terms.peakMin;
  draft.peakMax = terms.peakMax;
  draft.midpointLimit = terms.midpointLimit;
  draft.crossId = terms.crossId;
  draft.tradeAtClose = terms.tradeAtClose;
  draft.persistent = terms.persistent;
  draft.lean = terms.lean;
  draft.account = terms.account;
  draft.best = terms.best;
  draft.stopLimitPrice = terms.stopLimitPrice;
  draft.trailIsDerived = terms.trailIsDerived;
  draft.eventInstrument = terms.eventInstrument;
  draft.eventIndex = terms.eventIndex;
  draft.eventPrice = terms.eventPrice;
  draft.eventDirection = terms.eventDirection;
  draft.eventLog = terms.eventLog;
  draft.ownLog = terms.ownLog;
  draft.client = terms.client;
  draft.decisionMaker = terms.decisionMaker;
  draft.executor = terms.executor;
  draft.text = terms.text;
  draft.decisionMakerKind = terms.decisionMakerKind;
  draft.executorKind = terms.executorKind;
  draft.liquidityProvision = terms.liquidityProvision;
  draft.electronicAccess = terms.electronicAccess;
  draft.revision = terms.revision;
  draft.otherRiskPrice = terms.otherRiskPrice;
  draft.wasOco = terms.wasOco;
  return draft;
}

const scratch = new RecordWriter();

/** The terms that the draft now holds. */
export function sealDraft(): OrderTerms {
  const mask0 =
    (draft.validity !== 'day' ? 1 : 0) |
    (draft.expires !== undefined ? 2 : 0) |
    (draft.restriction !== undefined ? 4 : 0) |
    (draft.stopPrice !== NO_PRICE ? 8 : 0) |
    (draft.trail !== undefined ? 16 : 0) |
    (draft.peak !== 0 ? 32 : 0) |
    (draft.peakMin !== 0 ? 64 : 0) |
    (draft.peakMax !== 0 ? 128 : 0);
  const mask1 =
    (draft.midpointLimit !== NO_PRICE ? 1 : 0) |
    (draft.crossId !== NO_CROSS_ID ? 2 : 0) |
    (draft.tradeAtClose ? 4 : 0) |
    (!draft.persistent ? 8 : 0) |
    (draft.lean ? 16 : 0) |
    (draft.account !== undefined ? 32 : 0) |
    (draft.best ? 64 : 0) |
    (draft.stopLimitPrice !== NO_PRICE ? 128 : 0);
  const mask2 =
    (draft.trailIsDerived ? 1 : 0) |
    (draft.eventInstrument !== undefined ? 2 : 0) |
    (draft.eventIndex !== undefined ? 4 : 0) |
    (draft.eventPrice !== NO_PRICE ? 8 : 0) |
    (draft.eventDirection !== undefined ? 16 : 0) |
    (draft.eventLog !== undefined ? 32 : 0) |
    (draft.ownLog !== undefined ? 64 : 0) |
    (draft.client !== undefined ? 128 : 0);
  const mask3 =
    (draft.decisionMaker !== undefined ? 1 : 0) |
    (draft.executor !== undefined ? 2 : 0) |
    (draft.text !== undefined ? 4 : 0) |
    (draft.decisionMakerKind !== undefined ? 8 : 0) |
    (draft.executorKind !== undefined ? 16 : 0) |
    (draft.liquidityProvision ? 32 : 0) |
    (draft.electronicAccess !== undefined ? 64 : 0) |
    (draft.revision !== undefined ? 128 : 0);
  const mask4 = (draft.otherRiskPrice !== undefined ? 1 : 0) | (draft.wasOco ? 2 : 0);
  let maskBytes = 0;
  if (mask0 !== 0) maskBytes = 1;
  if (mask1 !== 0) maskBytes = 2;
  if (mask2 !== 0) maskBytes = 3;
  if (mask3 !== 0) maskBytes = 4;
  if (mask4 !== 0) maskBytes = 5;
  if (maskBytes === 0) return PLAIN_TERMS;
  scratch.begin(
    0,
    147 +
      maxBytesOf(draft.eventInstrument ?? '') +
      maxBytesOf(draft.eventIndex ?? '') +
      maxBytesOf(draft.eventLog ?? '') +
      maxBytesOf(draft.ownLog ?? '') +
      maxBytesOf(draft.text ?? ''),
  );
  const { bytes, view } = scratch;
  bytes[0] = maskBytes;
  bytes[1] = mask0;
  bytes[2] = mask1;
  bytes[3] = mask2;
  bytes[4] = mask3;
  bytes[5] = mask4;
  let next = 1 + maskBytes;
  if (draft.validity !== 'day') {
    bytes[next] = termsValidityCode(draft.validity);
    next += 1;
  }
  if (draft.expires !== undefined) {
    putDate(view, next, draft.expires);
    next += 4;
  }
  if (draft.restriction !== undefined) {
    bytes[next] = termsRestrictionCode(draft.restriction);
    next += 1;
  }
  if (draft.stopPrice !== NO_PRICE) {
    view.setUint32(next, draft.stopPrice, true);
    view.setInt32(next + 4, Math.floor(draft.stopPrice / 2 ** 32), true);
    next += 8;
  }
  if (draft.trail !== undefined) {
    putDistance(view, next, draft.trail);
    next += 9;
  }
  if (draft.peak !== 0) {
    view.setUint32(next, draft.peak, true);
    view.setInt32(next + 4, Math.floor(draft.peak / 2 ** 32), true);
    next += 8;
  }
  if (draft.peakMin !== 0) {
    view.setUint32(next, draft.peakMin, true);
    view.setInt32(next + 4, Math.floor(draft.peakMin / 2 ** 32), true);
    next += 8;
  }
  if (draft.peakMax !== 0) {
    view.setUint32(next, draft.peakMax, true);
    view.setInt32(next + 4, Math.floor(draft.peakMax / 2 ** 32), true);
    next += 8;
  }
  if (draft.midpointLimit !== NO_PRICE) {
    view.setUint32(next, draft.midpointLimit, true);
    view.setInt32(next + 4, Math.floor(draft.midpointLimit / 2 ** 32), true);
    next += 8;
  }
  if (draft.crossId !== NO_CROSS_ID) {
    view.setUint32(next, draft.crossId, true);
    view.setInt32(next + 4, Math.floor(draft.crossId / 2 ** 32), true);
    next += 8;
  }
  if (draft.account !== undefined) {
    bytes[next] = termsAccountCode(draft.account);
    next += 1;
  }
  if (draft.stopLimitPrice !== NO_PRICE) {
    view.setUint32(next, draft.stopLimitPrice, true);
    view.setInt32(next + 4, Math.floor(draft.stopLimitPrice / 2 ** 32), true);
    next += 8;
  }
  if (draft.eventInstrument !== undefined) {
    next = putTextPart(bytes, view, next, draft.eventInstrument);
  }
  if (draft.eventIndex !== undefined) {
    next = putTextPart(bytes, view, next, draft.eventIndex);
  }
  if (draft.eventPrice !== NO_PRICE) {
    view.setUint32(next, draft.eventPrice, true);
    view.setInt32(next + 4, Math.floor(draft.eventPrice / 2 ** 32), true);
    next += 8;
  }
  if (draft.eventDirection !== undefined) {
    bytes[next] = termsEventDirectionCode(draft.eventDirection);
    next += 1;
  }
  if (draft.eventLog !== undefined) {
    next = putTextPart(bytes, view, next, draft.eventLog);
  }
  if (draft.ownLog !== undefined) {
    next = putTextPart(bytes, view, next, draft.ownLog);
  }
  if (draft.client !== undefined) {
    view.setUint32(next, draft.client, true);
    view.setInt32(next + 4, Math.floor(draft.client / 2 ** 32), true);
    next += 8;
  }
  if (draft.decisionMaker !== undefined) {
    view.setUint32(next, draft.decisionMaker, true);
    view.setInt32(next + 4, Math.floor(draft.decisionMaker / 2 ** 32), true);
    next += 8;
  }
  if (draft.executor !== undefined) {
    view.setUint32(next, draft.executor, true);
    view.setInt32(next + 4, Math.floor(draft.executor / 2 ** 32), true);
    next += 8;
  }
  if (draft.text !== undefined) {
    next = putTextPart(bytes, view, next, draft.text);
  }
  if (draft.decisionMakerKind !== undefined) {
    bytes[next] = termsDecisionMakerKindCode(draft.decisionMakerKind);
    next += 1;
  }
  if (draft.executorKind !== undefined) {
    bytes[next] = termsDecisionMakerKindCode(draft.executorKind);
    next += 1;
  }
  if (draft.electronicAccess !== undefined) {
    bytes[next] = termsElectronicAccessCode(draft.electronicAccess);
    next += 1;
  }
  if (draft.revision !== undefined) {
    view.setUint32(next, draft.revision, true);
    view.setInt32(next + 4, Math.floor(draft.revision / 2 ** 32), true);
    next += 8;
  }
  if (draft.otherRiskPrice !== undefined) {
    view.setUint32(next, draft.otherRiskPrice, true);
    view.setInt32(next + 4, Math.floor(draft.otherRiskPrice / 2 ** 32), true);
    next += 8;
  }
  return cache.get(bytes, view, 0, next);
}

function refuseBlock(): never {
  throw new RecordError('the terms do not fit their block');
}

function decodeBlock(bytes: Buffer, view: DataView, start: number, end: number): OrderTerms {
  const maskBytes = bytes[start]!;
  let next = start + 1 + maskBytes;
  if (maskBytes === 0 || next > end || bytes[next - 1] === 0) refuseBlock();
  const mask0 = maskBytes > 0 ? bytes[start + 1]! : 0;
  const mask1 = maskBytes > 1 ? bytes[start + 2]! : 0;
  const mask2 = maskBytes > 2 ? bytes[start + 3]! : 0;
  const mask3 = maskBytes > 3 ? bytes[start + 4]! : 0;
  const mask4 = maskBytes > 4 ? bytes[start + 5]! : 0;
  if (maskBytes > 5 || mask4 >= 4) {
    throw new RecordError('the terms hold one that this release does not know');
  }
  let validity: OrderTerms['validity'] = 'day';
  if ((mask0 & 1) !== 0) {
    const to = next + 1;
    if (to > end) refuseBlock();
    validity = getChoice(TERMS_VALIDITY_VALUES, bytes[next]!, 'terms.validity');
    if (validity === 'day') refuseValue('terms.validity', validity);
    next = to;
  }
  let expires: OrderTerms['expires'] = undefined;
  if ((mask0 & 2) !== 0) {
    const to = next + 4;
    if (to > end) refuseBlock();
    expires = getDate(view, next, 'terms.expires');
    next = to;
  }
  let restriction: OrderTerms['restriction'] = undefined;
  if ((mask0 & 4) !== 0) {
    const to = next + 1;
    if (to > end) refuseBlock();
    restriction = getChoice(TERMS_RESTRICTION_VALUES, bytes[next]!, 'terms.restriction');
    next = to;
  }
  let stopPrice: OrderTerms['stopPrice'] = NO_PRICE;
  if ((mask0 & 8) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    stopPrice = upperOfPrice(view, next, 'terms.stopPrice') * 2 ** 32 + view.getUint32(next, true);
    if (stopPrice === NO_PRICE) refuseValue('terms.stopPrice', stopPrice);
    next = to;
  }
  let trail: OrderTerms['trail'] = undefined;
  if ((mask0 & 16) !== 0) {
    const to = next + 9;
    if (to > end) refuseBlock();
    trail = getDistance(bytes, view, next, 'terms.trail');
    next = to;
  }
  let peak: OrderTerms['peak'] = 0;
  if ((mask0 & 32) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    peak = upperOfWhole(view, next, 'terms.peak') * 2 ** 32 + view.getUint32(next, true);
    if (peak === 0) refuseValue('terms.peak', peak);
    next = to;
  }
  let peakMin: OrderTerms['peakMin'] = 0;
  if ((mask0 & 64) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    peakMin = upperOfWhole(view, next, 'terms.peakMin') * 2 ** 32 + view.getUint32(next, true);
    if (peakMin === 0) refuseValue('terms.peakMin', peakMin);
    next = to;
  }
  let peakMax: OrderTerms['peakMax'] = 0;
  if ((mask0 & 128) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    peakMax = upperOfWhole(view, next, 'terms.peakMax') * 2 ** 32 + view.getUint32(next, true);
    if (peakMax === 0) refuseValue('terms.peakMax', peakMax);
    next = to;
  }
  let midpointLimit: OrderTerms['midpointLimit'] = NO_PRICE;
  if ((mask1 & 1) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    midpointLimit =
      upperOfPrice(view, next, 'terms.midpointLimit') * 2 ** 32 + view.getUint32(next, true);
    if (midpointLimit === NO_PRICE) refuseValue('terms.midpointLimit', midpointLimit);
    next = to;
  }
  let crossId: OrderTerms['crossId'] = NO_CROSS_ID;
  if ((mask1 & 2) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    crossId = upperOfWhole(view, next, 'terms.crossId') * 2 ** 32 + view.getUint32(next, true);
    if (crossId === NO_CROSS_ID) refuseValue('terms.crossId', crossId);
    next = to;
  }
  const tradeAtClose = (mask1 & 4) !== 0;
  const persistent = (mask1 & 8) === 0;
  const lean = (mask1 & 16) !== 0;
  let account: OrderTerms['account'] = undefined;
  if ((mask1 & 32) !== 0) {
    const to = next + 1;
    if (to > end) refuseBlock();
    account = getChoice(TERMS_ACCOUNT_VALUES, bytes[next]!, 'terms.account');
    next = to;
  }
  const best = (mask1 & 64) !== 0;
  let stopLimitPrice: OrderTerms['stopLimitPrice'] = NO_PRICE;
  if ((mask1 & 128) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    stopLimitPrice =
      upperOfPrice(view, next, 'terms.stopLimitPrice') * 2 ** 32 + view.getUint32(next, true);
    if (stopLimitPrice === NO_PRICE) refuseValue('terms.stopLimitPrice', stopLimitPrice);
    next = to;
  }
  const trailIsDerived = (mask2 & 1) !== 0;
  let eventInstrument: OrderTerms['eventInstrument'] = undefined;
  if ((mask2 & 2) !== 0) {
    const to = endOfPart(view, next, end, 'terms.eventInstrument');
    eventInstrument = getString(bytes, view, next, to, 'terms.eventInstrument');
    next = to;
  }
  let eventIndex: OrderTerms['eventIndex'] = undefined;
  if ((mask2 & 4) !== 0) {
    const to = endOfPart(view, next, end, 'terms.eventIndex');
    eventIndex = getString(bytes, view, next, to, 'terms.eventIndex');
    next = to;
  }
  let eventPrice: OrderTerms['eventPrice'] = NO_PRICE;
  if ((mask2 & 8) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    eventPrice =
      upperOfPrice(view, next, 'terms.eventPrice') * 2 ** 32 + view.getUint32(next, true);
    if (eventPrice === NO_PRICE) refuseValue('terms.eventPrice', eventPrice);
    next = to;
  }
  let eventDirection: OrderTerms['eventDirection'] = undefined;
  if ((mask2 & 16) !== 0) {
    const to = next + 1;
    if (to > end) refuseBlock();
    eventDirection = getChoice(TERMS_EVENT_DIRECTION_VALUES, bytes[next]!, 'terms.eventDirection');
    next = to;
  }
  let eventLog: OrderTerms['eventLog'] = undefined;
  if ((mask2 & 32) !== 0) {
    const to = endOfPart(view, next, end, 'terms.eventLog');
    eventLog = getString(bytes, view, next, to, 'terms.eventLog');
    next = to;
  }
  let ownLog: OrderTerms['ownLog'] = undefined;
  if ((mask2 & 64) !== 0) {
    const to = endOfPart(view, next, end, 'terms.ownLog');
    ownLog = getString(bytes, view, next, to, 'terms.ownLog');
    next = to;
  }
  let client: OrderTerms['client'] = undefined;
  if ((mask2 & 128) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    client = upperOfWhole(view, next, 'terms.client') * 2 ** 32 + view.getUint32(next, true);
    next = to;
  }
  let decisionMaker: OrderTerms['decisionMaker'] = undefined;
  if ((mask3 & 1) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    decisionMaker =
      upperOfWhole(view, next, 'terms.decisionMaker') * 2 ** 32 + view.getUint32(next, true);
    next = to;
  }
  let executor: OrderTerms['executor'] = undefined;
  if ((mask3 & 2) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    executor = upperOfWhole(view, next, 'terms.executor') * 2 ** 32 + view.getUint32(next, true);
    next = to;
  }
  let text: OrderTerms['text'] = undefined;
  if ((mask3 & 4) !== 0) {
    const to = endOfPart(view, next, end, 'terms.text');
    text = getString(bytes, view, next, to, 'terms.text');
    next = to;
  }
  let decisionMakerKind: OrderTerms['decisionMakerKind'] = undefined;
  if ((mask3 & 8) !== 0) {
    const to = next + 1;
    if (to > end) refuseBlock();
    decisionMakerKind = getChoice(
      TERMS_DECISION_MAKER_KIND_VALUES,
      bytes[next]!,
      'terms.decisionMakerKind',
    );
    next = to;
  }
  let executorKind: OrderTerms['executorKind'] = undefined;
  if ((mask3 & 16) !== 0) {
    const to = next + 1;
    if (to > end) refuseBlock();
    executorKind = getChoice(TERMS_DECISION_MAKER_KIND_VALUES, bytes[next]!, 'terms.executorKind');
    next = to;
  }
  const liquidityProvision = (mask3 & 32) !== 0;
  let electronicAccess: OrderTerms['electronicAccess'] = undefined;
  if ((mask3 & 64) !== 0) {
    const to = next + 1;
    if (to > end) refuseBlock();
    electronicAccess = getChoice(
      TERMS_ELECTRONIC_ACCESS_VALUES,
      bytes[next]!,
      'terms.electronicAccess',
    );
    next = to;
  }
  let revision: OrderTerms['revision'] = undefined;
  if ((mask3 & 128) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    revision = upperOfWhole(view, next, 'terms.revision') * 2 ** 32 + view.getUint32(next, true);
    next = to;
  }
  let otherRiskPrice: OrderTerms['otherRiskPrice'] = undefined;
  if ((mask4 & 1) !== 0) {
    const to = next + 8;
    if (to > end) refuseBlock();
    otherRiskPrice =
      upperOfWhole(view, next, 'terms.otherRiskPrice') * 2 ** 32 + view.getUint32(next, true);
    next = to;
  }
  const wasOco = (mask4 & 2) !== 0;
  if (next !== end) refuseBlock();
  const special =
    expires !== undefined ||
    restriction !== undefined ||
    stopPrice !== NO_PRICE ||
    trail !== undefined ||
    peak !== 0 ||
    peakMin !== 0 ||
    peakMax !== 0 ||
    midpointLimit !== NO_PRICE ||
    best ||
    stopLimitPrice !== NO_PRICE ||
    eventInstrument !== undefined ||
    eventIndex !== undefined ||
    eventPrice !== NO_PRICE ||
    eventDirection !== undefined ||
    eventLog !== undefined;
  const block = bytes.toString('latin1', start, end);
  return {
    validity,
    expires,
    restriction,
    stopPrice,
    trail,
    peak,
    peakMin,
    peakMax,
    midpointLimit,
    crossId,
    tradeAtClose,
    persistent,
    lean,
    account,
    best,
    stopLimitPrice,
    trailIsDerived,
    eventInstrument,
    eventIndex,
    eventPrice,
    eventDirection,
    eventLog,
    ownLog,
    client,
    decisionMaker,
    executor,
    text,
    decisionMakerKind,
    executorKind,
    liquidityProvision,
    electronicAccess,
    revision,
    otherRiskPrice,
    wasOco,
    special,
    block,
  };
}

const cache = new BlockCache(PLAIN_TERMS, decodeBlock);

export function getTerms(bytes: Buffer, view: DataView, start: number, end: number): OrderTerms {
  return cache.get(bytes, view, start, end);
}

/** The result is `PLAIN_TERMS` itself if nothing sets it apart. */
export function withTerms(terms: OrderTerms, changes: Partial<TermValues>): OrderTerms {
  Object.assign(draftOf(terms), changes);
  return sealDraft();
}

/** Plain data, which `withTerms(PLAIN_TERMS, changed)` turns back. */
export function changedTerms(terms: OrderTerms): Partial<TermValues> {
  const changed: Partial<TermValues> = {};
  if (terms === PLAIN_TERMS) return changed;
  if (terms.validity !== 'day') changed.validity = terms.validity;
  if (terms.expires !== undefined) changed.expires = terms.expires;
  if (terms.restriction !== undefined) changed.restriction = terms.restriction;
  if (terms.stopPrice !== NO_PRICE) changed.stopPrice = terms.stopPrice;
  if (terms.trail !== undefined) changed.trail = terms.trail;
  if (terms.peak !== 0) changed.peak = terms.peak;
  if (terms.peakMin !== 0) changed.peakMin = terms.peakMin;
  if (terms.peakMax !== 0) changed.peakMax = terms.peakMax;
  if (terms.midpointLimit !== NO_PRICE) changed.midpointLimit = terms.midpointLimit;
  if (terms.crossId !== NO_CROSS_ID) changed.crossId = terms.crossId;
  if (terms.tradeAtClose) changed.tradeAtClose = terms.tradeAtClose;
  if (!terms.persistent) changed.persistent = terms.persistent;
  if (terms.lean) changed.lean = terms.lean;
  if (terms.account !== undefined) changed.account = terms.account;
  if (terms.best) changed.best = terms.best;
  if (terms.stopLimitPrice !== NO_PRICE) changed.stopLimitPrice = terms.stopLimitPrice;
  if (terms.trailIsDerived) changed.trailIsDerived = terms.trailIsDerived;
  if (terms.eventInstrument !== undefined) changed.eventInstrument = terms.eventInstrument;
  if (terms.eventIndex !== undefined) changed.eventIndex = terms.eventIndex;
  if (terms.eventPrice !== NO_PRICE) changed.eventPrice = terms.eventPrice;
  if (terms.eventDirection !== undefined) changed.eventDirection = terms.eventDirection;
  if (terms.eventLog !== undefined) changed.eventLog = terms.eventLog;
  if (terms.ownLog !== undefined) changed.ownLog = terms.ownLog;
  if (terms.client !== undefined) changed.client = terms.client;
  if (terms.decisionMaker !== undefined) changed.decisionMaker = terms.decisionMaker;
  if (terms.executor !== undefined) changed.executor = terms.executor;
  if (terms.text !== undefined) changed.text = terms.text;
  if (terms.decisionMakerKind !== undefined) changed.decisionMakerKind = terms.decisionMakerKind;
  if (terms.executorKind !== undefined) changed.executorKind = terms.executorKind;
  if (terms.liquidityProvision) changed.liquidityProvision = terms.liquidityProvision;
  if (terms.electronicAccess !== undefined) changed.electronicAccess = terms.electronicAccess;
  if (terms.revision !== undefined) changed.revision = terms.revision;
  if (terms.otherRiskPrice !== undefined) changed.otherRiskPrice = terms.otherRiskPrice;
  if (terms.wasOco) changed.wasOco = terms.wasOco;
  return changed;
}
