import type { OrderTerms } from '../generated/terms.js';
import type { Side, TradeKind } from '../vocabulary.js';
import type { Leg } from './instrument-types.js';

/** Names an order, and says who may hear of it. */
export interface OrderRef {
  readonly id: string;
  readonly member: string;
  /** Who entered the order. */
  readonly user: string;
  readonly orderId: number;
  readonly onlySession: number;
  /** The open quantity after the event, hidden part included. */
  readonly remaining: number;
  /** An off-book trade has none, nor the next two. */
  readonly terms?: OrderTerms;
  /** In microseconds since 1970, and unique in the instrument. Only the record shows it. */
  readonly priority?: number;
  /** The session that entered the order. Only the record shows it. */
  readonly session?: number;
}

export interface LegPrice extends Leg {
  readonly price: number;
}

/** A trade in a leg, in which an order in this spread is the party of that `side`. */
export interface SyntheticLeg {
  readonly spread: string;
  readonly side: Side;
  /** Of the spread in this step. */
  readonly price: number;
  /** The step's two trades follow each other, the first leg's first. */
  readonly leg: 1 | 2;
}

/** What a trade has to do with a strategy. One on the strategy itself has `legs`. */
export interface StrategyPart {
  readonly legs?: readonly LegPrice[];
  readonly synthetic?: SyntheticLeg;
}

export interface TradeEvent extends StrategyPart {
  readonly event: 'trade';
  readonly instrument: string;
  readonly tradeId: number;
  readonly price: number;
  readonly quantity: number;
  readonly kind: TradeKind;
  /** The side of the incoming order. Auction and midpoint trades have none. */
  readonly aggressor: Side | undefined;
  readonly buy: OrderRef;
  readonly sell: OrderRef;
  readonly settlementDate: string;
  /** `ref` stands for the `orderId` of both sides. With `anonymous`, neither learns the other. */
  readonly offBook?: {
    readonly ref: string;
    readonly anonymous: boolean;
    readonly referencePrice: number;
  };
}
