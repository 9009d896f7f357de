import type { z } from 'zod';
import { ANSWER_EVENTS } from './answer-events.js';
import { BOOK_EVENTS } from './book-events.js';
import { CORRECTION_EVENTS } from './correction-events.js';
import { ENLIGHT_EVENTS } from './enlight-events.js';
import { ENTRY_EVENTS } from './entry-events.js';
import type { BodyOf } from './event-fields.js';
import { instrumentsEvent } from './instrument.js';
import { LIQUIDITY_EVENTS } from './liquidity-events.js';
import { MARKET_MAKING_EVENTS } from './market-making.js';
import { MEMBER_EVENTS, operatorToken, password, token } from './member-events.js';
import { MODEL_EVENTS } from './model-events.js';
import { OPEN_ORDERS_EVENTS } from './open-orders-events.js';
import { POST_TRADE_EVENTS } from './post-trade-events.js';
import { RISK_EVENTS } from './risk-events.js';
import { sharesEvent } from './shares.js';
import { TES_EVENTS } from './tes-events.js';
import { auctionPlanEvent } from './trading-day-events.js';

/** These are stored as users see them, with those who may. */
const ADDRESSED_EVENTS = [
  ...MEMBER_EVENTS,
  sharesEvent,
  instrumentsEvent,
  auctionPlanEvent,
  ...OPEN_ORDERS_EVENTS,
  ...RISK_EVENTS,
  ...TES_EVENTS,
  ...ENLIGHT_EVENTS,
  ...LIQUIDITY_EVENTS,
  ...MARKET_MAKING_EVENTS,
  ...MODEL_EVENTS,
  ...POST_TRADE_EVENTS,
  ...CORRECTION_EVENTS,
];

const VENUE_EVENTS = [...ENTRY_EVENTS, ...ANSWER_EVENTS, ...BOOK_EVENTS, ...ADDRESSED_EVENTS];

/** An event as users see it. Prices are decimal text, and times are ISO 8601 in UTC. */
export type VenueEvent = z.infer<(typeof VENUE_EVENTS)[number]>;

/** An addressed event, less its `time`. */
export type EventBody = BodyOf<(typeof ADDRESSED_EVENTS)[number]>;

/** A `token` comes from the gateway, so that no log holds one. */
export type EventName = VenueEvent['event'] | 'token' | 'operator-token' | 'password';

/** Every event, by its name. Each is declared in the file of its area. */
export const EVENTS: ReadonlyMap<EventName, z.ZodObject> = new Map(
  [...VENUE_EVENTS, token, operatorToken, password].map((schema) => [
    schema.shape.event.value,
    schema,
  ]),
);
