import { KEPT_TRADES, presentBookTrade, type FeedTrade, type InstrumentState } from '@parkett/feed';
import { sleep, type Clock } from '@parkett/log';
import { Rejection } from '@parkett/schema';

/** Long enough for an instrument whose listing has just been confirmed to reach the feed. */
const LISTING_WAIT_MS = 500;
const LISTING_LOOK_MS = 25;

export function refuseUnknown(id: string): Rejection {
  return new Rejection('unknown-instrument', `no instrument has the id ${id}`);
}

/** The instruments of all partitions, and the trades that were made off their books. */
export class InstrumentDirectory {
  private readonly states = new Map<string, InstrumentState>();
  /** An entry may be out of date, so it is checked when it is used. */
  private readonly idsByMnemonic = new Map<string, string>();
  private readonly offBook = new Map<string, FeedTrade[]>();
  private sorted: InstrumentState[] | undefined;

  constructor(private readonly clock: Clock) {}

  /** Takes a new instrument, or a new state for one that it has. */
  enter(state: InstrumentState): void {
    const { mnemonic } = state.definition;
    if (mnemonic !== undefined) this.idsByMnemonic.set(mnemonic, state.id);
    if (this.states.get(state.id) === state) return;
    this.states.set(state.id, state);
    this.sorted = undefined;
  }

  /** By id, or else by mnemonic. */
  get(name: string): InstrumentState | undefined {
    const state = this.states.get(name) ?? this.states.get(this.idsByMnemonic.get(name) ?? name);
    return state?.id === name || state?.definition.mnemonic === name ? state : undefined;
  }

  async waitFor(id: string): Promise<InstrumentState | undefined> {
    for (let waitedMs = 0; waitedMs < LISTING_WAIT_MS; waitedMs += LISTING_LOOK_MS) {
      if (this.get(id)) break;
      await sleep(this.clock, LISTING_LOOK_MS);
    }
    return this.get(id);
  }

  /** By id. */
  all(): readonly InstrumentState[] {
    return (this.sorted ??= [...this.states.values()].sort((a, b) => (a.id < b.id ? -1 : 1)));
  }

  addOffBook(instrument: string, trade: FeedTrade): void {
    const trades = this.offBook.get(instrument) ?? [];
    const isReversal = trade.event === 'trade-reversed';
    if (!isReversal && trades.push(trade) > KEPT_TRADES) trades.shift();
    const standing = isReversal
      ? trades.filter(({ tradeId }) => tradeId !== trade.tradeId)
      : trades;
    this.offBook.set(instrument, standing);
  }

  /** On and off the book, oldest first, and without those that were reversed. */
  latestTrades({ id, latest }: InstrumentState, limit: number): FeedTrade[] {
    const onBook = latest.trades.slice(-limit).map((trade) => presentBookTrade(id, trade));
    return [...onBook, ...(this.offBook.get(id) ?? []).slice(-limit)]
      .sort((a, b) => Date.parse(a.time) - Date.parse(b.time))
      .slice(-limit);
  }
}
