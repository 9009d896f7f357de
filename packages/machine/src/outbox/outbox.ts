/** Half the broker's default payload limit. */
const MAX_BATCH_BYTES = 512 * 1024;

/** What a machine has told one other log, kept until that log holds it. */
export class Outbox {
  private open: unknown[] | undefined;
  private openBytes = 0;

  /** `batches` are those after `confirmed`. What one entry causes goes into as few as it can. */
  constructor(
    public confirmed = 0,
    readonly batches: unknown[][] = [],
  ) {}

  get lastSequence(): number {
    return this.confirmed + this.batches.length;
  }

  /** Gives the number of the batch that the item is in. One that `fillsBatch` is spared the measuring. */
  add(item: unknown, fillsBatch = false): number {
    // A character takes at most three bytes.
    const bytes = fillsBatch ? MAX_BATCH_BYTES : this.lengthOf(item) * 3;
    if (this.open === undefined || this.openBytes + bytes > MAX_BATCH_BYTES) {
      this.open = [];
      this.openBytes = 0;
      this.batches.push(this.open);
    }
    this.open.push(item);
    this.openBytes += bytes;
    return this.lastSequence;
  }

  protected lengthOf(item: unknown): number {
    return JSON.stringify(item).length;
  }

  endBatch(): void {
    this.open = undefined;
  }

  confirm(sequence: number): void {
    this.confirmed += this.batches.splice(0, Math.max(sequence - this.confirmed, 0)).length;
  }
}
