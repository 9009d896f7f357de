export type { Actor } from './core/order.js';
export { Market } from './market.js';
