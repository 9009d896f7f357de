/** Inside the venue a price is a whole number of millionths. */
export const PRICE_SCALE = 1_000_000;
export const MAX_PRICE = 1_000_000_000 * PRICE_SCALE;
/** The price field of an order that has no limit, and of anything else that has no price. */
export const NO_PRICE = 0;
/** A tick is a multiple of 0.00001, so that the mean of two prices is still exact. */
export const FINEST_TICK = 10;
export const MAX_QUANTITY = 1_000_000_000_000;
/** Each peak is a trade of its own, so this bounds the work that one iceberg can cause. */
export const MAX_PEAKS = 100_000;
export const MAX_SETTLEMENT_DAYS = 89;
export const MAX_ID_LENGTH = 64;
export const MAX_NAME_LENGTH = 200;
export const MAX_DURATION_MS = 24 * 60 * 60 * 1000;
