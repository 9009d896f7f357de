import { SIDES, type RiskLimit, type Side, type ThresholdReached } from '@parkett/schema';
import { Gauge } from './gauge.js';
import { formatValue, parseValue } from './value.js';

/** A limit in force. It warns once a day at each threshold, and `warned` is the highest so far. */
export interface LiveLimit extends RiskLimit {
  warned: Record<Side, number>;
}

function least(values: bigint[]): bigint | undefined {
  return values.length === 0 ? undefined : values.reduce((a, b) => (a < b ? a : b));
}

/** The lowest use that reaches the threshold. No use at all reaches none, even of a limit of 0. */
function levelOf(amount: string, percent: number): bigint {
  return (parseValue(amount) * BigInt(percent)) / 100n || 1n;
}

/** The use of one member, business unit or risk group in one product and currency. */
export class Pool {
  readonly buy = new Gauge();
  readonly sell = new Gauge();

  /** All the limits have the same scope. */
  constructor(
    readonly currency: string,
    readonly limits: readonly LiveLimit[],
  ) {
    this.setLevels();
  }

  /** Whether the orders and trades of that unit and risk group count here. */
  counts(unit: string, riskGroup: string | undefined): boolean {
    const scope = this.limits[0];
    return (scope?.unit ?? unit) === unit && (scope?.riskGroup ?? riskGroup) === riskGroup;
  }

  tightest(side: Side): LiveLimit {
    return this.limitsOn(side).reduce((a, b) =>
      parseValue(b[side]!) < parseValue(a[side]!) ? b : a,
    );
  }

  /** For each limit and side, the highest threshold that the use has newly reached. */
  takeWarnings(): ThresholdReached[] {
    const { currency } = this;
    const warnings: ThresholdReached[] = [];
    for (const side of SIDES) {
      const use = this[side].value;
      for (const { warned, ...limit } of this.limitsOn(side)) {
        const percent = limit.warnAt.findLast((at) => use >= levelOf(limit[side]!, at)) ?? 0;
        if (percent <= warned[side]) continue;
        warned[side] = percent;
        warnings.push({ kind: 'threshold', limit, currency, side, percent, use: formatValue(use) });
      }
    }
    this.setLevels();
    return warnings;
  }

  private limitsOn(side: Side): LiveLimit[] {
    return this.limits.filter((limit) => limit[side] !== undefined);
  }

  private setLevels(): void {
    for (const side of SIDES) {
      const limits = this.limitsOn(side);
      const alarms = limits.flatMap((limit) => {
        const next = limit.warnAt.find((percent) => percent > limit.warned[side]);
        return next === undefined ? [] : levelOf(limit[side]!, next);
      });
      this[side].setLevels(least(limits.map((limit) => parseValue(limit[side]!))), least(alarms));
    }
  }
}
