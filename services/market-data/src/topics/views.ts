import {
  KEPT_CANDLES,
  presentBar,
  type Changes,
  type Channel,
  type Channels,
  type InstrumentState,
  type Topic,
} from '@parkett/feed';
import type { InstrumentDirectory } from '../directory.js';
import { LevelView } from './level-view.js';

const SNAPSHOT_TRADES = 100;

/** One channel's part of an instrument's state. */
export interface View<C extends Channel = Channel> {
  snapshot(): Channels[C]['snapshot'];
  /** The data of each update that these changes call for. */
  updates(changes: Changes): Channels[C]['update'][];
}

type MakeView<C extends Channel> = (
  state: InstrumentState,
  topic: Topic,
  directory: InstrumentDirectory,
) => View<C>;

const unlessEmpty = <T>(list: T[]): T[][] => (list.length > 0 ? [list] : []);

/** For a value that is sent whole whenever it differs. */
function wholeValue<T>(read: () => T): { snapshot(): T; updates(): T[] } {
  let told = JSON.stringify(read());
  return {
    snapshot: read,
    updates() {
      const value = read();
      const text = JSON.stringify(value);
      if (text === told) return [];
      told = text;
      return [value];
    },
  };
}

export const VIEWS: { [C in Channel]: MakeView<C> } = {
  orders: ({ book }) => ({
    snapshot: () => book.listOrders(),
    updates: ({ orders }) => unlessEmpty(orders),
  }),
  levels: (state, { depth }) => new LevelView(state, depth),
  best: (state) => wholeValue(() => state.best()),
  trades: (state, _, directory) => ({
    snapshot: () => directory.latestTrades(state, SNAPSHOT_TRADES),
    updates: ({ trades }) => unlessEmpty(trades),
  }),
  phase: (state) => ({ snapshot: () => state.phase, updates: ({ phases }) => phases }),
  auction: (state) => wholeValue(() => state.auction()),
  quote: (state) => wholeValue(() => state.quote()),
  requests: (state) => ({
    snapshot: () => state.requests,
    updates: ({ requests }) => unlessEmpty(requests),
  }),
  statistics: (state) => wholeValue(() => state.statistics()),
  candles: (state, { interval = '1m' }) => ({
    snapshot: () => state.latestCandles(interval, KEPT_CANDLES),
    updates: ({ bars }) =>
      unlessEmpty(
        [...bars].flatMap(([bar, length]) => (length === interval ? presentBar(bar) : [])),
      ),
  }),
};

/** In these each event counts, so a subscriber that is behind can't be given a snapshot instead. */
export const UNMERGEABLE: ReadonlySet<Channel> = new Set(['orders', 'trades', 'phase', 'requests']);
