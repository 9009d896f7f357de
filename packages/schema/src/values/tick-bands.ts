import { formatPrice } from './decimal.js';

export const TICK_BANDS = 10;

const ROWS = 19;
/** 0.0001 in millionths: the foot of the ladder, and the finest tick of any band. */
const FOOT = 100;
/** The rung of 0.1, where the first row of every band ends. */
const FIRST_LIMIT_RUNG = 9;
const NO_BOUND = '9999999999.9999';

/** The 1-2-5 ladder: 0.0001, 0.0002, 0.0005, 0.001 and so on. */
function rung(step: number): string {
  return formatPrice(FOOT * [1, 2, 5][step % 3]! * 10 ** Math.floor(step / 3));
}

/** The `[below, tick]` rows of a liquidity band from 1 to 10, as the `ticks` field takes them. */
export function tickBandTable(band: number): [below: string, tick: string][] {
  if (!Number.isInteger(band) || band < 1 || band > TICK_BANDS) {
    throw new RangeError(`there is no tick band ${band}; the bands are 1 to ${TICK_BANDS}`);
  }
  return Array.from({ length: ROWS }, (_, row) => [
    row === ROWS - 1 ? NO_BOUND : rung(FIRST_LIMIT_RUNG + row),
    rung(Math.max(0, row + 3 - band)),
  ]);
}
