import { Gauge, type Place, type Pool, type UnitValue, type ValueCap } from '@parkett/limits';
import type { Side, SizeLimit, Stop } from '@parkett/schema';
import type { Holdings } from '../core/holdings.js';

/** What the users of one unit and risk group have bought today in an instrument, less what they sold. */
export class Turnover extends Gauge {
  constructor(
    readonly unit: string,
    readonly riskGroup: string | undefined,
  ) {
    super();
  }
}

/** The tightest bound on a single order, and who set it: a party, or else the instrument. */
export interface Cap<Bound> {
  readonly most: Bound;
  readonly limit: SizeLimit | undefined;
}

/**
 * One user in one instrument, with all that holds for its orders there. `Risk` works this out
 * whenever a setting changes, so that an order has nothing to look up.
 */
export class Seat implements Place {
  unit = '';
  riskGroup: string | undefined = undefined;
  /** Whether anything below applies. If not, an order pays for this one test only. */
  guarded = false;
  /** Whether there is a maximum size or a price check. */
  checksEachOrder = false;
  stop: Stop | undefined = undefined;
  quantityCap: Cap<number> | undefined = undefined;
  valueCap: Cap<ValueCap> | undefined = undefined;
  pools: readonly Pool[] = [];
  turnover: Turnover | undefined = undefined;

  constructor(
    readonly holdings: Holdings,
    readonly user: string,
  ) {}

  /** Changes the use of a side. A negative quantity frees some. */
  use(side: Side, quantity: number, unitValue: UnitValue): void {
    const { pools } = this;
    for (let index = 0; index < pools.length; index++) {
      const pool = pools[index]!;
      const gauge = side === 'buy' ? pool.buy : pool.sell;
      gauge.add(quantity, unitValue);
      if (gauge.rings) this.holdings.instrument.context.risk.ring(pool);
    }
  }

  /** A trade counts on its own side and frees the other. It is kept even with no limit set yet. */
  trade(side: Side, quantity: number, unitValue: UnitValue): void {
    const { holdings } = this;
    const bought = side === 'buy' ? quantity : -quantity;
    holdings.tradedQuantity += quantity;
    this.turnover ??= holdings.turnoverOf(this.unit, this.riskGroup);
    this.turnover.add(bought, unitValue);
    if (this.pools.length === 0) return;
    this.use('buy', bought, unitValue);
    this.use('sell', -bought, unitValue);
  }
}
