// What ETI and EOBI must say alike.

export const SIDE_CODES = { buy: 1, sell: 2 } as const;

/** The largest 32-bit number stands for none. A trade's number passes it only after a restore. */
export function matchIdOf(tradeNumber: number): number {
  return tradeNumber % 0xffff_ffff;
}

/** `2026-01-05` as 20260105. */
export function toT7Date(date: string): number {
  return Number(date.slice(0, 4) + date.slice(5, 7) + date.slice(8, 10));
}
