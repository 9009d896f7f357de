export type * from './book.js';
export type * from './correction-events.js';
export * from './corrections.js';
export type { CommandSpec, HttpMethod, Permission } from './declare.js';
export type * from './enlight-events.js';
export * from './enlight.js';
export { EVENTS, type EventName } from './events.js';
export {
  amendmentOf,
  CHANGEABLE_TERMS,
  changesOf,
  type Amendment,
  type Replacement,
  type TermChanges,
} from './entry-types.js';
export type * from './instrument-types.js';
export type * from './instrument.js';
export type * from './liquidity-events.js';
export * from './liquidity.js';
export * from './market-making.js';
export type * from './member-events.js';
export type * from './members.js';
export { issuesToken } from './members.js';
export type * from './model-events.js';
export type * from './models.js';
export type { Labels, ListCommand, OnRef } from './off-book.js';
export type * from './open-orders-events.js';
export type * from './open-orders.js';
export type * from './post-trade-events.js';
export * from './post-trade.js';
export * from './registry.js';
export type * from './risk-events.js';
export * from './risk.js';
export * from './routing.js';
export * from './shares.js';
export type * from './sync.js';
export type * from './tes-events.js';
export * from './tes.js';
export * from './test-venue.js';
export type * from './trading-day.js';
export * from './traits.js';
export type * from './trading-day-events.js';
export { MAX_LEGS, MAX_RATIO } from './read-strategy.js';
export { changeInstrument, droppedFields } from './change-instrument.js';
