// Made by `npm run generate`. To change it, change the declarations.

import * as z from 'zod';
import {
  dateSchema,
  decimalSchema,
  idSchema,
  noteSchema,
  quantitySchema,
  rangeSchema,
  requestIdSchema,
} from '../checks/field-schemas.js';
import {
  isDecimal,
  isPlainId,
  isPlainObject,
  isRange,
  isRequestId,
} from '../checks/quick-checks.js';

export const orderSchema = z.strictObject({
  op: z.literal('order'),
  requestId: requestIdSchema.optional().describe('Comes back with the answer'),
  member: idSchema.optional().describe('The member for whom the operator acts'),
  user: idSchema.optional().describe('The user for whom the operator acts'),
  instrument: idSchema.describe('The id or mnemonic of the instrument'),
  id: idSchema.describe(
    "The member's name for the order or quote, unique among its live ones in the instrument",
  ),
  onBehalfOf: idSchema.optional().describe('The member for whom a specialist gives the command'),
  side: z.enum(['buy', 'sell']).describe('Whether to buy or to sell'),
  quantity: quantitySchema.describe('The total quantity, hidden part included'),
  price: decimalSchema.nullish().describe('The limit'),
  type: z
    .enum([
      'limit',
      'market',
      'stop',
      'stop-limit',
      'trailing-stop',
      'oco',
      'iceberg',
      'volume-discovery',
      'market-to-limit',
      'hidden',
      'on-event',
    ])
    .optional()
    .describe('The order type'),
  validity: z
    .enum(['day', 'gtd', 'gtc'])
    .optional()
    .describe('How long the order stays in the book'),
  expires: dateSchema.optional().describe('The last day of a good-till-date order'),
  condition: z.enum(['ioc', 'fok', 'boc', 'gtx']).optional().describe('The execution condition'),
  restriction: z
    .enum(['opening-auction', 'intraday-auction', 'closing-auction', 'auction'])
    .optional()
    .describe('The auctions to which the order is confined'),
  stopPrice: decimalSchema.optional().describe('The price that triggers a stop'),
  stopLimitPrice: decimalSchema
    .optional()
    .describe('The limit that a triggered one-cancels-other order takes'),
  trail: rangeSchema.optional().describe('How far a trailing stop follows the reference price'),
  peak: quantitySchema.optional().describe('The part of an iceberg that the book shows'),
  peakMin: quantitySchema.optional().describe('The smallest random peak'),
  peakMax: quantitySchema.optional().describe('The largest random peak'),
  midpointLimit: decimalSchema.optional().describe('The limit for executions at the midpoint'),
  eventInstrument: idSchema
    .optional()
    .describe('The instrument whose price an on-event order waits for'),
  eventIndex: idSchema.optional().describe('The index whose level an on-event order waits for'),
  eventPrice: decimalSchema
    .optional()
    .describe('The price or level that triggers an on-event order'),
  eventDirection: z.enum(['up', 'down']).optional().describe('From which side it must be reached'),
  crossId: quantitySchema
    .optional()
    .describe("A member's orders with the same one never trade with each other"),
  tradeAtClose: z.boolean().optional().describe('Whether the order takes part in Trade-at-Close'),
  persistent: z
    .boolean()
    .optional()
    .describe('If false, the order ends with its session, on a halt and at the close'),
  lean: z
    .boolean()
    .optional()
    .describe(
      "Keeps the order's reports, `modify` and `cancel` to its own session. It must not be persistent",
    ),
  best: z
    .boolean()
    .optional()
    .describe("Whether the order goes to the member's BEST executor first"),
  account: z
    .enum(['A', 'P', 'M', 'R', 'I', 'L'])
    .optional()
    .describe(
      "The capacity: agent, proprietary, market maker, riskless principal, issuer or specialist, or a specialist's extra liquidity",
    ),
  client: quantitySchema.optional().describe('The MiFID short code of the client'),
  decisionMaker: quantitySchema
    .optional()
    .describe('The MiFID short code of who made the investment decision'),
  executor: quantitySchema.optional().describe('The MiFID short code of who executes the order'),
  text: noteSchema.optional().describe("The member's own note, of up to 64 characters"),
  decisionMakerKind: z
    .enum(['algorithm', 'person'])
    .optional()
    .describe('What `decisionMaker` stands for'),
  executorKind: z.enum(['algorithm', 'person']).optional().describe('What `executor` stands for'),
  liquidityProvision: z
    .boolean()
    .optional()
    .describe('Whether it is part of a market making strategy'),
  electronicAccess: z
    .enum(['direct', 'sponsored'])
    .optional()
    .describe('The access of a client who sent it itself'),
});

export type OrderInput = z.infer<typeof orderSchema>;

function isOrder(raw: Record<string, unknown>): boolean {
  for (const key in raw) {
    const value = raw[key];
    switch (key) {
      case 'op':
        continue;
      case 'requestId':
        if (isRequestId(value)) continue;
        break;
      case 'member':
        if (isPlainId(value)) continue;
        break;
      case 'user':
        if (isPlainId(value)) continue;
        break;
      case 'instrument':
        if (isPlainId(value)) continue;
        break;
      case 'id':
        if (isPlainId(value)) continue;
        break;
      case 'onBehalfOf':
        if (isPlainId(value)) continue;
        break;
      case 'side':
        if (value === 'buy' || value === 'sell') continue;
        break;
      case 'quantity':
        if (Number.isFinite(value)) continue;
        break;
      case 'price':
        if (value === null || isDecimal(value)) continue;
        break;
      case 'type':
        if (
          value === 'limit' ||
          value === 'market' ||
          value === 'stop' ||
          value === 'stop-limit' ||
          value === 'trailing-stop' ||
          value === 'oco' ||
          value === 'iceberg' ||
          value === 'volume-discovery' ||
          value === 'market-to-limit' ||
          value === 'hidden' ||
          value === 'on-event'
        )
          continue;
        break;
      case 'validity':
        if (value === 'day' || value === 'gtd' || value === 'gtc') continue;
        break;
      case 'expires':
        if (typeof value === 'string' && dateSchema.safeParse(value).success) continue;
        break;
      case 'condition':
        if (value === 'ioc' || value === 'fok' || value === 'boc' || value === 'gtx') continue;
        break;
      case 'restriction':
        if (
          value === 'opening-auction' ||
          value === 'intraday-auction' ||
          value === 'closing-auction' ||
          value === 'auction'
        )
          continue;
        break;
      case 'stopPrice':
        if (isDecimal(value)) continue;
        break;
      case 'stopLimitPrice':
        if (isDecimal(value)) continue;
        break;
      case 'trail':
        if (isRange(value)) continue;
        break;
      case 'peak':
        if (Number.isFinite(value)) continue;
        break;
      case 'peakMin':
        if (Number.isFinite(value)) continue;
        break;
      case 'peakMax':
        if (Number.isFinite(value)) continue;
        break;
      case 'midpointLimit':
        if (isDecimal(value)) continue;
        break;
      case 'eventInstrument':
        if (isPlainId(value)) continue;
        break;
      case 'eventIndex':
        if (isPlainId(value)) continue;
        break;
      case 'eventPrice':
        if (isDecimal(value)) continue;
        break;
      case 'eventDirection':
        if (value === 'up' || value === 'down') continue;
        break;
      case 'crossId':
        if (Number.isFinite(value)) continue;
        break;
      case 'tradeAtClose':
        if (typeof value === 'boolean') continue;
        break;
      case 'persistent':
        if (typeof value === 'boolean') continue;
        break;
      case 'lean':
        if (typeof value === 'boolean') continue;
        break;
      case 'best':
        if (typeof value === 'boolean') continue;
        break;
      case 'account':
        if (
          value === 'A' ||
          value === 'P' ||
          value === 'M' ||
          value === 'R' ||
          value === 'I' ||
          value === 'L'
        )
          continue;
        break;
      case 'client':
        if (Number.isFinite(value)) continue;
        break;
      case 'decisionMaker':
        if (Number.isFinite(value)) continue;
        break;
      case 'executor':
        if (Number.isFinite(value)) continue;
        break;
      case 'text':
        if (isPlainId(value)) continue;
        break;
      case 'decisionMakerKind':
        if (value === 'algorithm' || value === 'person') continue;
        break;
      case 'executorKind':
        if (value === 'algorithm' || value === 'person') continue;
        break;
      case 'liquidityProvision':
        if (typeof value === 'boolean') continue;
        break;
      case 'electronicAccess':
        if (value === 'direct' || value === 'sponsored') continue;
        break;
      default:
        return false;
    }
    if (value !== undefined) return false;
  }
  return (
    raw.instrument !== undefined &&
    raw.id !== undefined &&
    raw.side !== undefined &&
    raw.quantity !== undefined
  );
}

export const modifySchema = z.strictObject({
  op: z.literal('modify'),
  requestId: requestIdSchema.optional().describe('Comes back with the answer'),
  member: idSchema.optional().describe('The member for whom the operator acts'),
  user: idSchema.optional().describe('The user for whom the operator acts'),
  instrument: idSchema.describe('The id or mnemonic of the instrument'),
  id: idSchema.describe(
    "The member's name for the order or quote, unique among its live ones in the instrument",
  ),
  onBehalfOf: idSchema.optional().describe('The member for whom a specialist gives the command'),
  price: decimalSchema.optional().describe('The new limit'),
  stopPrice: decimalSchema.optional().describe('The new stop price'),
  peak: quantitySchema.optional().describe('The new peak'),
  quantity: quantitySchema.optional().describe('The new total, executions included'),
  remaining: quantitySchema.optional().describe('The new open quantity'),
});

export type ModifyInput = z.infer<typeof modifySchema>;

function isModify(raw: Record<string, unknown>): boolean {
  for (const key in raw) {
    const value = raw[key];
    switch (key) {
      case 'op':
        continue;
      case 'requestId':
        if (isRequestId(value)) continue;
        break;
      case 'member':
        if (isPlainId(value)) continue;
        break;
      case 'user':
        if (isPlainId(value)) continue;
        break;
      case 'instrument':
        if (isPlainId(value)) continue;
        break;
      case 'id':
        if (isPlainId(value)) continue;
        break;
      case 'onBehalfOf':
        if (isPlainId(value)) continue;
        break;
      case 'price':
        if (isDecimal(value)) continue;
        break;
      case 'stopPrice':
        if (isDecimal(value)) continue;
        break;
      case 'peak':
        if (Number.isFinite(value)) continue;
        break;
      case 'quantity':
        if (Number.isFinite(value)) continue;
        break;
      case 'remaining':
        if (Number.isFinite(value)) continue;
        break;
      default:
        return false;
    }
    if (value !== undefined) return false;
  }
  return raw.instrument !== undefined && raw.id !== undefined;
}

export const cancelSchema = z.strictObject({
  op: z.literal('cancel'),
  requestId: requestIdSchema.optional().describe('Comes back with the answer'),
  member: idSchema.optional().describe('The member for whom the operator acts'),
  user: idSchema.optional().describe('The user for whom the operator acts'),
  instrument: idSchema.describe('The id or mnemonic of the instrument'),
  id: idSchema.describe(
    "The member's name for the order or quote, unique among its live ones in the instrument",
  ),
  onBehalfOf: idSchema.optional().describe('The member for whom a specialist gives the command'),
});

export type CancelInput = z.infer<typeof cancelSchema>;

function isCancel(raw: Record<string, unknown>): boolean {
  for (const key in raw) {
    const value = raw[key];
    switch (key) {
      case 'op':
        continue;
      case 'requestId':
        if (isRequestId(value)) continue;
        break;
      case 'member':
        if (isPlainId(value)) continue;
        break;
      case 'user':
        if (isPlainId(value)) continue;
        break;
      case 'instrument':
        if (isPlainId(value)) continue;
        break;
      case 'id':
        if (isPlainId(value)) continue;
        break;
      case 'onBehalfOf':
        if (isPlainId(value)) continue;
        break;
      default:
        return false;
    }
    if (value !== undefined) return false;
  }
  return raw.instrument !== undefined && raw.id !== undefined;
}

export const quoteSchema = z.strictObject({
  op: z.literal('quote'),
  requestId: requestIdSchema.optional().describe('Comes back with the answer'),
  member: idSchema.optional().describe('The member for whom the operator acts'),
  user: idSchema.optional().describe('The user for whom the operator acts'),
  instrument: idSchema.describe('The id or mnemonic of the instrument'),
  id: idSchema.describe(
    "The member's name for the order or quote, unique among its live ones in the instrument",
  ),
  onBehalfOf: idSchema.optional().describe('The member for whom a specialist gives the command'),
  bid: z
    .strictObject({
      price: decimalSchema.describe('The limit of this side'),
      quantity: quantitySchema.describe(
        "0 withdraws the side, but leaves the price of an issuer's or specialist's quote standing",
      ),
    })
    .optional()
    .describe('The buying side'),
  ask: z
    .strictObject({
      price: decimalSchema.describe('The limit of this side'),
      quantity: quantitySchema.describe(
        "0 withdraws the side, but leaves the price of an issuer's or specialist's quote standing",
      ),
    })
    .optional()
    .describe('The selling side'),
  kind: z
    .enum(['standard', 'matching', 'no-turnover'])
    .optional()
    .describe('What the quote is for'),
  crossId: quantitySchema
    .optional()
    .describe("A member's orders with the same one never trade with each other"),
  account: z
    .enum(['A', 'P', 'M', 'R', 'I', 'L'])
    .optional()
    .describe(
      "The capacity: agent, proprietary, market maker, riskless principal, issuer or specialist, or a specialist's extra liquidity",
    ),
  client: quantitySchema.optional().describe('The MiFID short code of the client'),
  decisionMaker: quantitySchema
    .optional()
    .describe('The MiFID short code of who made the investment decision'),
  executor: quantitySchema.optional().describe('The MiFID short code of who executes the order'),
  text: noteSchema.optional().describe("The member's own note, of up to 64 characters"),
  decisionMakerKind: z
    .enum(['algorithm', 'person'])
    .optional()
    .describe('What `decisionMaker` stands for'),
  executorKind: z.enum(['algorithm', 'person']).optional().describe('What `executor` stands for'),
  liquidityProvision: z
    .boolean()
    .optional()
    .describe('Whether it is part of a market making strategy'),
});

export type QuoteInput = z.infer<typeof quoteSchema>;

function isQuoteBid(raw: Record<string, unknown>): boolean {
  for (const key in raw) {
    const value = raw[key];
    switch (key) {
      case 'price':
        if (isDecimal(value)) continue;
        break;
      case 'quantity':
        if (Number.isFinite(value)) continue;
        break;
      default:
        return false;
    }
    return false;
  }
  return raw.price !== undefined && raw.quantity !== undefined;
}

function isQuoteAsk(raw: Record<string, unknown>): boolean {
  for (const key in raw) {
    const value = raw[key];
    switch (key) {
      case 'price':
        if (isDecimal(value)) continue;
        break;
      case 'quantity':
        if (Number.isFinite(value)) continue;
        break;
      default:
        return false;
    }
    return false;
  }
  return raw.price !== undefined && raw.quantity !== undefined;
}

function isQuote(raw: Record<string, unknown>): boolean {
  for (const key in raw) {
    const value = raw[key];
    switch (key) {
      case 'op':
        continue;
      case 'requestId':
        if (isRequestId(value)) continue;
        break;
      case 'member':
        if (isPlainId(value)) continue;
        break;
      case 'user':
        if (isPlainId(value)) continue;
        break;
      case 'instrument':
        if (isPlainId(value)) continue;
        break;
      case 'id':
        if (isPlainId(value)) continue;
        break;
      case 'onBehalfOf':
        if (isPlainId(value)) continue;
        break;
      case 'bid':
        if (isPlainObject(value) && isQuoteBid(value)) continue;
        break;
      case 'ask':
        if (isPlainObject(value) && isQuoteAsk(value)) continue;
        break;
      case 'kind':
        if (value === 'standard' || value === 'matching' || value === 'no-turnover') continue;
        break;
      case 'crossId':
        if (Number.isFinite(value)) continue;
        break;
      case 'account':
        if (
          value === 'A' ||
          value === 'P' ||
          value === 'M' ||
          value === 'R' ||
          value === 'I' ||
          value === 'L'
        )
          continue;
        break;
      case 'client':
        if (Number.isFinite(value)) continue;
        break;
      case 'decisionMaker':
        if (Number.isFinite(value)) continue;
        break;
      case 'executor':
        if (Number.isFinite(value)) continue;
        break;
      case 'text':
        if (isPlainId(value)) continue;
        break;
      case 'decisionMakerKind':
        if (value === 'algorithm' || value === 'person') continue;
        break;
      case 'executorKind':
        if (value === 'algorithm' || value === 'person') continue;
        break;
      case 'liquidityProvision':
        if (typeof value === 'boolean') continue;
        break;
      default:
        return false;
    }
    if (value !== undefined) return false;
  }
  return raw.instrument !== undefined && raw.id !== undefined;
}

/** True only if the schema of its op takes the command as it is. If false, ask zod. */
export function isWellFormedEntry(raw: unknown): boolean {
  if (!isPlainObject(raw)) return false;
  switch (raw.op) {
    case 'order':
      return isOrder(raw);
    case 'modify':
      return isModify(raw);
    case 'cancel':
      return isCancel(raw);
    case 'quote':
      return isQuote(raw);
    default:
      return false;
  }
}

/** The terms as a report shows them. */
export const SHOWN_TERMS = {
  validity: z.enum(['day', 'gtd', 'gtc']).describe('How long the order stays in the book'),
  expires: z.string().exactOptional().describe('The last day of a good-till-date order'),
  restriction: z
    .enum(['opening-auction', 'intraday-auction', 'closing-auction', 'auction'])
    .exactOptional()
    .describe('The auctions to which the order is confined'),
  stopPrice: z.string().exactOptional().describe('The price that triggers a stop'),
  trail: z.string().exactOptional().describe('How far a trailing stop follows the reference price'),
  peak: z.int().exactOptional().describe('The part of an iceberg that the book shows'),
  peakMin: z.int().exactOptional().describe('The smallest random peak'),
  peakMax: z.int().exactOptional().describe('The largest random peak'),
  midpointLimit: z.string().exactOptional().describe('The limit for executions at the midpoint'),
  crossId: z
    .int()
    .exactOptional()
    .describe("A member's orders with the same one never trade with each other"),
  tradeAtClose: z
    .literal(true)
    .exactOptional()
    .describe('Whether the order takes part in Trade-at-Close'),
  persistent: z
    .literal(false)
    .exactOptional()
    .describe('If false, the order ends with its session, on a halt and at the close'),
  lean: z
    .literal(true)
    .exactOptional()
    .describe(
      "Keeps the order's reports, `modify` and `cancel` to its own session. It must not be persistent",
    ),
  account: z
    .enum(['A', 'P', 'M', 'R', 'I', 'L'])
    .exactOptional()
    .describe(
      "The capacity: agent, proprietary, market maker, riskless principal, issuer or specialist, or a specialist's extra liquidity",
    ),
  best: z
    .literal(true)
    .exactOptional()
    .describe("Whether the order goes to the member's BEST executor first"),
  stopLimitPrice: z
    .string()
    .exactOptional()
    .describe('The limit that a triggered one-cancels-other order takes'),
  eventInstrument: z
    .string()
    .exactOptional()
    .describe('The instrument whose price an on-event order waits for'),
  eventIndex: z
    .string()
    .exactOptional()
    .describe('The index whose level an on-event order waits for'),
  eventPrice: z
    .string()
    .exactOptional()
    .describe('The price or level that triggers an on-event order'),
  eventDirection: z
    .enum(['up', 'down'])
    .exactOptional()
    .describe('From which side it must be reached'),
  client: z.int().exactOptional().describe('The MiFID short code of the client'),
  decisionMaker: z
    .int()
    .exactOptional()
    .describe('The MiFID short code of who made the investment decision'),
  executor: z.int().exactOptional().describe('The MiFID short code of who executes the order'),
  text: z.string().exactOptional().describe("The member's own note, of up to 64 characters"),
  decisionMakerKind: z
    .enum(['algorithm', 'person'])
    .exactOptional()
    .describe('What `decisionMaker` stands for'),
  executorKind: z
    .enum(['algorithm', 'person'])
    .exactOptional()
    .describe('What `executor` stands for'),
  liquidityProvision: z
    .literal(true)
    .exactOptional()
    .describe('Whether it is part of a market making strategy'),
  electronicAccess: z
    .enum(['direct', 'sponsored'])
    .exactOptional()
    .describe('The access of a client who sent it itself'),
};

export type ShownTerms = z.infer<z.ZodObject<typeof SHOWN_TERMS>>;
