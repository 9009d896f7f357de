import { PRICE_SCALE, toMillionths, type Side } from '@parkett/schema';
import {
  CORRECTING_LOG,
  type PositionsQuestion,
  type PositionsReply,
  type Turnover,
} from '@parkett/store';
import type { Sum } from '../tables/selection.js';
import { selectAll, type Reading } from './reading.js';
import { legsOf } from './trades.js';

/** Each takes its trade out of the sums again. */
function* reversals({ member, day }: PositionsQuestion): Reading<Sum[]> {
  const anyOf = [{ event: ['trade-reversed'], member: [member] }];
  const rows = yield* selectAll({
    table: 'order_events',
    log: CORRECTING_LOG,
    day,
    after: 0,
    anyOf,
  });
  return rows.map(({ user, instrument, side, quantity, price, details }) => {
    const { legs, multiplier } = JSON.parse(details ?? '{}') as {
      legs?: unknown[];
      multiplier?: string;
    };
    return {
      user: user!,
      instrument: instrument!,
      side: side as Side,
      trades: -1,
      quantity: -BigInt(quantity!),
      value: -BigInt(quantity!) * BigInt(price!),
      multiplier: multiplier === undefined ? undefined : toMillionths(multiplier),
      legs: legs && JSON.stringify(legs),
    };
  });
}

/** Trades on a strategy count in its legs. */
function inLegs(sum: Sum): Sum[] {
  if (sum.legs === undefined) return [sum];
  return legsOf(sum.legs).map(({ instrument, side, ratio, price }) => {
    const quantity = sum.quantity * BigInt(ratio);
    return {
      ...sum,
      instrument,
      side: side === sum.side ? 'buy' : 'sell',
      quantity,
      value: quantity * BigInt(price),
    };
  });
}

export function* positionsOf(question: PositionsQuestion): Reading<PositionsReply> {
  const { member, users, day, instrument: wanted, logs, after, limit } = question;
  const parts = [yield* reversals(question)];
  for (const log of logs) parts.push((yield { log, day, member }) as Sum[]);
  const seen = users && new Set(users);
  const turnovers = new Map<string, Turnover>();
  for (const sum of parts.flat().flatMap(inLegs)) {
    const { user, instrument, side, trades, quantity, multiplier = PRICE_SCALE } = sum;
    const value = sum.value * BigInt(multiplier / (PRICE_SCALE / 100));
    const isWanted =
      (wanted ?? instrument) === instrument && (after === null || instrument > after);
    if (!isWanted || seen?.has(user) === false) continue;
    const turnover = turnovers.get(instrument) ?? {
      trades: 0,
      bought: 0n,
      sold: 0n,
      boughtValue: 0n,
      soldValue: 0n,
    };
    turnovers.set(instrument, turnover);
    turnover.trades += trades;
    turnover[side === 'buy' ? 'bought' : 'sold'] += quantity;
    turnover[side === 'buy' ? 'boughtValue' : 'soldValue'] += value;
  }
  const traded = [...turnovers.keys()].filter(
    (instrument) => turnovers.get(instrument)!.trades > 0,
  );
  const positions = traded
    .sort()
    .slice(0, limit)
    .map((instrument) => {
      const fields = Object.entries(turnovers.get(instrument)!).map(([name, sum]) => [
        name,
        `${sum}`,
      ]);
      return { instrument, ...Object.fromEntries(fields) };
    });
  return { positions, more: traded.length > limit };
}
