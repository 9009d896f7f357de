import type { PartitionItem } from '../partition/items.js';

/** What the control machine has told one partition, kept until that partition has applied it. */
export class Outbox {
  confirmed = 0;
  /** The batches after `confirmed`. All that one control entry forwards is one batch. */
  batches: PartitionItem[][] = [];
  private open: PartitionItem[] | undefined;

  get lastSequence(): number {
    return this.confirmed + this.batches.length;
  }

  /** Gives the number of the batch that the item is in. */
  add(item: PartitionItem): number {
    if (this.open === undefined) {
      this.open = [];
      this.batches.push(this.open);
    }
    this.open.push(item);
    return this.lastSequence;
  }

  endBatch(): void {
    this.open = undefined;
  }

  confirm(sequence: number): void {
    this.confirmed += this.batches.splice(0, Math.max(sequence - this.confirmed, 0)).length;
  }
}
