import type { Output } from '@parkett/log';
import { PACKED, RecordReader, type AddressedEvent } from '@parkett/schema';

// How a product goes from one partition to another, and how a new partition gets what all share.
// docs/architecture.md has the steps.

/** The last entry of a partition in which a product traded there. */
export interface Departure {
  log: string;
  position: number;
}

export interface ProductSent {
  kind: 'product-sent';
  move: number;
  product: string;
  instruments: [number: number, id: string][];
  departure: Departure;
  timeMs: number;
}

export type HandoverItem =
  // The control machine sends these two in the same step.
  | { kind: 'release-product'; move: number; product: string; from: string; to: string }
  | { kind: 'expect-product' }
  /** One chunk of a state, as JSON. */
  | { kind: 'state'; chunk: string }
  /** One chunk of a product's orders. */
  | { kind: 'orders'; chunk: [instrument: string, numbers: Uint8Array, texts: string] }
  | ProductSent
  | { kind: 'share-state'; to: string[] }
  | { kind: 'shared-state-sent'; log: string };

/** Shown to nobody. It tells a reader of both logs which reports of the other come first. */
interface ArrivalEvent extends AddressedEvent {
  readonly arrivesFrom: Departure;
}

const ARRIVAL_FIELD = Buffer.from('arrivesFrom' satisfies keyof ArrivalEvent);

export function arrivalEvent(arrivesFrom: Departure): ArrivalEvent {
  const body = { event: 'done', op: 'assign' } as unknown as ArrivalEvent['body'];
  return { event: 'addressed', body, to: [], askerOnly: true, arrivesFrom };
}

/** Where the product came from, if one arrives in this output. */
export function arrivalIn({ body }: Pick<Output, 'body'>): Departure | undefined {
  if (!body.includes(ARRIVAL_FIELD)) return undefined;
  for (const reader = new RecordReader(body); reader.next();) {
    const [, event] =
      reader.kind === PACKED ? (reader.unpack() as [boolean, Partial<ArrivalEvent>]) : [];
    if (event?.arrivesFrom) return event.arrivesFrom;
  }
  return undefined;
}
