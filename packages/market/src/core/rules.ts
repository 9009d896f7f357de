import { NO_PRICE, parseAmount, scaleOf, type InstrumentCommand } from '@parkett/schema';
import {
  DEFAULT_SETTLEMENT,
  settlementDateOf,
  type SettlementCalendar,
} from '../calendar/settlement.js';
import { currencyCode } from '../limits/pools.js';
import { capsOf, NO_CAPS, type Caps } from '../limits/size-caps.js';
import { allowedDistance } from './price-ranges.js';
import { Ticks } from './ticks.js';
import type { TradingModel } from './trading-model.js';

/** That of a price for one unit, with no multiplier. */
const UNIT_SCALE = 100n;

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
  readonly specialist: string | undefined;
  /** Whether there is a maximum size or a price check. */
  readonly checksEachOrder: boolean;
  // The least price times quantity, in millionths.
  readonly minimumMidpointValue: bigint;
  readonly minimumIcebergValue: bigint;
  readonly minimumPeakValue: bigint;

  private settlement = { tradeDate: '', calendar: DEFAULT_SETTLEMENT, date: '' };
  private priceCheck = { from: NO_PRICE, distance: Infinity };

  constructor(
    readonly definition: InstrumentCommand,
    readonly model: TradingModel,
  ) {
    this.scale = scaleOf(definition);
    const scale = BigInt(this.scale);
    const valueOf = (amount?: string): bigint =>
      amount ? (parseAmount(amount) * UNIT_SCALE + scale - 1n) / scale : 0n;
    this.ticks = new Ticks(definition.ticks, definition.legs !== undefined);
    this.lot = definition.lot;
    this.minimumQuantity = definition.minimumQuantity;
    this.hasRanges = Boolean(definition.dynamicRange ?? definition.staticRange);
    this.minimumMidpointValue = valueOf(definition.minimumMidpointValue);
    this.minimumIcebergValue = valueOf(definition.minimumIcebergValue);
    this.minimumPeakValue = valueOf(definition.minimumPeakValue);
    this.currencyCode = currencyCode(definition.currency);
    this.caps = capsOf(definition);
    this.specialist = definition.model === 'specialist' ? definition.provider : undefined;
    this.checksEachOrder = this.caps !== NO_CAPS || definition.priceCheck !== undefined;
  }

  settlementDateOn(tradeDate: string, calendar: SettlementCalendar): string {
    if (tradeDate !== this.settlement.tradeDate || calendar !== this.settlement.calendar) {
      const date = settlementDateOf(tradeDate, this.definition.settlementDays, calendar);
      this.settlement = { tradeDate, calendar, date };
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
