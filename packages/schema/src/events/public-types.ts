import type { z } from 'zod';
import type { rejected } from '../messages/answer-events.js';
import type {
  auction,
  book,
  bookEntry,
  crossRequest,
  heldEntry,
  indicative,
  waitingEntry,
} from '../messages/book-events.js';
import type { cancelled, tradeParty, orderState, trade } from '../messages/entry-events.js';
import type { ORDER_STATES } from '../vocabulary.js';

export type { VenueEvent } from '../messages/events.js';

// Names for the market's events and their parts, as users see them.

export interface PublicOrderState<
  Name extends string = (typeof ORDER_STATES)[number],
> extends z.infer<typeof orderState> {
  event: Name;
  time: string;
}

export type PublicCancelled = z.infer<typeof cancelled>;
export type PublicTrade = z.infer<typeof trade>;
export type PublicRejected = z.infer<typeof rejected>;
export type PublicBook = z.infer<typeof book>;
export type PublicOrderRef = z.infer<typeof tradeParty>;
export type PublicAuction = z.infer<typeof auction>;
export type PublicIndicative = z.infer<typeof indicative>;
export type PublicCrossRequest = z.infer<typeof crossRequest>;
export type PublicBookEntry = z.infer<typeof bookEntry>;
export type PublicWaitingEntry = z.infer<typeof waitingEntry>;
export type HeldEntry = z.infer<typeof heldEntry>;
