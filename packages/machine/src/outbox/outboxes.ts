import { Outbox } from './outbox.js';

/** A number of a batch for each of some logs. */
export type Sequences = [log: string, sequence: number][];

/** The leader's notice that these batches are stored where they belong. It is idempotent. */
export interface ConfirmItem {
  kind: 'confirm';
  sequences: Sequences;
}

export type StoredOutboxes = [log: string, confirmed: number, batches: unknown[][]][];

/**
 * What one machine tells others. It is part of the machine's state, so every replica numbers the
 * batches alike, and whoever leads can send them under the machine's name as the producer.
 */
export class Outboxes {
  readonly byLog = new Map<string, Outbox>();

  /** The item must be plain data. Gives the number of its batch. */
  send(log: string, item: unknown, fillsBatch = false): number {
    if (!this.byLog.has(log)) {
      this.byLog.set(log, new Outbox());
    }
    return this.byLog.get(log)!.add(item, fillsBatch);
  }

  lastSequence(log: string): number {
    return this.byLog.get(log)?.lastSequence ?? 0;
  }

  endEntry(): void {
    this.byLog.forEach((outbox) => outbox.endBatch());
  }

  confirm({ sequences }: ConfirmItem): void {
    sequences.forEach(([log, sequence]) => this.byLog.get(log)?.confirm(sequence));
  }

  snapshot(): StoredOutboxes {
    return [...this.byLog].map(([log, { confirmed, batches }]) => [log, confirmed, batches]);
  }

  restore(stored: StoredOutboxes): void {
    for (const [log, confirmed, batches] of stored) {
      this.byLog.set(log, new Outbox(confirmed, batches));
    }
  }
}
