import { SMALL, type UnitValue } from './value.js';

/**
 * An exact running sum of values, with a ceiling and an alarm level.
 *
 * A bigint for each order would cost more than matching it. So the sum is `base + recent`, where
 * `recent` is a number that is carried into `base` before it could be rounded. The two levels are
 * kept as distances from `base`. One too far off to be exact is also too far off to be reached.
 */
export class Gauge {
  private base = 0n;
  private recent = 0;
  private ceiling: bigint | undefined = undefined;
  private alarm: bigint | undefined = undefined;
  private toCeiling = Infinity;
  private toAlarm = Infinity;

  get value(): bigint {
    return this.base + BigInt(this.recent);
  }

  /** Whether the sum has reached the alarm level. */
  get rings(): boolean {
    return this.recent >= this.toAlarm;
  }

  setLevels(ceiling: bigint | undefined, alarm: bigint | undefined): void {
    this.ceiling = ceiling;
    this.alarm = alarm;
    this.carry(0n);
  }

  /** A negative quantity takes value off. */
  add(quantity: number, unit: UnitValue): void {
    const value = quantity * unit.rounded;
    const sum = this.recent + value;
    if (Math.abs(value) < SMALL && Math.abs(sum) < SMALL) this.recent = sum;
    else this.carry(unit.times(quantity));
  }

  /** Adds a value of any size. */
  carry(value: bigint): void {
    this.base += BigInt(this.recent) + value;
    this.recent = 0;
    this.toCeiling = this.ceiling === undefined ? Infinity : Number(this.ceiling - this.base);
    this.toAlarm = this.alarm === undefined ? Infinity : Number(this.alarm - this.base);
  }

  /** Whether an order fits under the ceiling in the place of an old one, or at least adds nothing. */
  admits(quantity: number, unit: UnitValue, oldQuantity: number, oldUnit: UnitValue): boolean {
    const value = quantity * unit.rounded;
    const oldValue = oldQuantity * oldUnit.rounded;
    if (value < SMALL && oldValue < SMALL) {
      return value <= oldValue || this.recent + (value - oldValue) <= this.toCeiling;
    }
    const rise = unit.times(quantity) - oldUnit.times(oldQuantity);
    return rise <= 0n || this.ceiling === undefined || this.value + rise <= this.ceiling;
  }
}
