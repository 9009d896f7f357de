export type { Sender } from './core/members.js';
export type { Actor } from './core/order.js';
export { Market } from './market.js';
export { settlementDateOf } from './day/settlement.js';
export { Draws } from './core/draws.js';
export { allowedDistance } from './safeguards/price-ranges.js';
