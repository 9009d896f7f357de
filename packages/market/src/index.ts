export { settlementDateOf } from './calendar/settlement.js';
export { firstWhere } from './core/age-index.js';
export { Draws } from './core/draws.js';
export type { Sender } from './core/members.js';
export type { Actor } from './core/order.js';
export { allowedDistance } from './core/price-ranges.js';
export { describeScope, sameScope, withLimit, without } from './limits/scopes.js';
export { Market } from './market.js';
export type { ProductChunk, ReleasedProduct, Steps } from './handover.js';
