import * as z from 'zod';
import { providerRequirementsSchema, sponsorRequirementsSchema } from '../checks/requirements.js';
import { date, defineEvent, flag, side, text, whole, type BodyOf } from './event-fields.js';
import { MARKET_CONDITIONS, QUOTE_AUDIENCES } from './liquidity.js';

/** A provider's presence in one kind of phase. */
const presence = z.object({
  requiredMs: whole,
  presentMs: whole,
  presence: text.nullable().describe('A percentage, rounded down; null if none was required'),
  calls: whole.exactOptional().describe('How many auctions or interruptions ended'),
  joined: whole.exactOptional().describe('At how many of those ends it was present'),
  met: flag,
});

/** The requests for quote that reached a provider on duty. The rest were never answered. */
const requests = z.object({
  received: whole,
  inTime: whole,
  late: whole,
  averageResponseMs: z.number().nullable(),
  slowestResponseMs: whole.nullable(),
  met: flag,
});

const row = z.object({
  member: text,
  role: z.enum(['designated-sponsor', 'market-maker', 'issuer', 'specialist']),
  requirements: sponsorRequirementsSchema.extend(providerRequirementsSchema.shape),
  continuous: presence,
  auctions: presence.exactOptional().describe('For a designated sponsor only'),
  interruptions: presence.exactOptional().describe('For a designated sponsor only'),
  requests,
  averageSpread: text.nullable().describe('Over the time that it was present'),
  averageBidQuantity: z.number().nullable(),
  averageAskQuantity: z.number().nullable(),
  met: flag,
});

const report = z.object({
  day: date,
  final: flag.describe('False while the day is open'),
  conditions: z.enum(MARKET_CONDITIONS),
  stressedMs: whole,
  exceptionalMs: whole,
  providers: z.array(row),
});

const providerReport = defineEvent(
  'provider-report',
  { summary: 'How the liquidity providers have met their duties on one day', since: 1 },
  {
    instrument: text,
    ...report.shape,
  },
);

const quoteRequest = defineEvent(
  'quote-request',
  { summary: 'A member asks for quotes in the book', since: 1 },
  {
    instrument: text,
    audience: z.enum(QUOTE_AUDIENCES),
    side: side.exactOptional(),
    quantity: whole.exactOptional(),
    id: text.exactOptional().describe('For the requester and the operator only'),
    disclose: flag.exactOptional().describe('For the requester and the operator only'),
    member: text.exactOptional().describe('Others see it only if the requester discloses it'),
    businessUnit: text.exactOptional().describe('Others see it only if the requester discloses it'),
  },
);

const marketConditions = defineEvent(
  'market-conditions',
  { summary: 'The operator has declared market conditions', since: 1 },
  {
    instrument: text,
    conditions: z.enum(MARKET_CONDITIONS),
  },
);

export const LIQUIDITY_EVENTS = [providerReport, quoteRequest, marketConditions];

export type ProviderPresence = z.infer<typeof presence>;
export type ProviderRequests = z.infer<typeof requests>;
export type ProviderRow = z.infer<typeof row>;
export type ProviderRole = ProviderRow['role'];
export type ProviderReport = z.infer<typeof report>;
export type ProviderReportEvent = BodyOf<typeof providerReport>;
export type QuoteRequestEvent = BodyOf<typeof quoteRequest>;
