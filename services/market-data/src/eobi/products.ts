import type { InstrumentState } from '@parkett/feed';
import { OWN_NUMERIC_IDS } from '@parkett/schema';
import type { EobiValues } from './channel.js';

/** EOBI counts its messages by product. */
export class Product {
  readonly instruments = new Set<Listed>();
  /** The MsgSeqNum of its last message. */
  number = 0;
  /** Whether it has had no message since the last round of heartbeats. */
  isQuiet = false;
  session: EobiValues | undefined = undefined;

  constructor(
    /** Its MarketSegmentID. */
    readonly id: number,
    public partition: number,
  ) {}
}

/** An instrument under its ids in EOBI. */
export interface Listed {
  readonly state: InstrumentState;
  readonly securityId: number;
  readonly product: Product;
  /** The MatchSubType of the auction that runs. */
  auction: number | undefined;
}

export class Products {
  readonly all = new Map<number, Product>();
  private readonly listed = new Map<string, Listed>();
  /** By product name, for the instruments of the first release, whose ids the feed lacks. */
  private readonly segments = new Map<string, number>();

  find(instrument: string): Listed | undefined {
    return this.listed.get(instrument);
  }

  /** Gives the entry that it had before, if neither the state nor the ids have changed. */
  enter(state: InstrumentState, partition: number): Listed {
    const { definition } = state;
    const own = OWN_NUMERIC_IDS + state.number;
    const { securityId = own, marketSegmentId = this.segments.get(definition.product) ?? own } =
      definition;
    this.segments.set(definition.product, marketSegmentId);
    const old = this.listed.get(state.id);
    if (old?.state === state && old.securityId === securityId && old.product.id === marketSegmentId)
      return old;
    old?.product.instruments.delete(old);
    const product = this.all.get(marketSegmentId) ?? new Product(marketSegmentId, partition);
    product.partition = partition;
    const listed = { state, securityId, product, auction: undefined };
    this.all.set(marketSegmentId, product);
    this.listed.set(state.id, listed);
    product.instruments.add(listed);
    return listed;
  }
}
