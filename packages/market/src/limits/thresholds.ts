import type { RiskLimit, Side, ThresholdReached } from '@parkett/schema';
import { formatValue, parseValue } from './value.js';

// The limits that these functions take have one scope, and so share one use.

/** A limit in force. It warns once a day at each threshold, and `warned` is the highest so far. */
export interface LiveLimit extends RiskLimit {
  warned: Record<Side, number>;
}

/** The lowest use that reaches the threshold. No use at all reaches none, even of a limit of 0. */
function thresholdOf(amount: string, percent: number): bigint {
  return (parseValue(amount) * BigInt(percent)) / 100n || 1n;
}

function limitsOn(limits: readonly LiveLimit[], side: Side): LiveLimit[] {
  return limits.filter((limit) => limit[side] !== undefined);
}

export function tightestLimit(limits: readonly LiveLimit[], side: Side): LiveLimit | undefined {
  let tightest: LiveLimit | undefined;
  for (const limit of limitsOn(limits, side)) {
    if (!tightest || parseValue(limit[side]!) < parseValue(tightest[side]!)) tightest = limit;
  }
  return tightest;
}

/** The lowest use at which anything happens next: a warning, or a rejection. */
export function nextLevel(limits: readonly LiveLimit[], side: Side): bigint | undefined {
  let lowest: bigint | undefined;
  for (const limit of limitsOn(limits, side)) {
    const percent = limit.warnAt.find((at) => at > limit.warned[side]) ?? 100;
    const amount = parseValue(limit[side]!);
    const level = amount === 0n ? 0n : thresholdOf(limit[side]!, percent);
    if (lowest === undefined || level < lowest) lowest = level;
  }
  return lowest;
}

/** For each limit, the highest threshold that the use has newly reached. It notes those as warned. */
export function takeWarnings(
  limits: readonly LiveLimit[],
  currency: string,
  side: Side,
  use: bigint,
): ThresholdReached[] {
  const warnings: ThresholdReached[] = [];
  for (const { warned, ...limit } of limitsOn(limits, side)) {
    const percent = limit.warnAt.findLast((at) => use >= thresholdOf(limit[side]!, at)) ?? 0;
    if (percent <= warned[side]) continue;
    warned[side] = percent;
    warnings.push({ kind: 'threshold', limit, currency, side, percent, use: formatValue(use) });
  }
  return warnings;
}
