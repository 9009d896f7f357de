import { definedOnly, type InstrumentCommand } from '@parkett/schema';
import type { Listing } from './listings.js';

/** What a row of the record shows of its instrument. */
export type ListingFacts = Pick<Listing, 'product' | 'currency' | 'quotation'> &
  Pick<InstrumentCommand, 'multiplier' | 'schedule'>;

/** A value that held in each log until it applied this batch of the control machine. */
type Former<Value> = [value: Value, until: Record<string, number>];

export type StoredPast = [key: string, former: Former<unknown>[]];

/** Values that have been changed since, so that the record can give each as it was at the time. */
export class Past<Value> {
  private readonly byKey = new Map<string, Former<Value>[]>();

  add(key: string, value: Value, until: Record<string, number>): void {
    this.byKey.set(key, [...(this.byKey.get(key) ?? []), [value, until]]);
  }

  /** The value in a log that has applied the batches up to `sequence`. */
  at(key: string, log: string, sequence: number, present: Value): Value {
    const former = this.byKey.get(key)?.find(([, until]) => sequence < (until[log] ?? 0));
    return former ? former[0] : present;
  }

  snapshot(): StoredPast[] {
    return [...this.byKey];
  }

  restore(stored: StoredPast[]): void {
    for (const [key, former] of stored) this.byKey.set(key, former as Former<Value>[]);
  }
}

export function factsOf({ product, currency, quotation, definition }: Listing): ListingFacts {
  const { multiplier, schedule } = definition ?? {};
  return definedOnly({ product, currency, quotation, multiplier, schedule });
}

export function differInFacts(before: Listing, after: Listing): boolean {
  return JSON.stringify(factsOf(before)) !== JSON.stringify(factsOf(after));
}
