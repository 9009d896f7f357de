export { entryOf } from './trade-day.js';
export { TradeQueries } from './trade-queries.js';
