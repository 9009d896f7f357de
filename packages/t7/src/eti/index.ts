import { DESK_MESSAGES } from './desks.js';
import { ORDER_MESSAGES } from './orders.js';
import { QUOTE_MESSAGES } from './quotes.js';
import { SESSION_MESSAGES } from './session.js';

export type { EtiField } from './fields.js';

export const ETI = { ...SESSION_MESSAGES, ...ORDER_MESSAGES, ...QUOTE_MESSAGES, ...DESK_MESSAGES };

/** The requests that Parkett does not take, so that a Reject can name them. */
export const OTHER_ETI_REQUESTS: Readonly<Record<number, string>> = {
  10320: 'PingRequest',
  10421: 'RFQRejectRequest',
  10422: 'RFQReplyRequest',
  10616: 'OTCUploadRequest',
  10630: 'ReverseTESTradeRequest',
  10820: 'XetraEnLightQuoteSnapshotRequest',
  10821: 'XetraEnLightDeleteAllQuoteRequest',
};
