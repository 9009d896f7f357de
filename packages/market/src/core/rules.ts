import { scaleOf, UnitValue } from '@parkett/limits';
import { parseAmount, type InstrumentCommand } from '@parkett/schema';
import { settlementDateOf } from '../day/settlement.js';
import type { TradingModel } from '../models/trading-model.js';
import { allowedDistance } from '../safeguards/price-ranges.js';
import { Ticks } from './ticks.js';

/** An instrument's definition, with what is worked out from it once. */
export class Rules {
  readonly ticks: Ticks;
  readonly lot: number;
  readonly minimumQuantity: number;
  readonly hasRanges: boolean;
  // The least price times quantity, in millionths.
  readonly minimumMidpointValue: bigint;
  readonly minimumIcebergValue: bigint;
  readonly minimumPeakValue: bigint;
  private lastUnitValue: UnitValue;
  private settlement = { tradeDate: '', date: '' };
  private priceCheck = { from: -1, distance: 0 };

  constructor(
    readonly definition: InstrumentCommand,
    readonly model: TradingModel,
  ) {
    // A price in percent is worth a hundredth as much, so the minimum is that much further off.
    const scale = definition.quotation === 'percent' ? 100n : 1n;
    const valueOf = (amount?: string): bigint => (amount ? parseAmount(amount) * scale : 0n);
    this.ticks = new Ticks(definition.ticks);
    this.lot = definition.lot;
    this.minimumQuantity = definition.minimumQuantity;
    this.hasRanges = Boolean(definition.dynamicRange ?? definition.staticRange);
    this.minimumMidpointValue = valueOf(definition.minimumMidpointValue);
    this.minimumIcebergValue = valueOf(definition.minimumIcebergValue);
    this.minimumPeakValue = valueOf(definition.minimumPeakValue);
    this.lastUnitValue = new UnitValue(0, scaleOf(definition));
  }

  /** For as long as the price stays, all who ask get the same object. */
  unitValueAt(price: number): UnitValue {
    if (price !== this.lastUnitValue.price) {
      this.lastUnitValue = new UnitValue(price, scaleOf(this.definition));
    }
    return this.lastUnitValue;
  }

  settlementDateOn(tradeDate: string): string {
    if (tradeDate !== this.settlement.tradeDate) {
      const date = settlementDateOf(tradeDate, this.definition.settlementDays);
      this.settlement = { tradeDate, date };
    }
    return this.settlement.date;
  }

  /** How far the price check lets a limit go beyond this price, which seldom changes. */
  priceCheckDistance(from: number): number {
    if (from !== this.priceCheck.from) {
      this.priceCheck = { from, distance: allowedDistance(from, this.definition.priceCheck) };
    }
    return this.priceCheck.distance;
  }
}

/** The least whole factor that takes `known` to `value`: a price for a quantity, or the reverse. */
export function leastFactor(value: bigint, known: number): number {
  const divisor = BigInt(known);
  return Number((value + divisor - 1n) / divisor);
}
