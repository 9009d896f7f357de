import { NO_PRICE, parseAmount, type InstrumentCommand } from '@parkett/schema';
import { settlementDateOf } from '../calendar/settlement.js';
import { currencyCode } from '../limits/pools.js';
import { capsOf, NO_CAPS, type Caps } from '../limits/size-caps.js';
import { scaleOf } from '../limits/value.js';
import { allowedDistance } from './price-ranges.js';
import { Ticks } from './ticks.js';
import type { TradingModel } from './trading-model.js';

/** An instrument's definition, with what is worked out from it once. */
export class Rules {
  readonly ticks: Ticks;
  readonly lot: number;
  readonly minimumQuantity: number;
  readonly hasRanges: boolean;
  readonly currencyCode: number;
  /** What turns quantity times price into a value. */
  readonly scale: number;
  readonly caps: Caps;
  /** Whether there is a maximum size or a price check. */
  readonly checksEachOrder: boolean;
  // The least price times quantity, in millionths.
  readonly minimumMidpointValue: bigint;
  readonly minimumIcebergValue: bigint;
  readonly minimumPeakValue: bigint;

  private settlement = { tradeDate: '', date: '' };
  private priceCheck = { from: NO_PRICE, distance: Infinity };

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
    this.currencyCode = currencyCode(definition.currency);
    this.scale = scaleOf(definition);
    this.caps = capsOf(definition);
    this.checksEachOrder = this.caps !== NO_CAPS || definition.priceCheck !== undefined;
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
