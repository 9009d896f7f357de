/** Inside the venue a price is a whole number of millionths. */
export const PRICE_SCALE = 1_000_000;
export const MAX_PRICE = 1_000_000_000 * PRICE_SCALE;
/** Stands where there is no price, as in a market order. Prices are signed, so it lies below all. */
export const NO_PRICE = Number.MIN_SAFE_INTEGER;
/** A tick is a multiple of 0.00001, so that the mean of two prices is still exact. */
export const FINEST_TICK = 10;
export const NO_CROSS_ID = -1;
export const MAX_QUANTITY = 1_000_000_000_000;
/** Each peak is a trade of its own, so this bounds the work that one iceberg can cause. */
export const MAX_PEAKS = 100_000;
export const MAX_SETTLEMENT_DAYS = 89;
export const MAX_ID_LENGTH = 64;
/** The `securityId` and `marketSegmentId` of T7's protocols are signed 32-bit numbers. */
export const MAX_NUMERIC_ID = 2 ** 31 - 1;
/** The venue's own numeric ids count from here, clear of those in Deutsche Börse's files. */
export const OWN_NUMERIC_IDS = 2_000_000_000;
export const MAX_NOTE_LENGTH = 64;
export const MAX_NAME_LENGTH = 200;
export const MAX_DURATION_MS = 24 * 60 * 60 * 1000;

/** The value of each field that a modify leaves as it is. */
export const UNCHANGED = NO_PRICE;

/** The `onlySession` of an order that is not lean. */
export const ANY_SESSION = -1;
