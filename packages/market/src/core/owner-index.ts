import { SIDES, type Side } from '@parkett/schema';
import type { Instrument } from './instrument.js';
import type { Trader } from './members.js';
import type { Order } from './order.js';

/** The rows of some orders. */
type Rows = Record<Side, Map<Instrument, Set<number>>>;

/** No session has this number. */
const ALL_SESSIONS = -1;

/** Which of a member's orders are wanted. What is left out does not narrow the choice. */
export interface Choice {
  isOwner(trader: Trader): boolean;
  readonly session?: number | undefined;
  readonly side?: Side | undefined;
  readonly only?: 'orders' | 'quotes' | undefined;
  readonly instruments?: ReadonlySet<Instrument> | undefined;
}

/** One member's orders by user, session, side and instrument. It shows in no result. */
export class OwnerIndex {
  private readonly byTrader = new Map<Trader, Map<number, Rows>>();
  private changesLeft = 0;

  /** `cost` is about the number of steps that it took to build. */
  constructor(
    orders: Iterable<Order>,
    private readonly cost: number,
  ) {
    for (const order of orders) this.add(order);
    this.changesLeft = cost;
  }

  /** Keeping it up to date since its last use has cost as much as building it again would. */
  get isIdle(): boolean {
    return this.changesLeft < 0;
  }

  add({ trader, session, side, instrument, row }: Order): void {
    this.changesLeft--;
    const sessions = this.byTrader.get(trader) ?? new Map<number, Rows>();
    this.byTrader.set(trader, sessions);
    for (const key of [session, ALL_SESSIONS]) {
      const rows: Rows = sessions.get(key) ?? { buy: new Map(), sell: new Map() };
      sessions.set(key, rows);
      rows[side].set(instrument, (rows[side].get(instrument) ?? new Set<number>()).add(row));
    }
  }

  remove({ trader, session, side, instrument, row }: Order): void {
    this.changesLeft--;
    const sessions = this.byTrader.get(trader)!;
    for (const key of [session, ALL_SESSIONS]) {
      const rows = sessions.get(key)!;
      const inInstrument = rows[side].get(instrument)!;
      inInstrument.delete(row);
      if (inInstrument.size === 0) rows[side].delete(instrument);
      if (rows.buy.size + rows.sell.size === 0) sessions.delete(key);
    }
  }

  /** In no fixed order. */
  *rowsOf({ isOwner, session = ALL_SESSIONS, side, instruments }: Choice): Iterable<number> {
    this.changesLeft = this.cost;
    for (const [trader, sessions] of this.byTrader) {
      const rows = sessions.get(session);
      if (rows === undefined || !isOwner(trader)) continue;
      for (const own of (side ? [side] : SIDES).map((one) => rows[one])) {
        for (const instrument of instruments && instruments.size < own.size
          ? instruments
          : own.keys()) {
          if (instruments?.has(instrument) ?? true) yield* own.get(instrument) ?? [];
        }
      }
    }
  }
}
